package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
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
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Sciospec's .h5 recordings: a row of Meas.V.Real and Meas.V.Imag for each frame, and a group
 * protocol with each electrode's current and weight in every value.
 */
public final class SciospecHdfFormat implements InstrumentFormat {
  private static final String VOLTAGES = "Meas.V.Real";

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

    List<NumericArray> recordings = new ArrayList<>();
    for (String name : arrays.keySet()) {
      String prefix = name.replace(VOLTAGES, "");
      if (name.endsWith(VOLTAGES) && arrays.containsKey(prefix + "protocol.Stim.I.01(A)")) {
        recordings.addAll(
            byFrequency(own -> Optional.ofNullable(arrays.get(prefix + own)).map(Supplier::get)));
      }
    }
    return recordings;
  }

  private static List<NumericArray> byFrequency(Function<String, Optional<NumericArray>> array) {
    NumericArray real = array.apply(VOLTAGES).orElseThrow();
    Optional<NumericArray> imaginary = array.apply("Meas.V.Imag");
    int width = array.apply("protocol.Stim.I.01(A)").orElseThrow().size();
    double[][] currents = perValue(array, "protocol.Stim.I.%02d(A)", width);
    double[][] weights = perValue(array, "protocol.Meas.V.%02d(V)", width);
    Optional<NumericArray> frequencies = array.apply("protocol.Meas.V.freq(Hz)");
    require(width > 0 && real.size() % width == 0 && imaginary.orElse(real).size() == real.size());
    require(frequencies.stream().allMatch(own -> fits(own, width)));
    // The device stores all its channels, but only those that drive have electrodes.
    int m =
        Arrays.stream(currents)
                .flatMapToInt(own -> ElectrodePattern.of(own).electrodes())
                .max()
                .orElse(0)
            + 1;
    Map<Double, List<Integer>> columns = new LinkedHashMap<>();
    for (int i = 0; i < width; i++) {
      if (isWithin(weights[i], m) && isWithin(currents[i], m)) {
        require(ElectrodePattern.of(currents[i]).sumsToZero());
        double frequency = frequencies.isPresent() ? frequencies.get().real(i) : 0;
        columns.computeIfAbsent(frequency, unused -> new ArrayList<>()).add(i);
      }
    }
    require(m >= 4 && !columns.isEmpty());
    boolean framesInRows = real.shape().get(real.shape().size() - 1) == width;
    int frames = real.size() / width;
    IntBinaryOperator place = (frame, i) -> framesInRows ? frame * width + i : i * frames + frame;
    double[] amperes = Arrays.stream(currents).mapToDouble(StatUtils::max).toArray();
    List<NumericArray> recordings = new ArrayList<>();
    for (List<Integer> own : columns.values()) {
      List<Channel> channels = new ArrayList<>();
      for (int i : own) {
        double[] drive = Arrays.stream(currents[i]).map(current -> current / amperes[i]).toArray();
        channels.add(new Channel(ElectrodePattern.of(drive), ElectrodePattern.of(weights[i])));
      }
      Function<NumericArray, Matrix.Entries> perAmpere =
          part ->
              (frame, k) -> part.real(place.applyAsInt(frame, own.get(k))) / amperes[own.get(k)];
      var device = new NumericArray.Instrument("Sciospec", new Protocol(m, channels), false);
      Matrix.Entries second = imaginary.map(perAmpere).orElse(null);
      recordings.add(NumericArray.of(device, frames, perAmpere.apply(real), second));
    }
    return recordings;
  }

  /** Each value's pattern, from an array for each electrode. */
  private static double[][] perValue(
      Function<String, Optional<NumericArray>> array, String name, int width) {
    List<NumericArray> electrodes =
        IntStream.iterate(1, l -> l + 1)
            .mapToObj(l -> array.apply(String.format(Locale.ROOT, name, l)))
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    require(electrodes.stream().allMatch(each -> fits(each, width)));
    double[][] patterns = new double[width][];
    Arrays.setAll(patterns, i -> electrodes.stream().mapToDouble(each -> each.real(i)).toArray());
    return patterns;
  }

  private static boolean fits(NumericArray array, int width) {
    return array.size() == width && array.reals().allMatch(Double::isFinite);
  }

  private static boolean isWithin(double[] pattern, int electrodes) {
    return ElectrodePattern.of(pattern).electrodes().max().orElse(electrodes) < electrodes;
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw Damage.of("its group protocol", "it does not describe the values in " + VOLTAGES);
    }
  }
}
