package eit.lacuna.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;

/**
 * Solves A x = b by generalised conjugate residuals, a Krylov method with the iterates of GMRES.
 * Commons Math has such methods only for symmetric matrices.
 */
final class MinimalResidual {
  private static final int MOST_STEPS = 80;

  private MinimalResidual() {}

  /**
   * Empty if the residual does not fall to that share of b. For an A near the identity that
   * residual is most of the error, so it is added to x.
   */
  static Optional<double[]> solve(UnaryOperator<double[]> matrix, double[] b, double tolerance) {
    double[] x = new double[b.length];
    double[] residual = b.clone();
    double enough = tolerance * tolerance * dot(b, b);
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    while (!(dot(residual, residual) <= enough)) {
      if (directions.size() == MOST_STEPS) {
        return Optional.empty();
      }
      double[] direction = residual.clone();
      double[] image = matrix.apply(direction);
      for (int i = 0; i < images.size(); i++) {
        double along = dot(image, images.get(i));
        add(image, -along, images.get(i));
        add(direction, -along, directions.get(i));
      }
      double scale = 1 / Math.sqrt(dot(image, image));
      MathArrays.scaleInPlace(scale, image);
      MathArrays.scaleInPlace(scale, direction);
      images.add(image);
      directions.add(direction);
      double step = dot(residual, image);
      add(x, step, direction);
      add(residual, -step, image);
    }
    add(x, 1, residual);
    return Optional.of(x);
  }

  static void add(double[] sum, double factor, double[] term) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Of lengths that are multiples of 4; terms in fours need not wait for each other. */
  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i += 4) {
      sum += (a[i] * b[i] + a[i + 1] * b[i + 1]) + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
    }
    return sum;
  }
}
