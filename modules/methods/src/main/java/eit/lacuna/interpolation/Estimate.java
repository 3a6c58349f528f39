package eit.lacuna.interpolation;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import java.util.Optional;

/**
 * A completed matrix, with error bars if the method gives them.
 *
 * <p>It is part of the contract in {@link eit.lacuna.methods}; plug-ins import it from this
 * package.
 *
 * @param deviations the standard deviation of each entry
 * @param local the part that is due to the change in the body, if the method has told it from a
 *     drift of the background
 * @param basis what the method has chosen for this matrix, in words; empty if it chooses nothing
 * @param doubt why the error bars may be too small; empty if no reason is known
 */
public record Estimate(
    MeasurementMatrix matrix,
    Optional<Matrix> deviations,
    Optional<Estimate> local,
    String basis,
    String doubt) {
  /** A matrix with no error bars. */
  public static Estimate of(MeasurementMatrix matrix) {
    return new Estimate(matrix, Optional.empty(), Optional.empty(), "", "");
  }

  /** A matrix with each entry's standard deviation. */
  public static Estimate of(MeasurementMatrix matrix, Matrix deviations) {
    return new Estimate(matrix, Optional.of(deviations), Optional.empty(), "", "");
  }

  /** What a reconstruction should see, since a drift is no change inside the bound. */
  public Estimate withoutDrift() {
    return local
        .map(part -> new Estimate(part.matrix, part.deviations, Optional.empty(), basis, doubt))
        .orElse(this);
  }

  /** The root of the expected ‖V − V̂‖², over ‖V̂‖; NaN with no error bars. */
  public double expectedError() {
    return deviations
        .map(Matrix::frobeniusNorm)
        .map(size -> size == 0 ? 0 : size / matrix.norm())
        .orElse(Double.NaN);
  }
}
