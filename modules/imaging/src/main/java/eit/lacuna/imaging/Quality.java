package eit.lacuna.imaging;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import java.util.Optional;

/**
 * What can be told of a frame before it is imaged.
 *
 * @param size the norm of its values
 * @param reciprocityError see {@link Observation#reciprocityError}; NaN if no value is redundant
 * @param indefiniteness see {@link MeasurementMatrix#indefiniteness}; NaN if no whole matrix was
 *     needed
 * @param expectedError see {@link Estimate#expectedError}
 */
public record Quality(
    double size, double reciprocityError, double indefiniteness, double expectedError) {
  static final double INCONSISTENT = 0.12;
  private static final double INDEFINITE = 0.3;

  /** δ for data with no redundant values to estimate it from. */
  private static final double ASSUMED_NOISE = 0.01;

  /** Exactly reciprocal data still carries the errors of interpolation and of the mesh. */
  private static final double LEAST_NOISE = 1e-4;

  static Quality of(Observation observed, Optional<Estimate> whole) {
    return new Quality(
        observed.norm(),
        observed.reciprocityError().orElse(Double.NaN),
        whole.map(each -> each.matrix().indefiniteness()).orElse(Double.NaN),
        whole.map(Estimate::expectedError).orElse(Double.NaN));
  }

  /** Whether the values contradict each other by more than the monotonicity test can bear. */
  public boolean isInconsistent() {
    return reciprocityError > INCONSISTENT;
  }

  /** Whether the change seems to have both signs. */
  public boolean isIndefinite() {
    return indefiniteness > INDEFINITE;
  }

  double noiseLevel(double gain) {
    double noise = Double.isNaN(reciprocityError) ? ASSUMED_NOISE : gain * reciprocityError;
    return Math.max(LEAST_NOISE, Math.min(1, expectedError > noise ? expectedError : noise));
  }
}
