package eit.lacuna.linearized;

import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Minimises ‖Bᵀx − z‖² + λ‖x‖² under 0 ≤ x ≤ u, for many more unknowns than equations.
 *
 * <p>The minimiser is x = clip(B y), where y maximises the concave, piecewise quadratic dual.
 * Newton's method on the dual ends exactly once it has found which bounds hold.
 */
final class BoxLeastSquares {
  private static final int MOST_STEPS = 200;
  private static final int HALVINGS = 30;
  private static final double TOLERANCE = 1e-8;

  private final Matrix b;
  private final Matrix transposed;
  private final double lambda;

  /** B has a row per unknown. */
  BoxLeastSquares(Matrix b, double lambda) {
    this.b = b;
    this.transposed = b.transpose();
    this.lambda = lambda;
  }

  double[] solve(double[] z, double[] upper) {
    double[] y = new double[z.length];
    double[] unclipped = new double[upper.length];
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] x = clip(unclipped, upper);
      double[] gradient =
          MathArrays.ebeSubtract(
              MathArrays.ebeSubtract(z, transposed.times(x)), MathArrays.scale(lambda, y));
      if (MathArrays.safeNorm(gradient) <= TOLERANCE * MathArrays.safeNorm(z)) {
        return x;
      }
      double[] current = unclipped;
      int[] free =
          IntStream.range(0, x.length)
              .filter(i -> current[i] >= 0 && current[i] < upper[i])
              .toArray();
      Matrix curvature = Matrix.of(free.length, z.length, (i, e) -> b.get(free[i], e)).gram();
      double[] direction =
          DenseCholesky.factor(z.length, (i, j) -> curvature.get(i, j) + (i == j ? lambda : 0))
              .solve(gradient);
      double[] change = b.times(direction);
      double length =
          stepLength(
              MathArrays.linearCombination(gradient, direction),
              lambda * MathArrays.linearCombination(direction, direction),
              unclipped,
              change,
              upper);
      y = MathArrays.ebeAdd(y, MathArrays.scale(length, direction));
      unclipped = MathArrays.ebeAdd(unclipped, MathArrays.scale(length, change));
    }
    throw new BadInputException(
        "the constrained fit",
        "it has not converged in " + MOST_STEPS + " steps",
        "Use ‹method linearized›.");
  }

  double objective(double[] x, double[] z) {
    return Math.pow(MathArrays.distance(transposed.times(x), z), 2)
        + lambda * Math.pow(MathArrays.safeNorm(x), 2);
  }

  /** Where the dual's slope along a direction falls to 0, but at most 1. */
  private static double stepLength(
      double slope, double ownCurvature, double[] unclipped, double[] change, double[] upper) {
    DoublePredicate rises =
        t -> {
          double left = slope - t * ownCurvature;
          for (int i = 0; i < change.length; i++) {
            left -=
                change[i]
                    * (clip(unclipped[i] + t * change[i], upper[i]) - clip(unclipped[i], upper[i]));
          }
          return left >= 0;
        };
    double low = 0;
    double high = 1;
    if (rises.test(high)) {
      return high;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      if (rises.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private static double[] clip(double[] values, double[] upper) {
    return IntStream.range(0, values.length).mapToDouble(i -> clip(values[i], upper[i])).toArray();
  }

  private static double clip(double value, double upper) {
    return value < 0 ? 0 : Math.min(value, upper);
  }
}
