package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Pipes;
import eit.lacuna.measurement.Observation;
import eit.lacuna.repair.Repair;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import eit.lacuna.support.Wording;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A device's frames as observations of the difference V in the model's units, read one at a time.
 */
public final class Recording {
  /** Beyond this, sums of squares would overflow. */
  private static final double LARGEST = 1e100;

  private final Account account;

  /** The channels that are on no bad electrode and, if driven, are wanted and sound. */
  private final BitSet used;

  private Recording(Account account, BitSet used) {
    this.account = account;
    this.used = used;
  }

  /**
   * Opens frames. Protocol, order, gain and body are those of the likeliest {@link Account}.
   *
   * @param sources the frames and their reference; a pipe among them is read anew
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told every decision
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits, or several do
   */
  public static Recording open(Sources sources, DeviceSettings settings, Notices notes) {
    Pipes pipes = Pipes.current();
    Account account = pipes.during(() -> Account.of(sources, settings.copy(), notes));
    Reading reading = account.reading;
    DataSource source = account.file.source;
    settings.requireBadElectrodesIn(source, reading.electrodes());
    int[] blank = IntStream.range(0, reading.frames()).filter(account::isBlank).toArray();
    if (blank.length == reading.frames()) {
      throw new BadInputException(
          source, "it is blank: no frame holds a measurement", "Give frames that were measured.");
    } else if (blank.length > 0) {
      String numbers = Wording.ranges(IntStream.of(blank).map(frame -> frame + 1));
      notes.add(
          ReadingNotes.BLANK_FRAMES.of(blank.length, reading.frames(), numbers).about(source));
    }
    boolean driven = settings.driven.orElseGet(() -> DrivenValues.areUsed(account, notes));
    return new Recording(account, settings.usable(reading.protocol(), driven));
  }

  /**
   * Where the frames come from.
   *
   * @return the file and variable, as messages name them
   */
  public DataSource source() {
    return account.file.source;
  }

  /**
   * The number of electrodes, m.
   *
   * @return m
   */
  public int electrodes() {
    return account.reading.electrodes();
  }

  /**
   * The number of frames.
   *
   * @return at least 1
   */
  public int frames() {
    return account.reading.frames();
  }

  /**
   * Whether a frame holds no measurement, and so has no {@link #observation}.
   *
   * @param frame counted from 0
   * @return true if its values are all missing or, for absolute voltages, all 0 or one fill value
   */
  public boolean isBlank(int frame) {
    return account.isBlank(frame);
  }

  /**
   * Whether a frame is one of those that were chosen from this recording as its reference.
   *
   * @param frame counted from 0
   * @return false too if the reference is the mean of all
   */
  public boolean isInTheReference(int frame) {
    return account.ownReference.get(frame);
  }

  /** {@return how the files are read, and what the reference shows of the device and the body} */
  public Account account() {
    return account;
  }

  /**
   * What a common factor between the reference and a frame adds to its {@link #observation}.
   *
   * @param frame from 0 to {@link #frames} − 1
   * @param part which part of complex values to take
   * @return the difference for the factor 2; empty unless a reference is simply subtracted
   */
  public Optional<Observation> doubling(int frame, Part part) {
    DeviceSettings settings = account.file.settings;
    return settings.weighted || settings.againstModel || part == Part.IMAGINARY
        ? Optional.empty()
        : account.baseline.map(own -> own.doubling(account.reading.frame(frame), part, used));
  }

  /**
   * Whether the data has imaginary parts.
   *
   * @return true if {@link Part#IMAGINARY} can be asked for
   */
  public boolean isComplex() {
    return account.reading.imaginary().isPresent();
  }

  /**
   * The repair that {@link DeviceSettings#repair} has asked for.
   *
   * @return empty if the frames are as the device gave them
   */
  public Optional<RecordingRepair> repair() {
    return account.repair;
  }

  /**
   * Looks for electrodes and channels that fail, and changes no value.
   *
   * @param notes is told if the search is skipped for its cost
   * @param progress is told how far the search is
   * @return empty for differences, for too few frames to compare, and if it would cost too much
   */
  public Optional<RecordingRepair> findFaults(Notices notes, Progress progress) {
    Reading reading = account.reading;
    return account.baseline.isPresent()
            && reading.frames() >= Repair.LEAST_FRAMES
            && reading.arrangement().isDirect()
        ? RecordingRepair.unasked(account.file, reading, notes, progress)
        : Optional.empty();
  }

  /**
   * The real part of a frame's difference; frames count from 0.
   *
   * @param frame from 0 to {@link #frames} − 1
   * @return its channels and their values
   * @throws BadInputException if the frame has no usable value, or one that is absurdly large
   */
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
    Observation observed = account.difference(account.reading.frame(frame), part, used);
    BiFunction<String, String, BadInputException> fault =
        (problem, remedy) ->
            new BadInputException(source() + ", frame " + (frame + 1), problem, remedy);
    if (isBlank(frame)) {
      throw fault.apply("it is blank", "Use the other frames.");
    } else if (observed.protocol().size() == 0) {
      throw fault.apply(
          "no usable entry is left",
          "Check ‹bad-electrodes›, and that the frame and its reference have values in the same channels.");
    } else if (!(observed.norm() <= LARGEST)) {
      throw fault.apply(
          "a value is too large to be a voltage", "Write nan for overflowed channels.");
    }
    return observed;
  }
}
