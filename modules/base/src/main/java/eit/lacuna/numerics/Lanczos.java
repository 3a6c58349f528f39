package eit.lacuna.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The Lanczos method, for when a whole {@link Spectrum} is too dear. */
final class Lanczos {
  private static final double TOLERANCE = 1e-12;
  private static final int STEPS_PER_CHECK = 4;

  private Lanczos() {}

  /** Of a positive semidefinite n × n matrix, which is given by its product with a vector. */
  static double largestEigenvalue(int n, UnaryOperator<double[]> product) {
    List<double[]> basis = new ArrayList<>();
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    // Any start will do that no symmetry makes orthogonal to the leading eigenvector.
    double[] next =
        IntStream.rangeClosed(1, n).mapToDouble(i -> Math.sin((double) i * i)).toArray();
    double length = Math.sqrt(Kernels.dot(next, next));
    double estimate = 0;
    for (int step = 0; ; step++) {
      Kernels.scale(next, 1 / length);
      basis.add(next);
      next = product.apply(next);
      diagonal[step] = Kernels.dot(next, basis.get(step));
      for (int i = step; i >= 0; i--) {
        Kernels.add(next, n, -Kernels.dot(next, basis.get(i)), basis.get(i));
      }
      length = Math.sqrt(Kernels.dot(next, next));
      beside[step] = length;
      boolean exhausted = step == n - 1 || length <= TOLERANCE * Math.max(estimate, diagonal[0]);
      if (exhausted || step % STEPS_PER_CHECK == STEPS_PER_CHECK - 1) {
        double previous = estimate;
        Matrix.Entries reduced =
            (i, j) -> i == j ? diagonal[i] : Math.abs(i - j) == 1 ? beside[Math.min(i, j)] : 0;
        estimate = Spectrum.of(Matrix.of(step + 1, step + 1, reduced)).largest();
        if (exhausted || estimate - previous <= TOLERANCE * estimate) {
          return estimate;
        }
      }
    }
  }
}
