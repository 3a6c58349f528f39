package eit.lacuna.imaging;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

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

  static Quality of(Observation observed, Optional<Estimate> whole) {
    return new Quality(
        observed.norm(),
        observed.reciprocityError().orElse(Double.NaN),
        whole.map(each -> each.matrix().indefiniteness()).orElse(Double.NaN),
        whole.map(Estimate::expectedError).orElse(Double.NaN));
  }

  /** Whether the values contradict each other by more than the monotonicity test can bear. */
  boolean isInconsistent() {
    return reciprocityError > Limits.INCONSISTENT;
  }

  /** Whether the change seems to have both signs. */
  boolean isIndefinite() {
    return indefiniteness > Limits.INDEFINITE;
  }

  /** The noise that is known, or else shows in the values. */
  double noise(OptionalDouble known, DoubleSupplier gain) {
    return known.orElseGet(
        () ->
            Double.isNaN(reciprocityError)
                ? Limits.ASSUMED_NOISE
                : gain.getAsDouble() * reciprocityError);
  }

  /** δ: that noise or a larger expected error, within limits. */
  double delta(double noise) {
    return Math.max(Limits.LEAST_NOISE, Math.min(1, expectedError > noise ? expectedError : noise));
  }
}
