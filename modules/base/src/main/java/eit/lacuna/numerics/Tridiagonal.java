package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.Arrays;

/**
 * A = Q T Qᵀ for a symmetric A, with Q orthogonal and T tridiagonal.
 *
 * <p>It solves with A + λI for any λ in O(n), as an eigendecomposition would, for about a seventh
 * of the work: Q stays a product of reflections, and no eigenvector is formed.
 */
public final class Tridiagonal {
  private static final int COLUMNS_PER_TASK = 144;

  /** Row i is the unit normal, of length i, of the reflection that clears row i of A. */
  private final double[][] normals;

  private final double[] diagonal;

  /** Entry i joins i − 1 and i. */
  private final double[] beside;

  /** Reduces the symmetric matrix with this lower triangle. */
  public Tridiagonal(int size, Matrix.Entries entries) {
    double[][] rows = DenseCholesky.lowerTriangle(size, entries);
    diagonal = new double[size];
    beside = new double[size];
    normals = new double[size][];
    // The last reflection, which each row takes only when the next one needs that row anyway.
    double[] v = new double[size];
    double[] w = new double[size];
    for (int i = size - 1; i >= 0; i--) {
      reflectRow(rows[i], i, v, w);
      diagonal[i] = rows[i][i];
      double[] normal = Arrays.copyOf(rows[i], i);
      normals[i] = normal;
      rows[i] = normal;
      double length = Math.sqrt(Kernels.dot(normal, normal));
      if (length > 0) {
        beside[i] = -Math.copySign(length, normal[i - 1]);
        normal[i - 1] -= beside[i];
        Kernels.scale(normal, 1 / Math.sqrt(Kernels.dot(normal, normal)));
      }
      w = reflectAndMultiply(rows, v, w, normal);
      v = normal;
    }
  }

  /** T + λI = L D Lᵀ. */
  public final class Shifted {
    private final double[] multipliers = new double[diagonal.length];
    private final double[] inversePivots = new double[diagonal.length];
    private final double logDeterminant;

    private Shifted(double shift) {
      double sum = 0;
      for (int i = 0; i < diagonal.length; i++) {
        multipliers[i] = i == 0 ? 0 : beside[i] * inversePivots[i - 1];
        double pivot = diagonal[i] + shift - multipliers[i] * beside[i];
        inversePivots[i] = 1 / pivot;
        sum += Math.log(pivot);
      }
      logDeterminant = sum;
    }

    /** Not finite unless the matrix is positive definite. */
    public double logDeterminant() {
      return logDeterminant;
    }

    /** bᵀ (T + λI)⁻¹ b. */
    public double quadraticForm(double[] b) {
      double sum = 0;
      double forward = 0;
      for (int i = 0; i < b.length; i++) {
        forward = b[i] - multipliers[i] * forward;
        sum += forward * forward * inversePivots[i];
      }
      return sum;
    }

    /** (T + λI)⁻¹ b. */
    public double[] solve(double[] b) {
      double[] x = b.clone();
      for (int i = 1; i < x.length; i++) {
        x[i] -= multipliers[i] * x[i - 1];
      }
      for (int i = x.length - 1; i >= 0; i--) {
        x[i] = x[i] * inversePivots[i] - (i + 1 < x.length ? multipliers[i + 1] * x[i + 1] : 0);
      }
      return x;
    }
  }

  /** Factors T + λI. */
  public Shifted plus(double shift) {
    return new Shifted(shift);
  }

  /** Qᵀ x. */
  public double[] reduce(double[] x) {
    double[] result = x.clone();
    for (int i = normals.length - 1; i > 0; i--) {
      Kernels.reflect(result, normals[i]);
    }
    return result;
  }

  /** Qᵀ B, for blocks of columns that stay in the processor's cache. */
  public Matrix reduce(Matrix b) {
    double[][] rows = b.toArray();
    Parallel.forRanges(
        b.columns(),
        COLUMNS_PER_TASK,
        (from, to) -> {
          double[][] block = new double[rows.length][];
          Arrays.setAll(block, i -> Arrays.copyOfRange(rows[i], from, to));
          for (int i = normals.length - 1; i > 0; i--) {
            double[] along = new double[to - from];
            Kernels.addCombination(along, along.length, normals[i], block, 0, i);
            for (int j = 0; j < i; j++) {
              Kernels.add(block[j], along.length, -2 * normals[i][j], along);
            }
          }
          for (int i = 0; i < rows.length; i++) {
            System.arraycopy(block[i], 0, rows[i], from, to - from);
          }
        });
    return new Matrix(rows, b.columns());
  }

  /** Q y. */
  public double[] expand(double[] y) {
    double[] result = y.clone();
    for (int i = 1; i < normals.length; i++) {
      Kernels.reflect(result, normals[i]);
    }
    return result;
  }

  /**
   * Makes the leading block H A H = A − v wᵀ − w vᵀ, and in the same pass over its memory finds the
   * w of the next normal u, which is 2 (A u − (uᵀA u) u).
   */
  private static double[] reflectAndMultiply(double[][] rows, double[] v, double[] w, double[] u) {
    double[] next = new double[u.length];
    for (int from = 0, to = u.length % 4; to <= u.length; from = to, to += 4) {
      for (int j = from; j < to; j++) {
        reflectRow(rows[j], j, v, w);
      }
      if (from > 0) {
        Kernels.addCombination(next, from, u, rows, from, to);
        dotFour(rows, from, u, next);
      }
      for (int j = from; j < to; j++) {
        for (int k = from; k < to; k++) {
          next[j] += rows[Math.max(j, k)][Math.min(j, k)] * u[k];
        }
      }
    }
    Kernels.add(next, next.length, -Kernels.dot(u, next), u);
    Kernels.scale(next, 2);
    return next;
  }

  private static void reflectRow(double[] row, int j, double[] v, double[] w) {
    double vj = v[j];
    double wj = w[j];
    for (int k = 0; k < j + 1; k++) {
      row[k] -= vj * w[k] + wj * v[k];
    }
  }

  /** The first j entries of u times those of rows j to j + 3, which so share each load of u. */
  private static void dotFour(double[][] rows, int j, double[] u, double[] products) {
    double[] a = rows[j];
    double[] b = rows[j + 1];
    double[] c = rows[j + 2];
    double[] d = rows[j + 3];
    double p = 0;
    double q = 0;
    double r = 0;
    double s = 0;
    for (int k = 0; k < j; k++) {
      double x = u[k];
      p += a[k] * x;
      q += b[k] * x;
      r += c[k] * x;
      s += d[k] * x;
    }
    products[j] = p;
    products[j + 1] = q;
    products[j + 2] = r;
    products[j + 3] = s;
  }
}
