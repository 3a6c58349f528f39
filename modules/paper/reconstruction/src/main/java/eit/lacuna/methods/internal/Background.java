package eit.lacuna.methods.internal;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Tells a uniform change of the background from the change inside the body.
 *
 * <p>The eigenvalues of V relative to U fall off quickly for a change that keeps away from the
 * wall. A uniform change adds the same to all of them. So it is the value at which they crowd.
 */
public final class Background {
  /**
   * A matrix as if the background had not changed.
   *
   * @param ratio the background's conductivity over σ₀
   */
  public record Split(Matrix local, double ratio) {}

  /** A background that conducts over twenty times better than the model is no drift. */
  private static final double LEAST_RESISTANCE = 0.05;

  private final Matrix reference;
  private final Matrix whitening;

  /** For the matrices of a problem. */
  public Background(Problem problem) {
    reference =
        problem.shared(
            Matrix.class,
            Background.class,
            () -> problem.sensitivity().derivative(problem.reference().background()::at).times(-1));
    whitening = Spectrum.onZeroSumVectors(reference).scaledVectors(value -> 1 / Math.sqrt(value));
  }

  /** The symmetric part of a difference, split. */
  public Split split(MeasurementMatrix difference) {
    Matrix v = difference.values().symmetricPart();
    double[] values =
        Spectrum.of(whitening.transpose().times(v).times(whitening)).values().toArray();
    int span = Math.max(1, (values.length + 1) / 4);
    int densest =
        IntStream.range(0, values.length - span)
            .boxed()
            .min(Comparator.comparingDouble(i -> values[i] - values[i + span]))
            .orElseThrow();
    double drift = Math.max(LEAST_RESISTANCE - 1, values[densest + span / 2]);
    return new Split(v.minus(reference.times(drift)).times(1 / (1 + drift)), 1 / (1 + drift));
  }
}
