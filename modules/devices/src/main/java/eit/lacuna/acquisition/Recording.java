package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Pipes;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.repair.Repair;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import eit.lacuna.support.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A device's frames as observations of the difference V in the model's units, read one at a time.
 */
public final class Recording implements FrameSource {
  private final Interpretation interpretation;

  /** The channels that are on no bad electrode and, if driven, are wanted and sound. */
  private final BitSet used;

  private final List<Notice> notices;

  private final Lazy<ReferenceFit> fit = new Lazy<>();

  private Recording(Interpretation interpretation, BitSet used, List<Notice> notices) {
    this.interpretation = interpretation;
    this.used = used;
    this.notices = List.copyOf(notices);
  }

  /**
   * Opens frames. Protocol, order, polarity and gain are settled by fitting the reference to the
   * model or, with no reference, by reciprocity.
   *
   * @param sources the frames and their reference; a pipe among them is read anew
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told every decision
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Recording open(Sources sources, DeviceSettings settings, Notices notes) {
    List<Notice> kept = new ArrayList<>();
    Notices both = keeping(kept, notes);
    Pipes pipes = Pipes.current();
    Interpretation interpretation =
        pipes.during(() -> Interpretation.of(sources, settings.copy(), both));
    Reading reading = interpretation.reading();
    DataSource source = interpretation.source();
    settings.requireBadElectrodesIn(source, reading.electrodes());
    int[] blank = IntStream.range(0, reading.frames()).filter(interpretation::isBlank).toArray();
    if (blank.length == reading.frames()) {
      throw new BadInputException(
          source, "it is blank: no frame holds a measurement", "Give frames that were measured.");
    } else if (blank.length > 0) {
      String numbers = Wording.ranges(IntStream.of(blank).map(frame -> frame + 1));
      both.add(ReadingNotes.BLANK_FRAMES.of(blank.length, reading.frames(), numbers).about(source));
    }
    boolean driven = settings.driven.orElseGet(() -> DrivenValues.areUsed(interpretation, both));
    return new Recording(interpretation, settings.usable(reading.protocol(), driven), kept);
  }

  /**
   * Where the frames come from.
   *
   * @return the file and variable, as messages name them
   */
  public DataSource source() {
    return interpretation.source();
  }

  /**
   * The number of electrodes, m.
   *
   * @return m
   */
  public int electrodes() {
    return interpretation.reading().electrodes();
  }

  /**
   * The number of frames.
   *
   * @return at least 1
   */
  @Override
  public int frames() {
    return interpretation.reading().frames();
  }

  /**
   * Whether a frame holds no measurement, and so has no {@link #observation}.
   *
   * @param frame counted from 0
   * @return true if its values are all missing or, for absolute voltages, all 0 or one fill value
   */
  public boolean isBlank(int frame) {
    return interpretation.isBlank(frame);
  }

  /**
   * Whether a frame is one of those that were chosen from this recording as its reference.
   *
   * @param frame counted from 0
   * @return false too if the reference is the mean of all
   */
  public boolean isInTheReference(int frame) {
    return interpretation.ownReference().get(frame);
  }

  /**
   * The reference's absolute voltages, for fitting a model to them.
   *
   * @return in the device's units and without the driven values; empty if there is no reference, or
   *     its channels' gains are not to be trusted
   */
  public Optional<Observation> reference() {
    return interpretation.settings().normalize
        ? Optional.empty()
        : interpretation.baseline().map(Baseline::visible);
  }

  /** {@return what the reference shows of the device and the body} */
  public ReferenceFit referenceFit() {
    return fit.get(() -> new ReferenceFit(interpretation));
  }

  /**
   * Whether the data has imaginary parts.
   *
   * @return true if {@link Part#IMAGINARY} can be asked for
   */
  public boolean isComplex() {
    return interpretation.reading().imaginary().isPresent();
  }

  /**
   * The factor on the model's conductivity with which it fits the reference best, at the gain in
   * use.
   *
   * @return 1 if there is no reference
   */
  public double conductivityFactor() {
    return interpretation.baseline().map(Baseline::conductivityFactor).orElse(1.0);
  }

  /**
   * The same frames in the units of a model with other electrodes, such as those of the {@link
   * ReferenceFit#coverage}.
   *
   * @param model its matrix U(σ₀), for as many electrodes as the recording has
   * @param notes is told the gain, if that changes
   * @return a recording whose gain is fitted to that model
   */
  public Recording inUnitsOf(MeasurementMatrix model, Consumer<String> notes) {
    List<Notice> kept = new ArrayList<>(notices);
    Interpretation refitted = interpretation.against(model, keeping(kept, Notices.of(notes)));
    return new Recording(refitted, used, kept);
  }

  /**
   * The repair that {@link DeviceSettings#repair} has asked for.
   *
   * @return empty if the frames are as the device gave them
   */
  public Optional<RecordingRepair> repair() {
    return interpretation.repair();
  }

  /**
   * Looks for electrodes and channels that fail, and changes no value.
   *
   * @param notes is told if the search is skipped for its cost
   * @param progress is told how far the search is
   * @return empty for differences, for too few frames to compare, and if it would cost too much
   */
  public Optional<RecordingRepair> findFaults(Notices notes, Progress progress) {
    Reading reading = interpretation.reading();
    return interpretation.baseline().isPresent()
            && reading.frames() >= Repair.LEAST_FRAMES
            && reading.arrangement().isDirect()
        ? RecordingRepair.unasked(interpretation.file(), reading, notes, progress)
        : Optional.empty();
  }

  /**
   * Every decision that was made on opening.
   *
   * @return remarks and warnings, in order
   */
  public List<Notice> notices() {
    return notices;
  }

  /**
   * The real part of a frame's difference; frames count from 0.
   *
   * @param frame from 0 to {@link #frames} − 1
   * @return its channels and their values
   * @throws BadInputException if the frame has no usable value, or one that is absurdly large
   */
  @Override
  public Observation observation(int frame) {
    return observation(frame, Part.REAL);
  }

  /**
   * A frame's difference, without gaps, bad electrodes and unsound driven values; frames count from
   * 0.
   *
   * @param frame from 0 to {@link #frames} − 1
   * @param part which part of complex values to take
   * @return its channels and their values
   * @throws BadInputException if the frame has no usable value, or one that is absurdly large
   */
  public Observation observation(int frame, Part part) {
    Observation observed =
        interpretation.difference(interpretation.reading().frame(frame), part, used);
    BiFunction<String, String, BadInputException> fault =
        (problem, remedy) ->
            new BadInputException(source() + ", frame " + (frame + 1), problem, remedy);
    if (isBlank(frame)) {
      throw fault.apply("it is blank", "Use the other frames.");
    } else if (observed.protocol().size() == 0) {
      throw fault.apply(
          "no usable entry is left",
          "Check ‹bad-electrodes›, and that the frame and its reference have values in the same channels.");
    } else if (!(observed.norm() <= DeviceLimits.LARGEST)) {
      throw fault.apply(
          "a value is too large to be a voltage", "Write nan for overflowed channels.");
    }
    return observed;
  }

  private static Notices keeping(List<Notice> kept, Notices notes) {
    return notice -> {
      kept.add(notice);
      notes.add(notice);
    };
  }
}
