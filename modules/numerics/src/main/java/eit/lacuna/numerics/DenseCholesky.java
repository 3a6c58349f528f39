package eit.lacuna.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The Cholesky factor of a dense positive definite matrix too large for Commons Math's speed. */
public final class DenseCholesky {
  private static final int PANEL = 48;
  private static final int ROWS_PER_TASK = 64;
  private static final int ROWS_IN_CACHE = 16;

  private final double[][] triangle;

  private DenseCholesky(double[][] triangle) {
    this.triangle = triangle;
  }

  /**
   * Factors the symmetric matrix with this lower triangle.
   *
   * @throws ArithmeticException if it is not positive definite
   */
  public static DenseCholesky factor(int size, Matrix.Entries entries) {
    double[][] triangle = new double[size][];
    Arrays.setAll(
        triangle, i -> IntStream.rangeClosed(0, i).mapToDouble(j -> entries.at(i, j)).toArray());
    eliminate(triangle, 0);
    return new DenseCholesky(triangle);
  }

  /** The x with A x = b. */
  public double[] solve(double[] b) {
    if (b.length != triangle.length) {
      throw new IllegalArgumentException("need " + triangle.length + " values, not " + b.length);
    }
    double[] x = b.clone();
    for (int p = x.length - 1; p >= 0; p--) {
      x[p] /= triangle[p][p];
      Kernels.add(x, p, -x[p], triangle[p]);
    }
    for (int p = 0; p < x.length; p++) {
      x[p] = (x[p] - Kernels.dot(triangle[p], x, p)) / triangle[p][p];
    }
    return x;
  }

  /**
   * Eliminates the unknowns of a lower triangle from the last down to number {@code kept}.
   *
   * <p>Their rows become columns of the factor, and the kept rows the Schur complement.
   */
  static void eliminate(double[][] triangle, int kept) {
    for (int end = triangle.length; end > kept; end -= PANEL) {
      eliminatePanel(triangle, Math.max(kept, end - PANEL), end);
    }
  }

  private static void eliminatePanel(double[][] triangle, int first, int end) {
    for (int p = end - 1; p >= first; p--) {
      Kernels.subtractOuterProducts(triangle, p, p + 1, triangle, p + 1, end);
      if (!(triangle[p][p] > 0 && Double.isFinite(triangle[p][p]))) {
        throw new ArithmeticException("the matrix is not positive definite");
      }
      Kernels.scale(triangle[p], 1 / Math.sqrt(triangle[p][p]));
    }
    subtractOuterProducts(triangle, first, triangle, first, end);
  }

  /** Takes Σ s sᵀ, over sources s in [from, to), from the first rows of a lower triangle. */
  static void subtractOuterProducts(
      double[][] triangle, int rows, double[][] sources, int from, int to) {
    Parallel.forRanges(
        rows,
        rows < 6 * ROWS_PER_TASK ? rows : ROWS_PER_TASK,
        (first, end) -> {
          for (int i = first; i < end; i += ROWS_IN_CACHE) {
            Kernels.subtractOuterProducts(
                triangle, i, Math.min(end, i + ROWS_IN_CACHE), sources, from, to);
          }
        });
  }
}
