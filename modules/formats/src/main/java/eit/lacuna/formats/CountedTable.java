package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
    IntFunction<DoubleStream> values =
        column -> IntStream.range(0, rows).mapToDouble(row -> table.real(row, column));
    int whole = 0;
    while (whole < width - 1 && values.apply(whole).allMatch(x -> x >= 0 && x == Math.rint(x))) {
      whole++;
    }
    // The first electrode of a table with no index repeats itself.
    if (whole < 5 || values.apply(0).distinct().count() < rows) {
      return Optional.empty();
    }
    Matrix.Entries named =
        whole < 9
            ? (row, column) -> table.real(row, column + 1)
            : withoutStrings(table::real, rows);
    return Optional.of(
        NumericArray.rowMajor(List.of(rows, 5), i -> named.at(i / 5, i % 5), null)
            .withColumnNames(NAMES));
  }

  /**
   * Where the strings use the same numbers, each string's electrodes follow those of the one
   * before.
   */
  private static Matrix.Entries withoutStrings(Matrix.Entries cell, int rows) {
    NavigableMap<Double, Double> lengths = new TreeMap<>();
    Map<Double, Double> strings = new HashMap<>();
    boolean shared = false;
    for (int i = 0; i < 4 * rows; i++) {
      double string = cell.at(i / 4, 1 + 2 * (i % 4));
      double electrode = cell.at(i / 4, 2 + 2 * (i % 4));
      lengths.merge(string, electrode, Math::max);
      shared |= strings.computeIfAbsent(electrode, unused -> string) != string;
    }
    Map<Double, Double> before = new HashMap<>();
    double sum = 0;
    for (Map.Entry<Double, Double> string : lengths.entrySet()) {
      before.put(string.getKey(), shared ? sum : 0);
      sum += string.getValue();
    }
    return (row, column) ->
        column == 4
            ? cell.at(row, 9)
            : before.getOrDefault(cell.at(row, 1 + 2 * column), 0.0) + cell.at(row, 2 + 2 * column);
  }
}
