package eit.lacuna.direct;

import eit.lacuna.numerics.Matrix;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How far the inclusions reach in a direction ω, from the indicator I(τ) = ∫ v̄ (Λ − Λ₀) v with v =
 * exp(τ ω̄ ζ).
 *
 * <p>The reach is the limit of log |I| / 2τ, but electrodes allow only small τ, where that is far
 * too little. So the curve of a disk is fitted to the upper half of the usable τ. For a disk of
 * radius ρ whose centre is at c along ω, I is a constant times τ² exp(2τc) I₁(2τρ) / (τρ), with the
 * Bessel function I₁. The reach is c + ρ.
 */
final class SupportFunction {
  private static final double STEP = 0.1;
  private static final int SAMPLES = 8;
  private static final int RADII = 100;

  /** A shorter range shows no curvature. */
  private static final double LEAST_RANGE = 1;

  /** I is used while its noise is below this share of it. */
  private static final double TOLERATED = 0.05;

  private SupportFunction() {}

  /**
   * The reach in the direction of a unit complex number.
   *
   * @param change that of {@link Harmonics#changeOfMap}
   * @param noise the standard deviation of its entries
   */
  static double at(Complex direction, Harmonics harmonics, Matrix change, double noise) {
    DoubleFunction<Harmonics.Currents> probe =
        tau -> harmonics.exponential(direction.conjugate().multiply(tau));
    double end = LEAST_RANGE;
    while (end + STEP <= harmonics.reach()) {
      Harmonics.Currents currents = probe.apply(end + STEP);
      if (noise * currents.squaredNorm() > TOLERATED * currents.pair(change, currents).abs()) {
        break;
      }
      end += STEP;
    }
    double[] taus = new double[SAMPLES];
    double[] logs = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      taus[i] = end * (1 + i / (SAMPLES - 1.0)) / 2;
      Harmonics.Currents currents = probe.apply(taus[i]);
      logs[i] = Math.log(currents.pair(change, currents).abs() / (taus[i] * taus[i]));
    }
    return reachOfBestDisk(taus, logs);
  }

  private static double reachOfBestDisk(double[] taus, double[] logs) {
    double least = Double.POSITIVE_INFINITY;
    double reach = 1;
    for (int step = 1; step <= RADII; step++) {
      double radius = (double) step / RADII;
      var line = new SimpleRegression();
      for (int i = 0; i < taus.length; i++) {
        line.addData(2 * taus[i], logs[i] - Math.log(besselOverArgument(taus[i] * radius)));
      }
      if (line.getSumSquaredErrors() < least) {
        least = line.getSumSquaredErrors();
        reach = line.getSlope() + radius;
      }
    }
    return reach;
  }

  /** I₁(2x) / x, by its series. */
  private static double besselOverArgument(double x) {
    double sum = 0;
    double term = 1;
    for (int n = 1; term > 1e-15 * sum; n++) {
      sum += term;
      term *= x * x / (n * (n + 1.0));
    }
    return sum;
  }
}
