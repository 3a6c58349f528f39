package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.ReferenceFit;
import eit.lacuna.linearized.Linearized;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Wording;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A recording's frames, sorted into noise and signal. Only those with a signal decide the method
 * and its weights, for the commands and for the library alike.
 */
final class Screening {
  private static final String REGULARISATION = "regularization";

  /** The frames, counted from 0, that hold nothing but noise or rounding. */
  final BitSet noiseOnly = new BitSet();

  private final Pipeline asked;
  private final MeasurementMatrix model;
  private final SignalTest test;
  private final FrameSource signal;

  /** The frames are those of the recording, as the methods see them. */
  Screening(Pipeline asked, Recording recording, FrameSource frames) {
    this.asked = asked;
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
  }

  /** The frames, counted from 0, that are not blank. */
  static List<Integer> present(Recording recording) {
    return IntStream.range(0, recording.frames())
        .filter(frame -> !recording.isBlank(frame))
        .boxed()
        .toList();
  }

  /** Names the frames that have no signal. */
  void tell(Notices notes) {
    if (!noiseOnly.isEmpty()) {
      notes.add(
          signal.frames() == 0
              ? ImageNotes.NO_SIGNAL.of()
              : ImageNotes.QUIET_FRAMES.of(
                  noiseOnly.cardinality(),
                  Wording.ranges(noiseOnly.stream().map(frame -> frame + 1))));
    }
  }

  Suitability suitability() {
    return Suitability.of(asked, signal);
  }

  /** With the linearised method's penalty taken from the data, unless the user has given it. */
  Pipeline regularised(Pipeline chosen, Notices notes) {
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
