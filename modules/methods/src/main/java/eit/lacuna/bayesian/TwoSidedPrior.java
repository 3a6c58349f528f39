package eit.lacuna.bayesian;

import eit.lacuna.measurement.Equations;
import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.function.Function;

/**
 * K_{jk,ln} = S_jl S_kn + S_jn S_kl for a weighted sum S of sensitivities: the prior of two-sided
 * interpolation, which also covers what is not linear. It is scaled to a mean observed variance of
 * 1.
 */
final class TwoSidedPrior implements Covariance {
  private final Equations equations;
  private final Matrix sum;
  private final Matrix observed;
  private final double scale;

  TwoSidedPrior(Patches patches, double[] weights) {
    equations = patches.equations;
    sum = Triangle.matrix(patches.entries.transposeTimes(weights));
    Matrix unscaled = byEquation(equations::apply);
    scale = unscaled.rows() / unscaled.trace();
    observed = unscaled.times(scale);
  }

  @Override
  public Matrix observed() {
    return observed;
  }

  @Override
  public Matrix cross() {
    return byEquation(Triangle::of).transpose().times(scale);
  }

  @Override
  public double[] variances() {
    return Triangle.of(
        Matrix.of(
            sum.rows(),
            sum.rows(),
            (j, k) -> scale * (sum.get(j, j) * sum.get(k, k) + sum.get(j, k) * sum.get(j, k))));
  }

  private Matrix unscaledTimes(double[] alpha) {
    Matrix y = equations.adjoint(alpha);
    return sum.times(y.plus(y.transpose())).times(sum);
  }

  private Matrix byEquation(Function<Matrix, double[]> list) {
    double[][] rows = new double[equations.count()][];
    Arrays.setAll(
        rows,
        i -> {
          double[] unit = new double[rows.length];
          unit[i] = 1;
          return list.apply(unscaledTimes(unit));
        });
    return Matrix.of(rows);
  }
}
