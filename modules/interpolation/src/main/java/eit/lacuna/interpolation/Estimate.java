package eit.lacuna.interpolation;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import java.util.Optional;

/**
 * A completed matrix, with error bars if the method gives them.
 *
 * @param deviations the standard deviation of each entry
 * @param basis what the method has chosen for this matrix, in words; empty if it chooses nothing
 * @param doubt why the error bars may be too small; empty if no reason is known
 */
public record Estimate(
    MeasurementMatrix matrix, Optional<Matrix> deviations, String basis, String doubt) {
  /** A matrix with no error bars. */
  public static Estimate of(MeasurementMatrix matrix) {
    return new Estimate(matrix, Optional.empty(), "", "");
  }

  /** The root of the expected ‖V − V̂‖², over ‖V̂‖; NaN with no error bars. */
  public double expectedError() {
    return deviations
        .map(Matrix::frobeniusNorm)
        .map(size -> size == 0 ? 0 : size / matrix.norm())
        .orElse(Double.NaN);
  }
}
