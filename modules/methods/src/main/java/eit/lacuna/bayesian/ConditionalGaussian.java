package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Tridiagonal;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * V given z = E(V) + noise, when V has the covariance s (C + b u uᵀ) and the noise s λ I.
 *
 * <p>One reduction of C serves every noise level λ, and the drift u enters as an update of rank
 * one. The scale s is estimated from z in closed form, so the result scales with the data.
 */
final class ConditionalGaussian {
  /**
   * What z says of V.
   *
   * @param local V less its drift
   */
  record Posterior(Moments whole, Moments local) {}

  /**
   * At one noise level: what is left of each entry's variance, and of the drift, once z is known.
   */
  @SuppressWarnings("ArrayRecordComponent") // Remainders are never compared.
  private record Remainder(double[] variance, double[] drift) {}

  private final Covariance prior;
  private final double[] drift;
  private final double[] driftVariances;
  private final Tridiagonal reduction;
  private final List<Tridiagonal.Shifted> systems;

  /** For each noise level, (T + λI)⁻¹ Qᵀu and its product with Qᵀu. */
  private final Matrix solvedDrift;

  private final double[] driftNorms;
  private final Matrix logDeterminants;
  private final Lazy<Matrix> reducedCross = new Lazy<>();
  private final Memo<Integer, Remainder> remainders = new Memo<>();

  /**
   * Prepares for some values of λ and of b.
   *
   * @param drift u as a {@link Triangle}
   * @param observedDrift u under the equations
   */
  ConditionalGaussian(
      Covariance prior,
      double[] drift,
      double[] observedDrift,
      double[] noiseLevels,
      double[] driftVariances) {
    this.prior = prior;
    this.drift = drift;
    this.driftVariances = driftVariances;
    reduction = new Tridiagonal(observedDrift.length, prior.observed());
    systems = Arrays.stream(noiseLevels).mapToObj(reduction::plus).toList();
    double[] reduced = reduction.reduce(observedDrift);
    solvedDrift =
        Matrix.of(systems.stream().map(system -> system.solve(reduced)).toArray(double[][]::new));
    driftNorms = systems.stream().mapToDouble(each -> each.quadraticForm(reduced)).toArray();
    logDeterminants =
        Matrix.of(
            noiseLevels.length,
            driftVariances.length,
            (noise, b) ->
                systems.get(noise).logDeterminant()
                    + Math.log1p(driftVariances[b] * driftNorms[noise]));
  }

  /** What one z says of every noise level and drift variance. */
  final class Fit {
    private final double[] reduced;
    private final double[] norms;
    private final double[] alongDrift;

    private Fit(double[] z) {
      reduced = reduction.reduce(z);
      norms = systems.stream().mapToDouble(each -> each.quadraticForm(reduced)).toArray();
      alongDrift = solvedDrift.times(reduced);
    }

    /**
     * The logarithm of the marginal likelihood at the best s, up to a constant; −∞ where rounding
     * spoils it.
     */
    double logLikelihood(int noise, int b) {
      double value =
          -(reduced.length * Math.log(scale(noise, b)) + logDeterminants.get(noise, b)) / 2;
      return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }

    /** The number of equations. */
    int size() {
      return reduced.length;
    }

    /** s. */
    double scale(int noise, int b) {
      return Math.max(
              1e-14 * norms[noise],
              norms[noise] - gain(noise, b) * alongDrift[noise] * alongDrift[noise])
          / reduced.length;
    }

    /** The α with mean = Cov(V, z) α, but for the drift. */
    double[] alpha(int noise, double[] weights) {
      return reduction.expand(solved(noise, weights));
    }

    private double[] solved(int noise, double[] weights) {
      return MathArrays.ebeSubtract(
          systems.get(noise).solve(reduced),
          MathArrays.scale(amount(noise, weights), solvedDrift.row(noise)));
    }

    /** The mean amount of u. */
    private double amount(int noise, double[] weights) {
      double amount = 0;
      for (int b = 0; b < weights.length; b++) {
        amount += weights[b] * gain(noise, b) * alongDrift[noise];
      }
      return amount;
    }

    /** The mixture over the drift variances, with weights that sum to 1. */
    Posterior posterior(int noise, double[] weights) {
      double scale = 0;
      double amount = amount(noise, weights);
      double squares = 0;
      for (int b = 0; b < weights.length; b++) {
        double own = gain(noise, b) * alongDrift[noise];
        scale += weights[b] * scale(noise, b);

        squares += weights[b] * (own * own + scale(noise, b) * gain(noise, b));
      }
      Remainder left = remainders.get(noise, () -> remainder(noise));

      double[] mean = reducedCross().transposeTimes(solved(noise, weights));
      // The drift is u times an amount with this variance; z leaves left.drift of u open.
      double ofAmount = Math.max(0, squares - amount * amount);
      double[] whole = new double[drift.length];
      double[] local = new double[drift.length];
      for (int e = 0; e < drift.length; e++) {
        whole[e] = scale * left.variance[e] + ofAmount * left.drift[e] * left.drift[e];
        local[e] = scale * left.variance[e] + ofAmount * Math.pow(left.drift[e] - drift[e], 2);
      }
      return new Posterior(
          new Moments(MathArrays.ebeAdd(mean, MathArrays.scale(amount, drift)), whole),
          new Moments(mean, local));
    }
  }

  Fit fit(double[] z) {
    return new Fit(z);
  }

  private double gain(int noise, int b) {
    return driftVariances[b] / (1 + driftVariances[b] * driftNorms[noise]);
  }

  /** Qᵀ Cov(z, V), a column per entry. */
  private Matrix reducedCross() {
    return reducedCross.get(() -> reduction.reduce(prior.cross().get()));
  }

  private Remainder remainder(int noise) {
    Matrix cross = reducedCross().transpose();
    double[] variance = prior.variances().clone();
    Arrays.setAll(
        variance, e -> Math.max(0, variance[e] - systems.get(noise).quadraticForm(cross.row(e))));
    return new Remainder(
        variance, MathArrays.ebeSubtract(drift, cross.times(solvedDrift.row(noise))));
  }
}
