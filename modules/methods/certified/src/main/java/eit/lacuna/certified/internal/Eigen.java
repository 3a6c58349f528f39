package eit.lacuna.certified.internal;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The eigenvalues and eigenvectors of a small symmetric matrix, by Householder's reduction and the
 * QL method.
 *
 * <p>A search needs ten thousand of these within seconds of Java's start. Here every inner loop is
 * short and runs along a row, so Java compiles it at once, and to vector instructions.
 */
final class Eigen {
  private static final int MOST_SWEEPS = 60;

  /** In no order. */
  final double[] values;

  /** A row for each. */
  private final double[][] vectors;

  /**
   * Decomposes the symmetric part of a matrix.
   *
   * @throws ArithmeticException if it is not finite
   */
  Eigen(Matrix matrix) {
    int n = matrix.rows();
    double[][] a = matrix.symmetricPart().toArray();
    vectors = Matrix.identity(n).toArray();
    values = new double[n];
    double[] beside = new double[n];
    double negligible = 1e-16 * matrix.frobeniusNorm();
    for (int i = n - 1; i >= 0; i--) {
      values[i] = a[i][i];
      if (i > 0) {
        beside[i - 1] = reflect(a, i, negligible);
      }
    }
    for (int first = 0, sweeps = 0; first < n; ) {
      int last = first;
      while (last < n - 1 && !(Math.abs(beside[last]) <= negligible)) {
        last++;
      }
      if (last == first) {
        first++;
      } else if (++sweeps > MOST_SWEEPS * n) {
        throw new ArithmeticException("the matrix is not finite");
      } else {
        sweep(beside, first, last);
      }
    }
  }

  double smallest() {
    return Arrays.stream(values).min().orElseThrow();
  }

  /** The eigenvectors as rows, each times a function of its eigenvalue. */
  Matrix scaledRows(DoubleUnaryOperator function) {
    return Matrix.byRows(
        values.length,
        values.length,
        (i, row) -> add(row, values.length, function.applyAsDouble(values[i]), vectors[i]));
  }

  /** Clears row i but for the entry beside the diagonal, which it returns. */
  private double reflect(double[][] a, int i, double negligible) {
    double[] v = a[i];
    double length = Math.sqrt(dot(v, v, i));
    if (length <= negligible) {
      return 0;
    }
    double entry = -Math.copySign(length, v[i - 1]);
    v[i - 1] -= entry;
    double scale = 2 / dot(v, v, i);
    double[] w = new double[i];
    double[] mixed = new double[values.length];
    for (int j = 0; j < i; j++) {
      add(w, i, scale * v[j], a[j]);
      add(mixed, mixed.length, scale * v[j], vectors[j]);
    }
    add(w, i, -scale / 2 * dot(v, w, i), v);
    for (int j = 0; j < i; j++) {
      add(a[j], i, -v[j], w);
      add(a[j], i, -w[j], v);
      add(vectors[j], mixed.length, -v[j], mixed);
    }
    return entry;
  }

  /** One implicit QL step with Wilkinson's shift, on an unreduced block. */
  private void sweep(double[] beside, int first, int last) {
    double half = (values[first + 1] - values[first]) / (2 * beside[first]);
    double g =
        values[last]
            - values[first]
            + beside[first] / (half + Math.copySign(Math.sqrt(half * half + 1), half));
    double sin = 1;
    double cos = 1;
    double shift = 0;
    for (int i = last - 1; i >= first; i--) {
      double f = sin * beside[i];
      double b = cos * beside[i];
      double r = Math.sqrt(f * f + g * g);
      beside[i + 1] = r;
      sin = f / r;
      cos = g / r;
      g = values[i + 1] - shift;
      r = (values[i] - g) * sin + 2 * cos * b;
      shift = sin * r;
      values[i + 1] = g + shift;
      g = cos * r - b;
      rotate(vectors[i], vectors[i + 1], cos, sin);
    }
    values[first] -= shift;
    beside[first] = g;
    beside[last] = 0;
  }

  private static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int k = 0; k < x.length; k++) {
      double old = x[k];
      x[k] = cos * old - sin * y[k];
      y[k] = sin * old + cos * y[k];
    }
  }

  private static void add(double[] target, int n, double factor, double[] source) {
    for (int k = 0; k < n; k++) {
      target[k] += factor * source[k];
    }
  }

  static double dot(double[] a, double[] b, int n) {
    double sum = 0;
    for (int k = 0; k < n; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
