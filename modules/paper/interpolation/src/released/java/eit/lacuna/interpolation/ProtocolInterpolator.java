package eit.lacuna.interpolation;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;

/**
 * Completes observations under one protocol; prepared once, and safe to use from many threads.
 *
 * @deprecated use {@code eit.lacuna.methods.Prepared}
 */
@Deprecated
@FunctionalInterface
public interface ProtocolInterpolator {
  /**
   * The whole symmetric adjacent matrix, for unit current.
   *
   * @param observed a frame under the protocol for which this was prepared
   * @return the m × m matrix
   */
  MeasurementMatrix complete(Observation observed);

  /**
   * That matrix with its error bars, for a method that {@link
   * InterpolationMethod#estimatesItsError}.
   *
   * @param observed a frame under the protocol for which this was prepared
   * @return the matrix; it has no error bars unless this is overridden
   */
  default Estimate estimate(Observation observed) {
    return Estimate.of(complete(observed));
  }
}
