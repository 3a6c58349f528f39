package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.Signal;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.linearized.Linearized;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Wording;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fits a method to a recording's frames, and images them. Each frame loses a factor that all its
 * values share, and is then marked as noise or signal. Those with a signal give the method its
 * weights and its bound.
 */
final class Screening {
  /** Marks the image of a frame that looks like noise. */
  static final Notice NO_SIGNAL = ImageNotes.QUIET_FRAME.of();

  private static final String REGULARISATION = "regularization";

  /** A method that finds inclusions fits a drift up to this size itself, beside the contacts. */
  private static final double FITTED_DRIFT = 0.1;

  private record Verdict(double change, boolean isNoise) {}

  private final FrameSource given;
  private final IntFunction<Optional<Observation>> doubling;
  private final MeasurementMatrix model;

  /** For each frame that is not blank, counted from 0. */
  private final Map<Integer, Verdict> verdicts = new HashMap<>();

  private final Pipeline chosen;

  /**
   * Judges all frames.
   *
   * @param frames those of the recording, as the methods see them
   * @param doubling see {@link Recording#doubling}
   */
  Screening(
      Pipeline asked,
      Recording recording,
      FrameSource frames,
      IntFunction<Optional<Observation>> doubling,
      Notices notes) {
    given = frames;
    this.doubling = doubling;
    model = asked.model.forward().measurements();
    var common =
        new CommonFactor(model, asked::boundSensitivity, recording.account().subject().isChest());
    boolean asMeasured = asked.imager().needs(Need.VALUES_AS_MEASURED);
    double least = asked.imager().offers(Offer.INCLUSIONS) ? FITTED_DRIFT : 0;
    IntFunction<Verdict> judge =
        frame -> {
          Observation observed = frames.observation(frame);
          double change =
              asMeasured
                  ? 0
                  : doubling.apply(frame).map(unit -> common.change(observed, unit)).orElse(0.0);
          change = Math.abs(change) > least ? change : 0;
          return new Verdict(
              change,
              !asked.imager().isAbsolute()
                  && isNoise(without(change, frame, observed), recording.isInTheReference(frame)));
        };
    List<Integer> present = present(recording);
    List<Verdict> all = Parallel.map(present, judge::apply);
    IntStream.range(0, present.size()).forEach(i -> verdicts.put(present.get(i), all.get(i)));
    tell(present, notes);
    List<Integer> clear = present.stream().filter(frame -> !verdict(frame).isNoise()).toList();
    List<Integer> own = clear.stream().filter(frame -> !recording.isInTheReference(frame)).toList();
    List<Integer> deciding = own.isEmpty() ? clear : own;
    FrameSource signal = new FrameSource(deciding.size(), i -> observation(deciding.get(i)));
    int m = recording.electrodes();
    if (m > new Linearized().description().mostElectrodes()) {
      chosen = asked.with(Options::askForTheTest);
      if (!chosen.imager().equals(asked.imager())) {
        notes.add(ImageNotes.MANY_ELECTRODES.of(m));
      }
    } else if (asked.imager().method() instanceof Linearized) {
      chosen = regularised(asked, recording, signal, notes);
    } else if (asked.imager().needs(Need.ONE_SIGN) && asked.options.bound.isEmpty()) {
      Pipeline overview = asked.method(Configured.of(new Linearized()));
      chosen =
          widened(asked, regularised(overview, recording, signal, Notices.NONE), signal, notes);
    } else {
      chosen = asked;
    }
  }

  /**
   * The image of a frame; a matrix that was completed from its values as measured is used if they
   * were.
   */
  FrameImage image(int frame, Optional<Estimate> completed) {
    Verdict verdict = verdict(frame);
    boolean isAsCompleted = verdict.change() == 0 && chosen.options.beyond.isEmpty();
    FrameImage image =
        chosen.stages.image(observation(frame), isAsCompleted ? completed : Optional.empty());
    return verdict.isNoise() ? image.markedAsNoise() : image;
  }

  /** The frames, counted from 0, that are not blank. */
  static List<Integer> present(Recording recording) {
    return IntStream.range(0, recording.frames())
        .filter(frame -> !recording.isBlank(frame))
        .boxed()
        .toList();
  }

  private Verdict verdict(int frame) {
    return verdicts.getOrDefault(frame, new Verdict(0, false));
  }

  private Observation observation(int frame) {
    return without(verdict(frame).change(), frame, given.observation(frame));
  }

  /** As if the frame's values had been divided by 1 + change. */
  private Observation without(double change, int frame, Observation observed) {
    if (change == 0) {
      return observed;
    }
    double[] common = MathArrays.scale(change, doubling.apply(frame).orElseThrow().values());
    return Observation.of(
        observed.protocol(),
        MathArrays.scale(1 / (1 + change), MathArrays.ebeSubtract(observed.values(), common)));
  }

  private void tell(List<Integer> present, Notices notes) {
    DoubleSummaryStatistics changes =
        verdicts.values().stream()
            .mapToDouble(Verdict::change)
            .filter(change -> change != 0)
            .summaryStatistics();
    if (changes.getCount() > 0) {
      notes.add(
          ImageNotes.COMMON_FACTOR.of(
              changes.getMin(),
              changes.getCount() > 1 ? changes.getMax() : Double.NaN,
              changes.getCount(),
              present.size() > 1 ? present.size() : ""));
    }
    int[] quiet =
        present.stream()
            .filter(frame -> verdict(frame).isNoise())
            .mapToInt(frame -> frame + 1)
            .toArray();
    if (quiet.length > 0) {
      notes.add(
          quiet.length == present.size()
              ? ImageNotes.NO_SIGNAL.of()
              : ImageNotes.QUIET_FRAMES.of(quiet.length, Wording.ranges(IntStream.of(quiet))));
    }
  }

  /** With the linearised method's penalty taken from the data, unless the user has given it. */
  private Pipeline regularised(
      Pipeline asked, Recording recording, FrameSource signal, Notices notes) {
    if (asked.imager().isGiven(REGULARISATION)) {
      return asked;
    }
    Pipeline smoothed = asked;
    if (recording.account().isOfAnotherBody()) {
      notes.add(ImageNotes.SMOOTHED.of(Limits.CHEST_REGULARISATION));
      smoothed = asked.set("linearized." + REGULARISATION, Limits.CHEST_REGULARISATION);
    }
    ChannelNoise noise = ChannelNoise.of(signal, model, frame -> isNoise(frame, false));
    if (!noise.noisy().isEmpty()) {
      List<String> numbers = noise.noisy().stream().map(l -> String.valueOf(l + 1)).toList();
      notes.add(ImageNotes.NOISY_ELECTRODES.of(String.join(",", numbers)));
    }
    if (noise.typical() > Limits.NOTABLE_NOISE) {
      notes.add(ImageNotes.WEIGHTED.of(noise.typical()));
    }
    return smoothed.with(options -> options.channelNoise = noise.variances());
  }

  /** With a bound that takes in whatever an overview shows, in any frame, outside the usual one. */
  private static Pipeline widened(
      Pipeline asked, Pipeline overview, FrameSource signal, Notices notes) {
    CellSet usual = asked.problem().boundCells();
    IntFunction<CellSet> outside =
        frame -> {
          PixelImage image = overview.image(signal.observation(frame)).pixels();
          // The rim of a blob inside the bound may reach over it, but no top of one does.
          boolean reaches =
              image.above(2 * Limits.STRONG).stream().anyMatch(cell -> !usual.contains(cell));
          return CellSet.of(
              image.above(Limits.STRONG).stream().filter(cell -> reaches && !usual.contains(cell)));
        };

    CellSet beyond =
        CellSet.of(
            Parallel.mapRange(signal.frames(), outside).stream().flatMapToInt(CellSet::stream));
    if (beyond.size() == 0) {
      return asked;
    }
    notes.add(ImageNotes.WIDER_BOUND.of());
    return asked.with(options -> options.beyond = Optional.of(beyond));
  }

  /** The reference's own frames also differ by a slow drift, which is no signal. */
  private boolean isNoise(Observation observed, boolean inTheReference) {
    return (inTheReference && observed.reciprocityError().orElse(0) > Signal.MOSTLY_NOISE)
        || Signal.isAbsent(ChannelNoise.used(observed), model);
  }
}
