package eit.lacuna.interpolation;

import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;

/** Fills the gaps of measurement matrices; prepared once, and safe to use from many threads. */
@FunctionalInterface
public interface Interpolator {
  /**
   * The symmetric matrix that keeps the symmetric part of the known entries.
   *
   * @param measured a frame with the known entries for which this was prepared
   * @return the whole m × m matrix
   */
  MeasurementMatrix complete(IncompleteMatrix measured);
}
