package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * The protocol.dat of ResIPy and R2: a line with the number of rows, and then rows of an index,
 * four electrodes and a resistance. In 3D each electrode follows the number of its string.
 */
final class CountedTable {
  private static final List<String> NAMES = List.of("a", "b", "m", "n", "r");

  private CountedTable() {}

  /** Whether a row is nothing but a count. */
  static boolean isCount(TextRow row) {
    return row.width() > 0
        && row.cells().get(0).matches("\\d{1,9}")
        && row.cells().stream().skip(1).allMatch(String::isEmpty);
  }

  /** The electrodes and resistances under their names; empty if the columns are others. */
  static Optional<NumericArray> of(NumericArray table) {
    int rows = table.shape().get(0);
    int width = table.shape().get(1);
    IntFunction<DoubleStream> values = column -> Arrays.stream(table.column(column));
    int whole = 0;
    while (whole < width - 1 && values.apply(whole).allMatch(x -> x >= 0 && x == Math.rint(x))) {
      whole++;
    }
    // The first electrode of a table with no index repeats itself.
    if (whole < 5 || values.apply(0).distinct().count() < rows) {
      return Optional.empty();
    }
    NumericArray named =
        whole < 9
            ? table.view(List.of(rows, 5), i -> i / 5 * width + i % 5 + 1)
            : withoutStrings(table);
    return Optional.of(named.withHeader(NAMES, ""));
  }

  /**
   * Where the strings use the same numbers, each string's electrodes follow those of the one
   * before.
   */
  private static NumericArray withoutStrings(NumericArray table) {
    int rows = table.shape().get(0);
    NavigableMap<Double, Double> lengths = new TreeMap<>();
    Map<Double, Double> strings = new HashMap<>();
    boolean shared = false;

    for (int i = 0; i < 4 * rows; i++) {
      double string = table.real(i / 4, 1 + 2 * (i % 4));
      double electrode = table.real(i / 4, 2 + 2 * (i % 4));
      lengths.merge(string, electrode, Math::max);
      shared |= strings.computeIfAbsent(electrode, unused -> string) != string;
    }
    // Each string's length gives way to the number of electrodes before it.
    double sum = 0;
    for (Map.Entry<Double, Double> string : lengths.entrySet()) {
      sum += string.setValue(shared ? sum : 0);
    }
    Matrix.Entries cell =
        (row, k) ->
            k == 4
                ? table.real(row, 9)
                : lengths.getOrDefault(table.real(row, 1 + 2 * k), 0.0)
                    + table.real(row, 2 + 2 * k);
    return NumericArray.rowMajor(List.of(rows, 5), i -> cell.at(i / 5, i % 5), null);
  }
}
