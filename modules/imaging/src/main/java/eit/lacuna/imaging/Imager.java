package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Frame;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.support.BadInputException;
import java.util.Optional;
import java.util.OptionalDouble;

/** Makes the image of each frame of a recording. */
public final class Imager {
  /** δ for data with no reciprocal entries to estimate it from. */
  private static final double ASSUMED_NOISE = 0.01;

  /** Exactly reciprocal data still carries the errors of interpolation and of the mesh. */
  private static final double LEAST_NOISE = 1e-4;

  /**
   * One frame's image and what is known of its quality.
   *
   * @param frame counted from 1
   * @param reciprocityError NaN if the data has no reciprocal entries
   * @param indefiniteness see {@link MeasurementMatrix#indefiniteness}
   */
  public record Result(
      int frame,
      PixelImage image,
      double noiseLevel,
      double reciprocityError,
      double indefiniteness) {
    /** The centre of the pixel with the largest absolute value. */
    public Point peak() {
      return image.mesh().centroid(image.peak());
    }
  }

  private final Recording recording;
  private final Part part;
  private final Optional<Completer> completer;
  private final OptionalDouble noiseLevel;
  private final ReconstructionMethod method;
  private final PreparedByGaps<Reconstructor> reconstructors;

  /**
   * An imager for one part of the data.
   *
   * @param completer empty to use the device's own driven entries
   * @param noiseLevel δ, or empty to estimate it from each frame's reciprocity error
   */
  public Imager(
      Recording recording,
      Part part,
      Body body,
      Optional<Completer> completer,
      ReconstructionMethod method,
      OptionalDouble noiseLevel) {
    this.recording = recording;
    this.part = part;
    this.completer = completer;
    this.noiseLevel = noiseLevel;
    this.method = method;
    reconstructors = new PreparedByGaps<>(known -> body.prepare(method, known));
  }

  /** The number of frames. */
  public int frames() {
    return recording.frames();
  }

  ReconstructionMethod method() {
    return method;
  }

  /** The result for a frame, counted from 0. */
  public Result image(int frame) {
    IncompleteMatrix measured = recording.measured(frame, part);
    MeasurementMatrix completed =
        completer.map(c -> c.complete(measured)).orElseGet(() -> asMeasured(frame, measured));
    OptionalDouble reciprocity = measured.reciprocityError();
    double delta =
        noiseLevel.orElse(Math.max(LEAST_NOISE, Math.min(1, reciprocity.orElse(ASSUMED_NOISE))));
    PixelImage image =
        reconstructors.get(measured.known()).reconstruct(new Frame(measured, completed, delta));
    return new Result(
        frame + 1,
        image,
        delta,
        reciprocity.orElse(Double.NaN),
        method.needsCompleteMatrix() ? completed.indefiniteness() : Double.NaN);
  }

  private MeasurementMatrix asMeasured(int frame, IncompleteMatrix measured) {
    if (!method.needsCompleteMatrix()) {
      return new MeasurementMatrix(Matrix.of(measured.symmetricRows()));
    }
    MeasurementMatrix raw = recording.raw(frame, part);
    var whole =
        MeasurementMatrix.of(
            raw.electrodes(),
            (j, k) -> Double.isFinite(raw.get(j, k)) ? raw.get(j, k) : raw.get(k, j));
    if (!Double.isFinite(whole.norm()) || measured.known().coverage() < 1) {
      throw new BadInputException(
          recording.source() + ", frame " + (frame + 1),
          "entries are missing, and --interpolation none needs them all, the driven ones too",
          "Choose an interpolation, or --method linearized.");
    }
    return whole;
  }
}
