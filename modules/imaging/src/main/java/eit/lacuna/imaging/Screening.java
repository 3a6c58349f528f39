package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.ReferenceFit;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.linearized.Linearized;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Wording;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A recording's frames, sorted into noise and signal. Only those with a signal decide the method
 * and its weights, for the commands and for the library alike; all are then imaged by that method.
 */
final class Screening {
  /** Marks an image whose zeros are Lacuna's, and not the method's. */
  static final Notice NO_SIGNAL = ImageNotes.QUIET_FRAME.of();

  private static final String REGULARISATION = "regularization";

  /** The frames, counted from 0, that hold nothing but noise or rounding. */
  private final BitSet noiseOnly = new BitSet();

  private final Pipeline asked;
  private final FrameSource frames;
  private final MeasurementMatrix model;
  private final SignalTest test;
  private final FrameSource signal;
  private final Pipeline chosen;

  /** The frames are those of the recording, as the methods see them. */
  Screening(Pipeline asked, Recording recording, FrameSource frames, Notices notes) {
    this.asked = asked;
    this.frames = frames;
    model = asked.model.forward().measurements();
    test = new SignalTest(model, asked::boundSensitivity, () -> asked.problem().sensitivity());
    List<Integer> present = present(recording);
    List<Boolean> quiet =
        Parallel.map(
            present,
            frame ->
                !asked.imager().isAbsolute()
                    && isNoise(frames.observation(frame), recording.isInTheReference(frame)));
    IntStream.range(0, present.size()).filter(quiet::get).map(present::get).forEach(noiseOnly::set);
    int[] clear =
        present.stream().mapToInt(frame -> frame).filter(frame -> !noiseOnly.get(frame)).toArray();
    int[] deciding =
        IntStream.of(clear).allMatch(recording::isInTheReference)
            ? clear
            : IntStream.of(clear).filter(frame -> !recording.isInTheReference(frame)).toArray();
    signal = FrameSource.of(deciding.length, i -> frames.observation(deciding[i]));
    if (!noiseOnly.isEmpty()) {
      String numbers = Wording.ranges(noiseOnly.stream().map(frame -> frame + 1));
      notes.add(
          deciding.length == 0
              ? ImageNotes.NO_SIGNAL.of()
              : ImageNotes.QUIET_FRAMES.of(noiseOnly.cardinality(), numbers));
    }
    Options options = asked.options;
    Pipeline method =
        options.imagerStated || options.completion.isEmpty()
            ? asked
            : options.progress.during("Checking the frames", this::suitability).told(notes);
    chosen = regularised(method, notes);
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

  /** The frames, counted from 0, that are not blank. */
  static List<Integer> present(Recording recording) {
    return IntStream.range(0, recording.frames())
        .filter(frame -> !recording.isBlank(frame))
        .boxed()
        .toList();
  }

  Suitability suitability() {
    return Suitability.of(asked, signal);
  }

  /** With the linearised method's penalty taken from the data, unless the user has given it. */
  private Pipeline regularised(Pipeline chosen, Notices notes) {
    if (!(chosen.imager().method() instanceof Linearized)
        || asked.imager().isGiven(REGULARISATION)) {
      return chosen;
    }
    Pipeline smoothed = smoothed(chosen, notes);
    ChannelNoise noise = ChannelNoise.of(signal, model, test::isNoise);
    if (!noise.noisy().isEmpty()) {
      List<String> numbers = noise.noisy().stream().map(l -> String.valueOf(l + 1)).toList();
      notes.add(ImageNotes.NOISY_ELECTRODES.of(String.join(",", numbers)));
    }
    if (noise.typical() > Limits.NOTABLE_NOISE) {
      notes.add(ImageNotes.WEIGHTED.of(noise.typical()));
    }
    return smoothed.with(options -> options.channelNoise = noise.variances());
  }

  /** With a far larger penalty, if the body is unlike the model and none is given. */
  static Pipeline smoothed(Pipeline chosen, Notices notes) {
    if (!(chosen.imager().method() instanceof Linearized)
        || chosen.imager().isGiven(REGULARISATION)
        || !chosen.options.referenceShows(ReferenceFit::isOfAnotherBody)) {
      return chosen;
    }
    notes.add(ImageNotes.SMOOTHED.of(Limits.CHEST_REGULARISATION));
    return chosen.set("linearized." + REGULARISATION, Limits.CHEST_REGULARISATION);
  }

  /**
   * The reference's own frames also differ by a slow drift, which is no reason to image their
   * noise.
   */
  private boolean isNoise(Observation observed, boolean inTheReference) {
    return (inTheReference && observed.reciprocityError().orElse(0) > Limits.MOSTLY_NOISE)
        || test.isNoise(observed);
  }
}
