package eit.lacuna.definiteness;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;

/**
 * The two-sided monotonicity test, for changes of both signs.
 *
 * <p>If a test set C holds every pixel where σ &gt; σ₀, inequality (10) gives V ≥ α S_C for α = sup
 * (σ − σ₀). If it holds every pixel where σ &lt; σ₀, it gives V ≤ −α S_C for α = sup σ₀ (σ₀/σ − 1).
 * So the least α for which a set passes is a lower bound on the contrast that is needed if the set
 * holds the change.
 */
final class IndefiniteTest {
  /** The sign of a change. */
  enum Sign {
    /** σ &gt; σ₀, which makes V negative. */
    CONDUCTIVE(-1),
    /** σ &lt; σ₀, which makes V positive. */
    RESISTIVE(1);

    private final int ofVoltage;

    Sign(int ofVoltage) {
      this.ofVoltage = ofVoltage;
    }
  }

  private final Matrix symmetric;
  private final double shift;

  /** The test of a difference matrix whose error is at most δ‖V‖. */
  IndefiniteTest(MeasurementMatrix difference, double noiseLevel) {
    this.symmetric = difference.values().symmetricPart();
    this.shift = MonotonicityIndicator.shift(difference, noiseLevel);
  }

  /**
   * How far beyond the noise V has an eigenvalue that only a change of this sign can cause; else 0.
   */
  double evidenceOf(Sign sign) {
    Spectrum spectrum = Spectrum.of(symmetric.times(sign.ofVoltage));
    return Math.max(0, spectrum.largest() - shift - 1e-12 * spectrum.radius());
  }

  /**
   * The least contrast α with which a test set, given by its {@link BoundSensitivity#whitening},
   * can hold all change of this sign.
   */
  double leastContrast(Sign sign, Matrix whitening) {
    Matrix excess =
        symmetric.times(sign.ofVoltage).minus(Matrix.identity(symmetric.rows()).times(shift));
    return Math.max(0, Spectrum.of(whitening.times(excess).times(whitening.transpose())).largest());
  }
}
