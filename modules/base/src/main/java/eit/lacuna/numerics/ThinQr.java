package eit.lacuna.numerics;

/**
 * A = QR by Householder reflections, for a tall matrix of full column rank.
 *
 * <p>Commons Math forms only the square Q, which is out of reach at m² rows; this forms the thin
 * one. Rows of very different size should come largest first.
 */
public final class ThinQr {
  private final Matrix qTransposed;
  private final Matrix r;
  private final double[][] columnsOfR;

  private ThinQr(Matrix qTransposed, Matrix r) {
    this.qTransposed = qTransposed;
    this.r = r;
    this.columnsOfR = r.transpose().storage();
  }

  /** Decomposes a matrix with at least as many rows as columns. */
  public static ThinQr of(Matrix matrix) {
    int rows = matrix.rows();
    int n = matrix.columns();
    Matrix.require(rows >= n, "the matrix is not tall");
    double[][] columns = matrix.transpose().storage();
    double[][] r = new double[n][n];
    for (int k = 0; k < n; k++) {
      double[] normal = columns[k];
      for (int i = 0; i < k; i++) {
        r[i][k] = normal[i];
        normal[i] = 0;
      }
      r[k][k] = -Math.copySign(Math.sqrt(Kernels.dot(normal, normal)), normal[k]);
      if (r[k][k] == 0) {
        throw new IllegalArgumentException("column " + k + " depends on those before it");
      }
      normal[k] -= r[k][k];
      Kernels.scale(normal, 1 / Math.sqrt(Kernels.dot(normal, normal)));
      for (int j = k + 1; j < n; j++) {
        Kernels.reflect(columns[j], normal);
      }
    }
    Matrix qTransposed =
        Matrix.byRows(
            n,
            rows,
            (j, column) -> {
              column[j] = 1;
              for (int k = j; k >= 0; k--) {
                Kernels.reflect(column, columns[k]);
              }
            });
    return new ThinQr(qTransposed, new Matrix(r, n));
  }

  /** Qᵀ, whose orthonormal rows span the columns of A. */
  public Matrix qTransposed() {
    return qTransposed;
  }

  /** The square upper triangular factor. */
  public Matrix r() {
    return r;
  }

  /** The x that minimises ‖Ax − b‖. */
  public double[] solve(double[] b) {
    double[] x = qTransposed.times(b);
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= columnsOfR[i][i];
      Kernels.add(x, i, -x[i], columnsOfR[i]);
    }
    return x;
  }
}
