package eit.lacuna.reconstruction;

import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;

/**
 * One difference measurement, ready for any reconstruction method.
 *
 * @param measured the entries that the device gave
 * @param completed the whole matrix, interpolated or measured
 * @param noiseLevel δ, the error of the matrix relative to its Frobenius norm
 * @deprecated use {@link eit.lacuna.methods.Context}
 */
@Deprecated
public record Frame(IncompleteMatrix measured, MeasurementMatrix completed, double noiseLevel) {}
