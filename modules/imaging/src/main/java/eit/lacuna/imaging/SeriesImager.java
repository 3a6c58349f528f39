package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Images the frames of a recording by one method, which the frames that hold a signal decide. */
final class SeriesImager {

  /** Marks an image whose zeros are Lacuna's, and not the method's. */
  static final Notice NO_SIGNAL = ImageNotes.QUIET_FRAME.of();

  private final FrameSource frames;
  private final BitSet noiseOnly;
  private final Pipeline chosen;

  /** The frames are those of the recording, as the methods see them. */
  SeriesImager(Pipeline asked, Recording recording, FrameSource frames, Notices notes) {
    this.frames = frames;
    var screening = new Screening(asked, recording, frames);
    screening.tell(notes);
    noiseOnly = screening.noiseOnly;
    Options options = asked.options;
    Pipeline method =
        options.imagerStated || options.completion.isEmpty()
            ? asked
            : options.progress.during("Checking the frames", screening::suitability).told(notes);
    chosen = screening.regularised(method, notes);
  }

  /** A frame of noise alone gets the image of no change, marked as such. */
  FrameImage image(int frame, Optional<Estimate> completed) {
    Observation observed = frames.observation(frame);
    if (!noiseOnly.get(frame)) {
      return chosen.stages.image(observed, completed);
    }
    FrameImage empty =
        chosen.image(Observation.of(observed.protocol(), new double[observed.protocol().size()]));
    return new FrameImage(
        PixelImage.of(empty.pixels().mesh(), empty.pixels().pixels(), cell -> 0),
        empty.imager(),
        empty.noiseLevel(),
        Quality.of(observed, Optional.empty()),
        List.of(NO_SIGNAL),
        empty.findings(),
        observed,
        Optional.empty());
  }
}
