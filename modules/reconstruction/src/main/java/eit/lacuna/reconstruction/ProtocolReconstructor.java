package eit.lacuna.reconstruction;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.support.Progress;
import java.util.Optional;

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

  /** The same image, with what else the method has found; a long fit tells its progress. */
  default Reconstruction explain(
      Observation observed, MeasurementMatrix completed, double noiseLevel, Progress progress) {
    return new Reconstruction(reconstruct(observed, completed, noiseLevel), Optional.empty());
  }
}
