package eit.lacuna.reconstruction;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;

/**
 * Turns observations under one protocol into images; prepared once, and safe to use from many
 * threads.
 */
@FunctionalInterface
public interface ProtocolReconstructor {
  /**
   * One value per pixel.
   *
   * @param completed the whole matrix; only a method that {@link
   *     ReconstructionMethod#needsCompleteMatrix} may rely on it
   * @param noiseLevel δ, the error of the matrix relative to its Frobenius norm
   */
  PixelImage reconstruct(Observation observed, MeasurementMatrix completed, double noiseLevel);
}
