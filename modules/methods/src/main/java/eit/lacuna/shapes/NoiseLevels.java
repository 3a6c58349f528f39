package eit.lacuna.shapes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.util.MathArrays;

/** The variance of each value's own noise, from what no {@link Fault} explains. */
final class NoiseLevels {
  /** The model is no better than this share of the inclusions' signal. */
  private static final double LEAST = 0.003;

  /** A square counts for at most so many variances, and is never more than so many of its own. */
  private static final double OUTLIER = 6;

  /** The mean of min(χ², {@link #OUTLIER}) is about this. */
  private static final double TRIMMED_MEAN = 0.97;

  /** A channel or drive gets a level of its own above this multiple of the common one. */
  private static final double CHANCE = 1.3;

  private static final int ROUNDS = 8;

  /** a + b × (the value)², for all values alike. */
  final double[] common;

  /** The same, raised for noisy channels, drives and single values. */
  final double[] variances;

  /**
   * Fits the levels to squared errors.
   *
   * @param signal the root mean square of the inclusions' signal
   * @param rounding the least variance
   */
  NoiseLevels(
      Readings readings, double[] squares, double[] values, double signal, double rounding) {
    double[] power = MathArrays.ebeMultiply(values, values);
    double constant = new Median().evaluate(squares) + rounding;
    double relative = constant / (StatUtils.mean(power) + rounding);
    for (int round = 0; round < ROUNDS; round++) {
      double[] seen = new double[2];
      double[] expected = {Double.MIN_NORMAL, Double.MIN_NORMAL};
      for (int i = 0; i < squares.length; i++) {
        double variance = constant + relative * power[i] + rounding;
        double ratio = Math.min(squares[i] / variance, OUTLIER) / TRIMMED_MEAN;
        seen[0] += ratio / variance;
        expected[0] += 1 / variance;
        seen[1] += ratio * power[i] / variance;
        expected[1] += power[i] / variance;
      }
      constant *= seen[0] / expected[0];
      relative *= seen[1] / expected[1];
    }
    double a = Math.max(constant, Math.pow(LEAST * signal, 2)) + rounding;
    double b = Math.max(relative, LEAST * LEAST);
    common = Arrays.stream(power).map(each -> a + b * each).toArray();
    double[] raised = raised(raised(common, squares, readings.probeOf), squares, readings.driveOf);
    variances =
        IntStream.range(0, squares.length)
            .mapToDouble(i -> Math.max(raised[i], squares[i] / OUTLIER))
            .toArray();
  }

  /** The mean of some numbers in each group. */
  static double[] means(double[] numbers, int[] group) {
    double[] sums = new double[Arrays.stream(group).max().orElseThrow() + 1];
    double[] counts = new double[sums.length];
    for (int i = 0; i < group.length; i++) {
      sums[group[i]] += numbers[i];
      counts[group[i]]++;
    }
    return MathArrays.ebeDivide(sums, counts);
  }

  private static double[] raised(double[] variances, double[] squares, int[] group) {
    double[] excess = means(MathArrays.ebeDivide(squares, variances), group);
    return IntStream.range(0, group.length)
        .mapToDouble(i -> variances[i] * Math.max(1, excess[group[i]] / CHANCE))
        .toArray();
  }
}
