package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * C = J W Γ W Jᵀ: the linearised effect of a random conductivity change with correlation Γ, whose
 * standard deviation on each patch is a weight W. It is scaled to a mean observed variance of 1.
 */
final class LinearPrior implements Covariance {
  private final Patches patches;
  private final double[] weights;
  private final int[] used;

  /** W J under the equations, and Γ W J as triangles; a row per used patch. */
  private final Matrix observedFactor;

  private final Matrix correlated;
  private final Matrix observed;
  private final double scale;

  LinearPrior(Patches patches, double[] weights) {
    this.patches = patches;
    this.weights = weights;
    used = IntStream.range(0, weights.length).filter(p -> weights[p] > 0).toArray();
    observedFactor = weighted(patches.observed);
    correlated =
        Matrix.of(used.length, used.length, (a, b) -> patches.correlation.get(used[a], used[b]))
            .times(weighted(patches.entries));
    Matrix unscaled = observedFactor.transpose().times(patches.observe(correlated));
    scale = unscaled.rows() / unscaled.trace();
    observed = unscaled.times(scale);
  }

  @Override
  public Matrix observed() {
    return observed;
  }

  @Override
  public Matrix cross() {
    return correlated.transpose().times(observedFactor).times(scale);
  }

  @Override
  public double[] variances() {
    double[] variances = new double[correlated.columns()];
    for (int p = 0; p < used.length; p++) {
      for (int e = 0; e < variances.length; e++) {
        variances[e] +=
            scale * weights[used[p]] * patches.entries.get(used[p], e) * correlated.get(p, e);
      }
    }
    return variances;
  }

  /** The conductivity change on each patch that goes with the mean Cov(V, z) α, up to its sign. */
  double[] change(double[] alpha) {
    double[] pull = new double[weights.length];
    double[] ofUsed = observedFactor.times(alpha);
    IntStream.range(0, used.length).forEach(p -> pull[used[p]] = scale * ofUsed[p]);
    return MathArrays.ebeMultiply(weights, patches.correlation.times(pull));
  }

  private Matrix weighted(Matrix rows) {
    return Matrix.of(
        used.length, rows.columns(), (p, i) -> weights[used[p]] * rows.get(used[p], i));
  }
}
