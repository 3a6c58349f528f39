package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.LEAST_NAMED;
import static eit.lacuna.measurement.Layout.MOST_ELECTRODES;

import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Reads the protocol from a header that names each column's four electrodes, such as {@code
 * E01_E09_E02_E10_Phase}.
 */
final class NamedColumns {
  private static final String BETWEEN = "[^\\d.:]+";

  /** The two that carry current, the two that measure, and the rest of the name. */
  private static final Pattern NAME =
      Pattern.compile("(\\D*)(\\d{1,3})" + (BETWEEN + "(\\d{1,3})").repeat(3) + "(\\D*)");

  private enum Quantity {
    PHASE("phase|ph|phi|angle|arg"),
    IMAGINARY("imaginary|imag|im"),
    MAGNITUDE("magnitude|mag|abs|amplitude|amp"),
    REAL("");

    private final String words;

    Quantity(String words) {
      this.words = words;
    }

    static Quantity of(String text) {
      return Arrays.stream(values())
          .filter(q -> q == REAL || text.matches("(?is)(.*\\P{L})?(" + q.words + ")(\\P{L}.*)?"))
          .findFirst()
          .orElseThrow();
    }
  }

  /** A channel's electrodes, and the how-manieth column of its kind it is for them. */
  private record Key(List<Integer> electrodes, int repeat) {}

  private NamedColumns() {}

  /** Empty unless nearly all columns have such names. */
  static Optional<Reading> read(NumericArray array, OptionalInt electrodes, Notices notes) {
    List<String> names = array.columnNames();
    Map<Key, Map<Quantity, Integer>> columns = new LinkedHashMap<>();
    int taken = 0;
    for (int column = 0; column < names.size(); column++) {
      Matcher name = NAME.matcher(names.get(column));
      if (name.matches()) {
        List<Integer> four =
            IntStream.rangeClosed(2, 5)
                .mapToObj(group -> Integer.parseInt(name.group(group)))
                .toList();
        if (four.get(0).equals(four.get(1)) || four.get(2).equals(four.get(3))) {
          return Optional.empty();
        }
        Quantity quantity = Quantity.of(name.group(1) + " " + name.group(6));
        int repeat = 0;
        while (columns
                .computeIfAbsent(new Key(four, repeat), unused -> new EnumMap<>(Quantity.class))
                .putIfAbsent(quantity, column)
            != null) {
          repeat++;
        }
        taken++;
      }
    }
    var numbers =
        columns.keySet().stream()
            .flatMap(key -> key.electrodes().stream())
            .distinct()
            .mapToInt(Integer::intValue)
            .summaryStatistics();
    int first = numbers.getMin() == 0 ? 0 : 1;
    int m = Math.max(numbers.getMax() + 1 - first, electrodes.orElse(0));
    if (taken == 0
        || taken < LEAST_NAMED * names.size()
        || m > MOST_ELECTRODES
        || numbers.getCount() < Math.max(4, m / 2)
        || columns.size() < m) {
      return Optional.empty();
    }
    if (taken < names.size()) {
      notes.add(ReadingNotes.UNNAMED_COLUMNS.of(names.size() - taken));
    }
    List<Channel> channels = new ArrayList<>();
    for (Key key : columns.keySet()) {
      int[] e = key.electrodes().stream().mapToInt(number -> number - first).toArray();
      channels.add(
          new Channel(ElectrodePattern.pair(e[0], e[1]), ElectrodePattern.pair(e[2], e[3])));
    }
    return Optional.of(reading(array, new Protocol(m, channels), List.copyOf(columns.values())));
  }

  private static boolean isInDegrees(NumericArray array, int column) {
    int width = array.shape().get(1);
    return array.columnNames().get(column).matches("(?is).*(deg|°).*")
        || IntStream.range(0, array.shape().get(0))
            .anyMatch(frame -> Math.abs(array.real(frame * width + column)) > 2.01 * Math.PI);
  }

  private static Reading reading(
      NumericArray array, Protocol protocol, List<Map<Quantity, Integer>> columns) {
    int frames = array.shape().get(0);
    int width = array.shape().get(1);
    List<Integer> phases =
        columns.stream()
            .flatMap(each -> Optional.ofNullable(each.get(Quantity.PHASE)).stream())
            .toList();
    boolean degrees = phases.stream().anyMatch(column -> isInDegrees(array, column));
    BiFunction<Integer, Integer, Complex> value =
        (frame, channel) -> {
          Map<Quantity, Integer> own = columns.get(channel);
          ToDoubleBiFunction<Quantity, Double> cell =
              (quantity, otherwise) ->
                  own.containsKey(quantity)
                      ? array.real(frame * width + own.getOrDefault(quantity, 0))
                      : otherwise;
          if (own.containsKey(Quantity.REAL)
              && (own.containsKey(Quantity.IMAGINARY) || !own.containsKey(Quantity.PHASE))) {
            return new Complex(
                cell.applyAsDouble(Quantity.REAL, 0.0),
                cell.applyAsDouble(
                    Quantity.IMAGINARY,
                    array.imaginary(frame * width + own.getOrDefault(Quantity.REAL, 0))));
          }
          double phase = cell.applyAsDouble(Quantity.PHASE, 0.0) * (degrees ? Math.PI / 180 : 1);
          return new Complex(Math.cos(phase), Math.sin(phase))
              .multiply(
                  cell.applyAsDouble(
                      Quantity.MAGNITUDE, cell.applyAsDouble(Quantity.REAL, Double.NaN)));
        };
    boolean complex =
        array.isComplex()
            || !phases.isEmpty()
            || columns.stream().anyMatch(each -> each.containsKey(Quantity.IMAGINARY));
    Reading.Placing placing =
        (frame, i, own, error, sink) -> {
          Map<Quantity, Integer> cells = columns.get(i);
          Complex parts = error.orElse(own);
          boolean polar =
              cells.containsKey(Quantity.PHASE) && !cells.containsKey(Quantity.IMAGINARY);
          cells.forEach(
              (quantity, column) -> {
                double cell =
                    switch (quantity) {
                      case REAL -> polar ? parts.abs() : parts.getReal();
                      case IMAGINARY -> parts.getImaginary();
                      case MAGNITUDE -> polar || cells.size() > 1 ? parts.abs() : parts.getReal();
                      case PHASE ->
                          (error.isPresent() ? parts.abs() / own.abs() : own.getArgument())
                              * (degrees ? 180 / Math.PI : 1);
                    };
                sink.set(frame * width + column, cell, cells.size() > 1 ? 0 : parts.getImaginary());
              });
        };
    String unit = phases.isEmpty() ? "" : degrees ? ", phases in degrees" : ", phases in radians";
    return new Reading(
        Arrangement.given(
            protocol.size() + " channels as the header names them" + unit, protocol, 1),
        frames == 1 ? "" : Reading.ROWS,
        frames,
        placing,
        (frame, i) -> value.apply(frame, i).getReal(),
        complex
            ? Optional.of((frame, i) -> value.apply(frame, i).getImaginary())
            : Optional.empty());
  }
}
