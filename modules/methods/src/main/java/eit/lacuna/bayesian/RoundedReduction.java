package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Tridiagonal;
import java.util.function.UnaryOperator;

/**
 * {@link Tridiagonal#reduce} by Q itself in single precision, which is three times as quick.
 *
 * <p>Its rounding acts like noise of 1e-7, far below the least that a prior allows for.
 */
final class RoundedReduction implements UnaryOperator<double[]> {
  /**
   * Below the first size reflections are quick enough; above the second, forming Q does not pay.
   */
  private static final int LEAST = 301;

  private static final int MOST = 1200;

  /** Padded with zeros to a multiple of four. */
  private final float[][] rows;

  RoundedReduction(Tridiagonal reduction, int size) {
    Matrix exact = reduction.reduce(Matrix.identity(size));
    rows = new float[(size + 3) / 4 * 4][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = (float) exact.get(j, i);
      }
    }
  }

  /** The quickest way to Qᵀ x at this size. */
  static UnaryOperator<double[]> orExact(Tridiagonal reduction, int size) {
    return size >= LEAST && size <= MOST
        ? new RoundedReduction(reduction, size)
        : reduction::reduce;
  }

  @Override
  public double[] apply(double[] x) {
    float[] factors = new float[rows.length];
    for (int i = 0; i < x.length; i++) {
      factors[i] = (float) x[i];
    }
    float[] sum = new float[x.length];
    for (int i = 0; i < rows.length; i += 4) {
      addFour(sum, factors, i);
    }
    double[] result = new double[x.length];
    for (int j = 0; j < result.length; j++) {
      result[j] = sum[j];
    }
    return result;
  }

  private void addFour(float[] sum, float[] factors, int first) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float p = factors[first];
    float q = factors[first + 1];
    float r = factors[first + 2];
    float s = factors[first + 3];
    for (int j = 0; j < sum.length; j++) {
      sum[j] += (p * a[j] + q * b[j]) + (r * c[j] + s * d[j]);
    }
  }
}
