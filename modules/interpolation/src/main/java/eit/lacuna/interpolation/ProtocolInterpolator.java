package eit.lacuna.interpolation;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;

/** Completes observations under one protocol; prepared once, and safe to use from many threads. */
@FunctionalInterface
public interface ProtocolInterpolator {
  /** The whole symmetric adjacent matrix, for unit current. */
  MeasurementMatrix complete(Observation observed);

  /**
   * That matrix with its error bars, for a method that {@link
   * InterpolationMethod#estimatesItsError}.
   */
  default Estimate estimate(Observation observed) {
    return Estimate.of(complete(observed));
  }
}
