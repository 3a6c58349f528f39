package eit.lacuna.bayesian;

import eit.lacuna.support.Lazy;
import java.util.stream.IntStream;

/** Under one prior, how likely a frame makes each level of noise and of drift. */
final class Weights {
  /** λ, the noise variance over the signal's, from 1e-11 to 10 in half decades. */
  static final double[] NOISE_LEVELS =
      IntStream.rangeClosed(-22, 2).mapToDouble(i -> Math.pow(10, i / 2.0)).toArray();

  /** b, the variance of the background's drift over the signal's. */
  static final double[] DRIFTS = {0, 1e-3, 1e-2, 0.1, 1, 10};

  /** With systematic errors, so many values hold the evidence of one independent value. */
  private static final double VALUES_PER_INDEPENDENT = 8;

  /** How much less likely, as a logarithm, an ideal experiment is to have a drift than none. */
  private static final double DRIFT_WHEN_IDEAL = 7;

  /** Or so much for each value with no noise, where a strong inclusion gains that from a drift. */
  private static final double DRIFT_PER_VALUE = 0.05;

  private final ConditionalGaussian.Fit fit;

  /** The logarithm of the prior's weight, up to a constant. */
  final double logTotal;

  private final double[] drifts = new double[DRIFTS.length];

  /** The middle of the likely noise levels. */
  private final int noise;

  private final Lazy<ConditionalGaussian.Posterior> posterior = new Lazy<>();

  Weights(ConditionalGaussian.Fit fit, DeviceErrors.Evidence errors) {
    this.fit = fit;
    double caution = errors.caution();
    double temperature = 1 + caution * (VALUES_PER_INDEPENDENT - 1);
    double whenClean = (1 - errors.relevance()) * DRIFT_PER_VALUE * fit.size();
    double ofDrift = (1 - caution) * Math.max(DRIFT_WHEN_IDEAL, whenClean);
    double[] scores = new double[NOISE_LEVELS.length * DRIFTS.length];
    double best = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < scores.length; at++) {
      int b = at % DRIFTS.length;
      scores[at] =
          logLikelihood(fit, errors, at / DRIFTS.length, b) / temperature - (b == 0 ? 0 : ofDrift);
      best = Math.max(best, scores[at]);
    }
    double total = 0;
    double level = 0;
    for (int at = 0; at < scores.length; at++) {
      double weight = Math.exp(scores[at] - best);
      int own = at / DRIFTS.length;
      total += weight;
      level += weight * own;
      drifts[at % DRIFTS.length] += weight;
    }
    for (int b = 0; b < drifts.length; b++) {
      drifts[b] /= total;
    }
    noise = (int) Math.round(level / total);
    logTotal = best + Math.log(total);
  }

  /** The norm of the noise in a z of norm 1. */
  double relativeNoise() {
    return Math.sqrt(NOISE_LEVELS[noise] * fit.scale(noise, DRIFTS.length - 1) * fit.size());
  }

  /** The probability that the background has drifted. */
  double ofDrift() {
    return 1 - drifts[0];
  }

  ConditionalGaussian.Posterior posterior() {
    return posterior.get(() -> fit.posterior(noise, drifts));
  }

  /** See {@link ConditionalGaussian.Fit#alpha}. */
  double[] alpha() {
    return fit.alpha(noise, drifts);
  }

  /**
   * That of z, and that of the redundant values if they disagree by more than this noise would make
   * them. They may well disagree by less, since errors can be symmetric.
   */
  private static double logLikelihood(
      ConditionalGaussian.Fit fit, DeviceErrors.Evidence errors, int noise, int b) {
    double excess =
        errors.noise() * errors.noise() / (fit.size() * NOISE_LEVELS[noise] * fit.scale(noise, b));
    return fit.logLikelihood(noise, b)
        - (excess > 1 ? errors.redundant() * (excess - 1 - Math.log(excess)) / 2 : 0);
  }
}
