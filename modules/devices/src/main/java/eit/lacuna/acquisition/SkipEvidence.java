package eit.lacuna.acquisition;

import eit.lacuna.numerics.Matrix;
import java.math.BigDecimal;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * What a whole matrix of differences shows of the skip of its pairs.
 *
 * <p>If g divides both m and the skip plus 1, the pairs form g closed cycles, and the values round
 * each cycle sum to zero. So the matrix lacks the Fourier modes at the multiples of m/g. Under
 * adjacent pairs these modes are about as strong as their neighbours suggest. Other skips leave no
 * such trace, and noise can cover it.
 */
final class SkipEvidence {
  /** A mode is lacking if it is below this share of what its neighbours suggest. */
  private static final double LACKING = 0.03;

  /** No values are trusted to more digits than a forward solver has. */
  private static final int MOST_DIGITS = 10;

  private SkipEvidence() {}

  /**
   * Looks for lacking modes.
   *
   * @param v a matrix from one ring of electrodes; one with gaps shows nothing
   * @return the least skip that explains them; empty if the values may be adjacent
   */
  static OptionalInt of(Matrix v) {
    if (!Double.isFinite(v.frobeniusNorm())) {
      return OptionalInt.empty();
    }
    int m = v.rows();
    double[] modes = IntStream.rangeClosed(0, m / 2).mapToDouble(n -> mode(v, n)).toArray();
    double rounding = 2 * Math.sqrt(m) * lastDigit(v);
    return IntStream.range(1, m < 6 ? 0 : m / 2)
        .filter(skip -> fits(modes, m, skip, rounding))
        .findFirst();
  }

  /**
   * Whether the modes that a skip removes are as weak as mode 0, which holds only noise, and far
   * weaker than their neighbours. A body with a symmetry has weak modes too, but then the others do
   * not fall steadily once the skip's own factor is taken out.
   */
  private static boolean fits(double[] modes, int m, int skip, double rounding) {
    boolean lacksSome = false;
    double last = Double.POSITIVE_INFINITY;
    double steepest = 1;
    for (int n = 1; n < modes.length; n++) {
      if (n * (skip + 1) % m == 0) {
        double suggested =
            Math.min(modes[n - 1] * steepest, modes[n + 1 < modes.length ? n + 1 : n - 1]);
        if (!(suggested > Math.max(modes[0], 3 * rounding)
            && modes[n] < Math.min(LACKING * suggested, 3 * modes[0] + rounding))) {
          return false;
        }
        lacksSome = true;
      } else {
        double own = modes[n] / Math.abs(Math.sin(Math.PI * n * (skip + 1) / m));
        if (!(own < last)) {
          return false;
        }
        steepest = n == 1 ? 1 : Math.min(steepest, own / last);
        last = own;
      }
    }
    return lacksSome;
  }

  /** The norm of the matrix times the unit Fourier vector of a frequency. */
  private static double mode(Matrix v, int n) {
    int m = v.rows();
    Matrix wave =
        Matrix.of(m, 2, (k, part) -> Math.cos(2 * Math.PI * n * k / m + part * Math.PI / 2));
    return v.times(wave).frobeniusNorm() / Math.sqrt(m);
  }

  /** Bounds the step to which the values were rounded, which can cancel a mode by chance. */
  private static double lastDigit(Matrix v) {
    double largest = 0;
    int digits = 1;
    for (double[] row : v.toArray()) {
      for (double value : row) {
        largest = Math.max(largest, Math.abs(value));
        if (digits < MOST_DIGITS) {
          int own = BigDecimal.valueOf(value).stripTrailingZeros().precision();
          digits = Math.max(digits, (float) value == value ? Math.min(own, 7) : own);
        }
      }
    }
    return largest * Math.pow(10, 1 - Math.min(digits, MOST_DIGITS));
  }
}
