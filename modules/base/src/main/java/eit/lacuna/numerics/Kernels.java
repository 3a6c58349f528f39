package eit.lacuna.numerics;

/**
 * The inner loops of all dense work.
 *
 * <p>The JIT vectorises a loop only if its body is small and every array has the same index, which
 * is why rows are separate arrays. Nothing here is fused, so all processors round alike.
 */
final class Kernels {
  private Kernels() {}

  /**
   * Zeros for n entries, and up to three more that stay unused.
   *
   * <p>With its header of 16 bytes the array then fills a multiple of 32. Rows that are made one
   * after another thus tend to be aligned alike, and a vector load seldom spans two cache lines.
   */
  static double[] paddedRow(int n) {
    return new double[((n + 1) | 3) - 1];
  }

  /** target += Σ factors[k] · sources[k] over k in [from, to), on the first n entries. */
  static void addCombination(
      double[] target, int n, double[] factors, double[][] sources, int from, int to) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      add4(
          target,
          n,
          factors[k],
          factors[k + 1],
          factors[k + 2],
          factors[k + 3],
          sources[k],
          sources[k + 1],
          sources[k + 2],
          sources[k + 3]);
    }
    for (; k < to; k++) {
      add(target, n, factors[k], sources[k]);
    }
  }

  /**
   * Takes Σ s sᵀ, over sources s in [from, to), from the rows in [first, end) of a lower triangle.
   * Four sources serve all those rows in turn, so that they stay in the processor's nearest cache.
   */
  static void subtractOuterProducts(
      double[][] triangle, int first, int end, double[][] sources, int from, int to) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      double[] a = sources[k];
      double[] b = sources[k + 1];
      double[] c = sources[k + 2];
      double[] d = sources[k + 3];
      for (int row = first; row < end; row++) {
        add4(triangle[row], row + 1, -a[row], -b[row], -c[row], -d[row], a, b, c, d);
      }
    }
    for (; k < to; k++) {
      for (int row = first; row < end; row++) {
        add(triangle[row], row + 1, -sources[k][row], sources[k]);
      }
    }
  }

  static void add(double[] target, int n, double factor, double[] source) {
    for (int i = 0; i < n; i++) {
      target[i] += factor * source[i];
    }
  }

  /** target = factor · (a − b), on as many entries as a has. */
  static void difference(double[] target, double factor, double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      target[i] = factor * (a[i] - b[i]);
    }
  }

  /** Mirrors as many entries of a vector as the unit normal has. */
  static void reflect(double[] vector, double[] normal) {
    add(vector, normal.length, -2 * dot(vector, normal, normal.length), normal);
  }

  static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Four running sums, because one would make every addition wait for the last. */
  static double dot(double[] a, double[] b, int n) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < n - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < n; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private static void add4(
      double[] target,
      int n,
      double p,
      double q,
      double r,
      double s,
      double[] a,
      double[] b,
      double[] c,
      double[] d) {
    for (int i = 0; i < n; i++) {
      target[i] += (p * a[i] + q * b[i]) + (r * c[i] + s * d[i]);
    }
  }
}
