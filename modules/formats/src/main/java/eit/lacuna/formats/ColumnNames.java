package eit.lacuna.formats;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The names above a narrow table's columns, from its header or from the last comment before it.
 *
 * @param names in small letters and without their units; none if the table has no such line
 * @param scales what each column's unit is in volts, amperes or ohms; 1 if it has none
 */
record ColumnNames(List<String> names, List<Double> scales) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(.+?)[\\h_]*(?:[(\\[/]\\h*|(?<=_))([kmuµμ]?)(?:v|a|(?:ohms?|ω)[-.*·\\h]?m?)\\h*[)\\]]?");
  private static final Map<String, Double> PREFIXES = Map.of("", 1.0, "k", 1e3, "m", 1e-3);
  private static final String CURRENT = "i|in|iab|i_ab|cur|curr|current|amps?";
  private static final String KNOWN =
      CURRENT + "|[abmnk]|[cp][12]|[uvzr]_?[a-z]{0,2}|(im|real|mag|phase|volt|res|rho|err).*";

  static ColumnNames of(NumericArray table) {
    int width = table.shape().get(1);
    List<String> cells = table.columnNames();
    // Blanks before the units have shifted the header's cells against the columns.
    if (cells.size() != width || cells.stream().anyMatch(cell -> cell.matches("[(\\[].*"))) {
      List<String> words =
          table
              .heading()
              .lines()
              .map(line -> line.replaceFirst("^\\W*", "").replaceAll("\\h+(?=[(\\[])", "").strip())
              .filter(line -> line.matches("\\p{L}.*"))
              .map(line -> List.of(line.split("[\\h,;|]+")))
              .filter(line -> line.size() >= width)
              .reduce(List.of(), (earlier, later) -> later);
      // A comment may say more before or after the names.
      return IntStream.rangeClosed(0, words.size() - width)
          .mapToObj(start -> of(words.subList(start, start + width)))
          .reduce(
              (earlier, later) ->
                  earlier.all(KNOWN).length > later.all(KNOWN).length ? earlier : later)
          .orElseGet(() -> of(List.of()));
    }
    return of(cells);
  }

  private static ColumnNames of(List<String> cells) {
    List<String> names = new ArrayList<>();
    List<Double> scales = new ArrayList<>();
    for (String cell : cells) {
      String name =
          Normalizer.normalize(cell, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replace("\"", "")
              .strip();
      Matcher unit = UNIT.matcher(name);
      boolean hasUnit = unit.matches();
      names.add(hasUnit ? unit.group(1) : name);
      scales.add(hasUnit ? PREFIXES.getOrDefault(unit.group(2), 1e-6) : 1);
    }
    return new ColumnNames(names, scales);
  }

  /** The columns whose names match. */
  int[] all(String pattern) {
    return IntStream.range(0, names.size()).filter(i -> names.get(i).matches(pattern)).toArray();
  }

  OptionalInt first(String pattern) {
    return Arrays.stream(all(pattern)).findFirst();
  }

  /** The column that is called a current; "R I" alone are a real and an imaginary part. */
  OptionalInt current() {
    return names.equals(List.of("r", "i"))
        ? OptionalInt.empty()
        : Arrays.stream(all(CURRENT)).max();
  }

  /** A column's values, in the basic unit. */
  IntToDoubleFunction values(NumericArray table, int column) {
    double scale = column < scales.size() ? scales.get(column) : 1;
    return row -> scale * table.real(row, column);
  }

  /**
   * Whether a column with no name is the current for another. The device sets a current, so it is
   * positive and far steadier than the voltages, or at least the same for all values of a drive.
   */
  static boolean isCurrent(IntToDoubleFunction column, IntToDoubleFunction voltage, int rows) {
    Function<IntToDoubleFunction, double[]> sizes =
        values -> IntStream.range(0, rows).mapToDouble(values).filter(Double::isFinite).toArray();
    double[] own = sizes.apply(column);
    double[] other = sizes.apply(voltage);
    return own.length > 0
        && other.length > 0
        && StatUtils.min(own) > 0
        && (unsteadiness(own) < FileLimits.STEADIER * unsteadiness(other)
            || (changes(own) < FileLimits.STEADIER * changes(other)
                && distinct(own) <= distinct(other)));
  }

  private static double unsteadiness(double[] values) {
    return Math.sqrt(StatUtils.populationVariance(values) / StatUtils.sumSq(values));
  }

  private static long changes(double[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] != values[i - 1]).count();
  }

  private static long distinct(double[] values) {
    return Arrays.stream(values).distinct().count();
  }
}
