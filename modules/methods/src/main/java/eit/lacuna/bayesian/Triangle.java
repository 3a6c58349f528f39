package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;

/** A symmetric matrix as the list of its entries on and below the diagonal, row by row. */
final class Triangle {
  private Triangle() {}

  static double[] of(Matrix symmetric) {
    int m = symmetric.rows();
    double[] entries = new double[m * (m + 1) / 2];
    for (int j = 0, at = 0; j < m; j++) {
      for (int k = 0; k <= j; k++) {
        entries[at++] = symmetric.get(j, k);
      }
    }
    return entries;
  }

  static Matrix matrix(double[] entries) {
    int m = (int) Math.sqrt(2.0 * entries.length);
    return Matrix.of(
        m, m, (j, k) -> j >= k ? entries[j * (j + 1) / 2 + k] : entries[k * (k + 1) / 2 + j]);
  }

  /** Of a bᵀ + b aᵀ. */
  static double[] ofProducts(double[] a, double[] b) {
    double[] entries = new double[a.length * (a.length + 1) / 2];
    for (int j = 0, at = 0; j < a.length; j++) {
      for (int k = 0; k <= j; k++) {
        entries[at++] = a[j] * b[k] + b[j] * a[k];
      }
    }
    return entries;
  }
}
