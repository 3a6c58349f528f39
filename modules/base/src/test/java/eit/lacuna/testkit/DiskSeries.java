package eit.lacuna.testkit;

import java.util.function.IntToDoubleFunction;

/** Closed forms for the unit disk with m point electrodes, summed as Fourier series. */
public final class DiskSeries {
  private static final int TERMS = 600;

  private DiskSeries() {}

  /** S_B for the centred disk B of that radius. */
  public static double[][] boundSensitivity(int m, double radius) {
    return sum(m, n -> -Math.pow(radius, 2 * n));
  }

  /** V for a centred inclusion of that radius and conductivity. */
  public static double[][] difference(int m, double radius, double conductivity) {
    return sum(
        m,
        n -> {
          double q = Math.pow(radius, 2 * n) * (conductivity - 1) / (conductivity + 1);
          return -2 * q / (1 + q);
        });
  }

  /** Σ weight(n) c_jk(n), the matrix of any change that is symmetric about the centre. */
  public static double[][] sum(int m, IntToDoubleFunction weight) {
    double[] byGap = new double[m];
    for (int n = TERMS; n >= 1; n--) {
      double size = weight.applyAsDouble(n) * 4 * Math.pow(Math.sin(Math.PI * n / m), 2);
      for (int gap = 0; gap < m; gap++) {
        byGap[gap] += size * Math.cos(2 * Math.PI * (n * gap % m) / m) / (Math.PI * n);
      }
    }
    double[][] matrix = new double[m][m];
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < m; k++) {
        matrix[j][k] = byGap[Math.abs(j - k)];
      }
    }
    return matrix;
  }
}
