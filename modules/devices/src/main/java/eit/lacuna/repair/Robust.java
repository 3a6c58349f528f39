package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Statistics of the finite ones among some numbers; NaN if there is none. */
public final class Robust {
  /** A normal variable's deviation over its median size. */
  public static final double NORMAL_PER_MEDIAN = 1.4826;

  private Robust() {}

  /** The upper one of two in the middle. */
  public static double median(DoubleStream values) {
    return quantile(values, 0.5);
  }

  /** The value that a share of the others lie below. */
  public static double quantile(DoubleStream values, double share) {
    double[] sorted = values.filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * sorted.length)];
  }

  /** The median of a function of some places. */
  static double median(int[] places, IntToDoubleFunction value) {
    return median(Arrays.stream(places).mapToDouble(value));
  }

  /** Each column's median. */
  static double[] medians(List<double[]> rows) {
    return Vectors.of(rows.get(0).length, c -> median(column(rows, c)));
  }

  /** The first of the numbers below a count that has the least cost. */
  static int cheapest(int count, IntToDoubleFunction cost) {
    List<Double> costs = IntStream.range(0, count).mapToDouble(cost).boxed().toList();
    return costs.indexOf(Collections.min(costs));
  }

  /** Some places, from the least key to the largest. */
  static int[] sorted(IntStream places, ToDoubleFunction<Integer> key) {
    return places.boxed().sorted(Comparator.comparingDouble(key)).mapToInt(i -> i).toArray();
  }

  /** One value of each row. */
  public static DoubleStream column(List<double[]> rows, int c) {
    return rows.stream().mapToDouble(row -> row[c]);
  }

  /** Each column's median over the rows that are, within a reach, like the most others. */
  static double[] commonest(List<double[]> rows, double reach) {
    int columns = rows.get(0).length;
    ToLongBiFunction<double[], double[]> apart =
        (a, b) -> IntStream.range(0, columns).filter(c -> !(Math.abs(a[c] - b[c]) < reach)).count();
    IntToDoubleFunction unlike =
        t -> rows.stream().mapToLong(other -> apart.applyAsLong(rows.get(t), other)).sum();
    double[] centre = rows.get(cheapest(rows.size(), unlike));
    long absent = apart.applyAsLong(centre, centre);
    List<double[]> near =
        rows.stream()
            .filter(row -> 20 * (apart.applyAsLong(row, centre) - absent) < columns)
            .toList();
    return Vectors.of(columns, c -> median(column(Double.isNaN(centre[c]) ? rows : near, c)));
  }

  /** Each column's mean, or 0. */
  public static double[] means(List<double[]> rows) {
    return Vectors.of(
        rows.get(0).length, c -> column(rows, c).filter(Double::isFinite).average().orElse(0));
  }

  /**
   * The rows minus their means in some columns, with 0 in the others and where there is no value.
   */
  static Matrix deviations(List<double[]> rows, IntPredicate columns) {
    double[] means = means(rows);
    return Matrix.of(
        rows.size(),
        means.length,
        (t, c) ->
            columns.test(c) && Double.isFinite(rows.get(t)[c]) ? rows.get(t)[c] - means[c] : 0);
  }

  /** At most so many items, evenly spread. */
  static <T> List<T> thinned(List<T> items, int most) {
    return Arrays.stream(spread(items.size(), most)).mapToObj(items::get).toList();
  }

  /** At most so many of the numbers below a count, evenly spread. */
  public static int[] spread(int count, int most) {
    int taken = Math.min(count, most);
    return IntStream.range(0, taken).map(i -> (int) ((i + 0.5) * count / taken)).toArray();
  }
}
