package eit.lacuna.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The largest eigenvalue of FᵀF by the Lanczos method, for when a whole {@link Spectrum} is too
 * dear.
 */
public final class Lanczos {
  private static final double TOLERANCE = 1e-12;
  private static final int STEPS_PER_CHECK = 4;

  private Lanczos() {}

  /** The square of the largest singular value of a matrix. */
  public static double squaredNorm(Matrix factor) {
    int n = factor.columns();

    List<double[]> basis = new ArrayList<>();
    double[][] projected = new double[n][n];
    // Any start will do that no symmetry makes orthogonal to the leading eigenvector.
    double[] next =
        IntStream.rangeClosed(1, n).mapToDouble(i -> Math.sin((double) i * i)).toArray();
    double length = Math.sqrt(Kernels.dot(next, next));
    double estimate = 0;
    for (int step = 0; ; step++) {
      Kernels.scale(next, 1 / length);
      basis.add(next);
      next = factor.transposeTimes(factor.times(next));
      for (int i = step; i >= 0; i--) {
        projected[step][i] = Kernels.dot(next, basis.get(i));
        projected[i][step] = projected[step][i];
        Kernels.add(next, n, -projected[step][i], basis.get(i));
      }
      length = Math.sqrt(Kernels.dot(next, next));
      boolean exhausted =
          step == n - 1 || length <= TOLERANCE * Math.max(estimate, projected[0][0]);
      if (exhausted || step % STEPS_PER_CHECK == STEPS_PER_CHECK - 1) {
        double previous = estimate;
        estimate = Spectrum.of(Matrix.of(step + 1, step + 1, (i, j) -> projected[i][j])).largest();
        if (exhausted || estimate - previous <= TOLERANCE * estimate) {
          return estimate;
        }
      }
    }
  }
}
