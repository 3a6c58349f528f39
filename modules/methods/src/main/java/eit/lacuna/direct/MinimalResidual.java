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

  /** Empty if the residual does not fall to that share of b. */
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
      double step = dot(residual, image);
      add(x, step, direction);
      add(residual, -step, image);
      directions.add(direction);
      images.add(image);
    }
    return Optional.of(x);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }
}
