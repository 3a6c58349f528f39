package eit.lacuna.imaging;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.ReconstructionMethod;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Makes the image of each frame of a recording.
 *
 * @deprecated use {@link Pipeline#image}
 */
@Deprecated
public final class Imager {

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
  private final Pipeline pipeline;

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
    this.pipeline = body.pipeline.method(method);
  }

  /** The number of frames. */
  public int frames() {
    return recording.frames();
  }

  /** The result for a frame, counted from 0. */
  public Result image(int frame) {
    FrameImage image = frameImage(frame);
    return new Result(
        frame + 1,
        image.pixels(),
        image.noiseLevel(),
        image.quality().reciprocityError(),
        image.quality().indefiniteness());
  }

  FrameImage frameImage(int frame) {
    IncompleteMatrix measured = recording.measured(frame, part);
    Supplier<MeasurementMatrix> asMeasured =
        () ->
            method.needsCompleteMatrix()
                ? GapFiller.asMeasured(
                    Protocol.skip(measured.electrodes(), 0, 0).observe(recording.raw(frame, part)))
                : measured.zeroFilled();
    return pipeline.stages.image(
        Observation.of(measured),
        Estimate.of(completer.map(each -> each.complete(frame, part)).orElseGet(asMeasured)),
        noiseLevel,
        List.of());
  }
}
