package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sciospec's .h5 recordings: a row of Meas.V.Real and Meas.V.Imag for each frame, and a group
 * protocol with each electrode's current and weight in every value.
 */
public final class SciospecHdfFormat implements InstrumentFormat {
  private static final Pattern CURRENT =
      Pattern.compile("(.*)protocol\\.Stim\\.I\\.0*(\\d{1,3})\\(A\\)");

  @Override
  public String name() {
    return "Sciospec HDF5";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) {
    if (!Spool.start(bytes, 4).equals(HdfReader.MAGIC)) {
      return List.of();
    }
    Map<String, Supplier<NumericArray>> arrays = HdfReader.read(file, Notices.NONE).all;
    return arrays.keySet().stream()
        .map(CURRENT::matcher)
        .filter(Matcher::matches)
        .map(name -> name.group(1))
        .distinct()
        .filter(prefix -> arrays.containsKey(prefix + "Meas.V.Real"))
        .flatMap(
            prefix ->
                byFrequency(
                    name -> Optional.ofNullable(arrays.get(prefix + name)).map(Supplier::get))
                    .stream())
        .toList();
  }

  private static List<NumericArray> byFrequency(Function<String, Optional<NumericArray>> array) {
    NumericArray real = array.apply("Meas.V.Real").orElseThrow();
    Optional<NumericArray> imaginary = array.apply("Meas.V.Imag");
    List<NumericArray> currents = perElectrode(array, "Stim.I.%02d(A)");
    List<NumericArray> weights = perElectrode(array, "Meas.V.%02d(V)");
    int width = currents.isEmpty() ? 0 : currents.get(0).size();
    Optional<NumericArray> frequencies = array.apply("protocol.Meas.V.freq(Hz)");
    if (width == 0
        || real.size() % width != 0
        || imaginary.map(NumericArray::size).orElse(real.size()) != real.size()
        || Stream.of(currents, weights, frequencies.stream().toList())
            .flatMap(List::stream)
            .anyMatch(each -> each.size() != width || !each.reals().allMatch(Double::isFinite))) {
      throw misfit();
    }
    // The device stores all its channels, but only those that drive have electrodes.
    int m = currents.size();
    while (m > 0 && currents.get(m - 1).reals().allMatch(current -> current == 0)) {
      m--;
    }
    Map<Double, List<Integer>> columns = new LinkedHashMap<>();
    for (int i = 0; i < width; i++) {
      if (isWithin(pattern(weights, i), m) && isWithin(pattern(currents, i), m)) {
        if (!pattern(currents, i).sumsToZero()) {
          throw misfit();
        }
        double frequency = frequencies.isPresent() ? frequencies.get().real(i) : 0;
        columns.computeIfAbsent(frequency, unused -> new ArrayList<>()).add(i);
      }
    }
    if (m < 4 || columns.isEmpty()) {
      throw misfit();
    }
    boolean framesInRows = real.shape().get(real.shape().size() - 1) == width;
    int frames = real.size() / width;
    Function<NumericArray, Matrix.Entries> table =
        part -> (frame, i) -> part.real(framesInRows ? frame * width + i : i * frames + frame);
    List<NumericArray> recordings = new ArrayList<>();
    for (List<Integer> own : columns.values()) {
      double[] amperes = new double[own.size()];
      List<Channel> channels = new ArrayList<>();
      for (int k = 0; k < amperes.length; k++) {
        double[] drive = numbers(currents, own.get(k));
        double peak = Arrays.stream(drive).max().orElseThrow();
        amperes[k] = peak;
        Arrays.setAll(drive, l -> drive[l] / peak);
        channels.add(new Channel(ElectrodePattern.of(drive), pattern(weights, own.get(k))));
      }
      Function<NumericArray, Matrix.Entries> perAmpere =
          table.andThen(part -> (frame, k) -> part.at(frame, own.get(k)) / amperes[k]);
      var device = new NumericArray.Instrument("Sciospec", new Protocol(m, channels), false);
      recordings.add(
          NumericArray.of(
              device, frames, perAmpere.apply(real), imaginary.map(perAmpere).orElse(null)));
    }
    return recordings;
  }

  private static List<NumericArray> perElectrode(
      Function<String, Optional<NumericArray>> array, String name) {
    return IntStream.iterate(1, l -> l + 1)
        .mapToObj(l -> array.apply("protocol." + String.format(Locale.ROOT, name, l)))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  private static ElectrodePattern pattern(List<NumericArray> perElectrode, int value) {
    return ElectrodePattern.of(numbers(perElectrode, value));
  }

  private static double[] numbers(List<NumericArray> perElectrode, int value) {
    return perElectrode.stream().mapToDouble(each -> each.real(value)).toArray();
  }

  private static boolean isWithin(ElectrodePattern pattern, int electrodes) {
    return pattern.electrodes().max().orElse(electrodes) < electrodes;
  }

  private static BadInputException misfit() {
    return new BadInputException(
        "its group protocol",
        "it does not describe the values in Meas.V.Real",
        "Export the recording again, or give its .eit files.");
  }
}
