package eit.lacuna.acquisition;

import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;

/** Which real numbers to take from complex data. */
public enum Part {
  /** The real part. */
  REAL,
  /** The imaginary part. */
  IMAGINARY,
  /** The absolute value. */
  MAGNITUDE;

  MeasurementMatrix of(ComplexMeasurement frame) {
    return switch (this) {
      case REAL -> frame.real();
      case IMAGINARY -> frame.imaginary();
      case MAGNITUDE ->
          MeasurementMatrix.of(
              frame.real().electrodes(),
              (j, k) -> Math.hypot(frame.real().get(j, k), frame.imaginary().get(j, k)));
    };
  }
}
