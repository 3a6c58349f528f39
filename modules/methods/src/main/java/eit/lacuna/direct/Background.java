package eit.lacuna.direct;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.support.Notice;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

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
  record Split(Matrix local, double ratio) {}

  /** A background that conducts over twenty times better than the model is no drift. */
  private static final double LEAST_RESISTANCE = 0.05;

  /**
   * What a drift leaves of the measured values is no more than a model's error below this share.
   */
  private static final double ALL_DRIFT = 0.05;

  private static final double OUTWEIGHED = 1.0 / 3;

  private static final Notice.Kind ONLY_DRIFT =
      Notice.warning(
          "only-drift",
          "a uniform change of the background by {drift:%} explains the data, so the image is empty; if there is an inclusion, take a reference from nearer in time");
  private static final Notice.Kind MOSTLY_DRIFT =
      Notice.warning(
          "mostly-drift",
          "most of the data is a uniform change of the background by {drift:%}, and what is left of it can widen or distort the image; compare ‹method linearized›");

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

  /**
   * The change inside the body, for a method whose image has no scale of its own and would show any
   * remainder. It is 0 if the drift explains the measured values, and the user is warned of a drift
   * that outweighs the rest.
   */
  public Matrix inside(Observation observed, Context context) {
    Split split = split(context.matrix());
    // The driven values depend on the electrodes' size, so a drift's part in them is not well
    // known.
    Observation seen = observed.protocol().isMostlyDriven() ? observed : observed.withoutDriven();
    double[] uniform = seen.protocol().valuesOf(new MeasurementMatrix(reference));
    double cosine = seen.norm() > 0 ? MathArrays.cosAngle(uniform, seen.values()) : 0;
    if (1 - cosine * cosine < ALL_DRIFT * ALL_DRIFT) {
      context.notes().add(ONLY_DRIFT.of(split.ratio() - 1));
      return split.local().times(0);
    }
    if (split.local().frobeniusNorm() < OUTWEIGHED * context.matrix().norm()) {
      context.notes().add(MOSTLY_DRIFT.of(split.ratio() - 1));
    }
    return split.local();
  }

  /** The symmetric part of a difference, split. */
  Split split(MeasurementMatrix difference) {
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
