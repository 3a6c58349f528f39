package eit.lacuna.formats;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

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
    if (cells.size() == width && cells.stream().noneMatch(cell -> cell.matches("[(\\[].*"))) {
      return of(cells);
    }
    List<String> words = List.of();
    for (String line : table.heading().lines().toList()) {
      String bare = line.replaceFirst("^\\W*", "").replaceAll("\\h+(?=[(\\[])", "").strip();
      List<String> own = List.of(bare.split("[\\h,;|]+"));
      words = bare.matches("\\p{L}.*") && own.size() >= width ? own : words;
    }
    // A comment may say more before or after the names.
    ColumnNames best = of(List.of());
    for (int start = 0; start + width <= words.size(); start++) {
      ColumnNames later = of(words.subList(start, start + width));
      best = best.all(KNOWN).count() > later.all(KNOWN).count() ? best : later;
    }
    return best;
  }

  private static ColumnNames of(List<String> cells) {
    List<String> names = new ArrayList<>();
    List<Double> scales = new ArrayList<>();
    for (String cell : cells) {
      String plain = Normalizer.normalize(cell, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String name = plain.replace("\"", "").strip();
      Matcher unit = UNIT.matcher(name);
      boolean hasUnit = unit.matches();
      names.add(hasUnit ? unit.group(1) : name);
      scales.add(hasUnit ? PREFIXES.getOrDefault(unit.group(2), 1e-6) : 1);
    }
    return new ColumnNames(names, scales);
  }

  /** The columns whose names match. */
  IntStream all(String pattern) {
    return IntStream.range(0, names.size()).filter(i -> names.get(i).matches(pattern));
  }

  /** The column that is called a current; "R I" alone are a real and an imaginary part. */
  OptionalInt current() {
    return names.equals(List.of("r", "i")) ? OptionalInt.empty() : all(CURRENT).max();
  }

  /** The values of some columns, in the basic units, as a list that may be changed. */
  List<double[]> values(NumericArray table, IntStream columns) {
    IntFunction<double[]> scaled =
        i -> MathArrays.scale(i < scales.size() ? scales.get(i) : 1, table.column(i));
    return new ArrayList<>(columns.mapToObj(scaled).toList());
  }

  /** Which of two or three columns with no names is a current, the last or the first; or −1. */
  static int currentAmong(List<double[]> columns) {
    int last = columns.size() - 1;
    return isCurrent(columns.get(last), columns.get(0))
        ? last
        : isCurrent(columns.get(0), columns.get(1)) ? 0 : -1;
  }

  /**
   * The device sets a current, so it is positive and far steadier than the voltages, or at least
   * the same for all values of a drive.
   */
  private static boolean isCurrent(double[] column, double[] voltage) {
    double[] own = Arrays.stream(column).filter(Double::isFinite).toArray();
    double[] other = Arrays.stream(voltage).filter(Double::isFinite).toArray();
    boolean isStepwise =
        changes(own) < FileLimits.STEADIER * changes(other)
            && Arrays.stream(own).distinct().count() <= Arrays.stream(other).distinct().count();
    return StatUtils.min(own) > 0
        && (isStepwise || unsteadiness(own) < FileLimits.STEADIER * unsteadiness(other));
  }

  private static double unsteadiness(double[] values) {
    return Math.sqrt(StatUtils.populationVariance(values) / StatUtils.sumSq(values));
  }

  private static long changes(double[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] != values[i - 1]).count();
  }
}
