package eit.lacuna.reconstruction;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.support.Progress;
import java.util.Optional;

/**
 * Turns observations under one protocol into images; prepared once, and safe to use from many
 * threads.
 *
 * @deprecated use {@link eit.lacuna.methods.Prepared}
 */
@Deprecated
@FunctionalInterface
public interface ProtocolReconstructor {
  /**
   * One value per pixel.
   *
   * @param observed a frame under the protocol for which this was prepared
   * @param completed the whole matrix; only a method that {@link
   *     ReconstructionMethod#needsCompleteMatrix} may rely on it
   * @param noiseLevel δ, the error of the matrix relative to its Frobenius norm
   * @return an image of the pixels for which this was prepared
   */
  PixelImage reconstruct(Observation observed, MeasurementMatrix completed, double noiseLevel);

  /**
   * The same image, with what else the method has found; a long fit tells its progress.
   *
   * @param observed as for {@link #reconstruct}
   * @param completed as for {@link #reconstruct}
   * @param noiseLevel as for {@link #reconstruct}
   * @param progress is told of the steps of the fit
   * @return the image; it has no findings unless this is overridden
   */
  default Reconstruction explain(
      Observation observed, MeasurementMatrix completed, double noiseLevel, Progress progress) {
    return new Reconstruction(reconstruct(observed, completed, noiseLevel), Optional.empty());
  }

  /**
   * Serves a method that is written for any protocol as its {@link ReconstructionMethod#prepare}.
   *
   * @return a reconstructor that hands each frame's known entries to this one
   */
  default Reconstructor forFrames() {
    return frame ->
        reconstruct(Observation.of(frame.measured()), frame.completed(), frame.noiseLevel());
  }
}
