package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.Arrays;

/** The Cholesky factor of a dense positive definite matrix too large for Commons Math's speed. */
public final class DenseCholesky {
  private static final int PANEL = 48;
  private static final int ROWS_PER_TASK = 64;
  private static final int ROWS_IN_CACHE = 16;
  private static final int COLUMNS_PER_TASK = 128;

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
    double[][] triangle = lowerTriangle(size, entries);
    eliminate(triangle, 0);
    return new DenseCholesky(triangle);
  }

  /** The x with A x = b. */
  public double[] solve(double[] b) {
    Matrix.require(b.length == triangle.length, "the shapes do not match");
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

  /** A matrix Z of the shape of B, with ZᵀZ = BᵀA⁻¹B. */
  public Matrix whitened(Matrix b) {
    b.requireRows(triangle.length);
    double[][] columns = columns();
    double[][] rows = b.toArray();
    Parallel.forRanges(
        b.columns(),
        COLUMNS_PER_TASK,
        (from, to) -> {
          double[][] block = new double[rows.length][];
          Arrays.setAll(block, p -> Arrays.copyOfRange(rows[p], from, to));
          substitute(columns, block);
          for (int p = 0; p < rows.length; p++) {
            System.arraycopy(block[p], 0, rows[p], from, to - from);
          }
        });
    return new Matrix(rows, b.columns());
  }

  /** The diagonal of A⁻¹. */
  public double[] inverseDiagonal() {
    double[][] columns = columns();
    double[] diagonal = new double[triangle.length];
    Parallel.forRanges(
        diagonal.length,
        COLUMNS_PER_TASK,
        (fromEnd, toEnd) -> {
          // The last columns are the most work, so they start first.
          int from = diagonal.length - toEnd;
          double[][] block = new double[diagonal.length - fromEnd][toEnd - fromEnd];
          for (int p = from; p < block.length; p++) {
            block[p][p - from] = 1;
          }
          substitute(columns, block);
          for (double[] row : block) {
            addSquares(row, diagonal, from);
          }
        });
    return diagonal;
  }

  /** Solves with the first factor in place, for right sides that are 0 below the given rows. */
  private static void substitute(double[][] columns, double[][] block) {
    for (int p = block.length - 1; p >= 0; p--) {
      Kernels.scale(block[p], -1);
      Kernels.addCombination(block[p], block[p].length, columns[p], block, p + 1, block.length);
      Kernels.scale(block[p], -1 / columns[p][p]);
    }
  }

  private double[][] columns() {
    double[][] columns = new double[triangle.length][triangle.length];
    for (int p = 0; p < triangle.length; p++) {
      Products.setColumn(columns, p, triangle[p]);
    }
    return columns;
  }

  private static void addSquares(double[] values, double[] sums, int first) {
    for (int i = 0; i < values.length; i++) {
      sums[first + i] += values[i] * values[i];
    }
  }

  static double[][] lowerTriangle(int size, Matrix.Entries entries) {
    double[][] triangle = new double[size][];
    for (int i = 0; i < size; i++) {
      triangle[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        triangle[i][j] = entries.at(i, j);
      }
    }
    return triangle;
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
