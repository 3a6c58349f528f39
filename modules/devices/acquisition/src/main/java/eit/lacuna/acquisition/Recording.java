package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.DeviceLimits.CHEST_MISFIT;
import static eit.lacuna.acquisition.DeviceLimits.SYSTEMATIC;
import static eit.lacuna.acquisition.DeviceLimits.SYSTEMATIC_MISFIT;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Series;
import eit.lacuna.formats.internal.Pipes;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.repair.Repair;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * A device's frames as observations of the difference V in the model's units, read one at a time.
 */
public final class Recording implements FrameSource {
  private final Opening opening;
  private final Differences differences;
  private final List<Notice> notices;
  private final AdjacentView adjacent;

  private Recording(Differences differences, List<Notice> notices, AdjacentView adjacent) {
    this.opening = differences.opening();
    this.differences = differences;
    this.notices = List.copyOf(notices);
    this.adjacent = adjacent;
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
    Opening opening = pipes.during(() -> Opening.of(sources, settings.copy(), both));
    return new Recording(Differences.of(opening, both), kept, new AdjacentView(sources, pipes));
  }

  /**
   * Opens absolute frames and their reference, with everything worked out from the data.
   *
   * @param data a file, or {@code FILE.mat:VARIABLE}
   * @param reference the voltages before the change, named in the same way
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Recording open(String data, String reference) {
    return open(Sources.of(data, reference), new DeviceSettings(), Notices.NONE);
  }

  /**
   * Opens frames that are differences already; their protocol and order are settled by reciprocity.
   *
   * @param data a file or folder of differences
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told every decision
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Recording open(DataSource data, DeviceSettings settings, Consumer<String> notes) {
    return openDifferences(List.of(data), settings, notes);
  }

  /**
   * Opens absolute frames; protocol, order, polarity and gain are settled by fitting the reference
   * to the model.
   *
   * @param data a file or folder of voltages
   * @param reference the voltages before the change; several frames are averaged
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told every decision
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Recording open(
      DataSource data, DataSource reference, DeviceSettings settings, Consumer<String> notes) {
    return openVoltages(
        List.of(data), Optional.of(reference), ReferenceFrames.all(), settings, notes);
  }

  /**
   * Opens files and folders of differences as one {@link Series}.
   *
   * @param data the files and folders
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told every decision
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Recording openDifferences(
      List<DataSource> data, DeviceSettings settings, Consumer<String> notes) {
    return open(new Sources(data, Optional.empty(), Optional.empty()), settings, Notices.of(notes));
  }

  /**
   * Opens files and folders of absolute frames as one {@link Series}.
   *
   * @param data the files and folders
   * @param reference a file or folder; empty if the reference is among the data
   * @param frames those of the reference, or else of the data, whose mean is subtracted
   * @param settings what is known of the device; the rest is worked out from the data
   * @param notes is told every decision
   * @return the recording, whose frames are read when they are asked for
   * @throws BadInputException if a file cannot be read, or no protocol fits
   */
  public static Recording openVoltages(
      List<DataSource> data,
      Optional<DataSource> reference,
      ReferenceFrames frames,
      DeviceSettings settings,
      Consumer<String> notes) {
    return open(new Sources(data, reference, Optional.of(frames)), settings, Notices.of(notes));
  }

  /**
   * The ways in which an array's shape lets it be read, with the evidence for each.
   *
   * @param array the numbers of a file
   * @return lines of text for the user
   */
  public static List<String> describe(NumericArray array) {
    return Survey.of(array).lines();
  }

  /**
   * Where the frames come from.
   *
   * @return the file and variable, as messages name them
   */
  public DataSource source() {
    return opening.source();
  }

  /**
   * The number of electrodes, m.
   *
   * @return m
   */
  public int electrodes() {
    return opening.reading().electrodes();
  }

  /**
   * The number of frames.
   *
   * @return at least 1
   */
  @Override
  public int frames() {
    return opening.reading().frames();
  }

  /**
   * Whether a frame holds no measurement, and so has no {@link #observation}.
   *
   * @param frame counted from 0
   * @return true if its values are all missing or, for absolute voltages, all 0 or one fill value
   */
  public boolean isBlank(int frame) {
    return opening.isBlank(frame);
  }

  /**
   * Whether a frame is one of those that were chosen from this recording as its reference.
   *
   * @param frame counted from 0
   * @return false too if the reference is the mean of all
   */
  public boolean isInTheReference(int frame) {
    return opening.ownReference().get(frame);
  }

  /**
   * The reference's absolute voltages, for fitting a model to them.
   *
   * @return in the device's units and without the driven values; empty if there is no reference, or
   *     its channels' gains are not to be trusted
   */
  public Optional<Observation> reference() {
    return opening
        .baseline()
        .filter(unused -> !opening.settings().normalize)
        .map(Baseline::visible);
  }

  /**
   * Whether the instrument is for the chest, and its reference misses the model by more than a
   * tank's would.
   *
   * @return true if the disk is a poor model, so that images need more regularisation
   */
  public boolean isFromAChest() {
    return opening.chest()
        && opening.baseline().filter(reference -> reference.misfit() > CHEST_MISFIT).isPresent();
  }

  /**
   * Whether the data has imaginary parts.
   *
   * @return true if {@link Part#IMAGINARY} can be asked for
   */
  public boolean isComplex() {
    return opening.reading().imaginary().isPresent();
  }

  /**
   * Whether the reference breaks reciprocity by over 0.5 %, far more than noise could that left a
   * difference usable, or misses the model by over 3 %; or the model itself is the reference.
   *
   * @return false also if there is no reference
   */
  public boolean hasSystematicErrors() {
    return opening.settings().againstModel
        || opening
            .baseline()
            .filter(
                reference ->
                    reference.reciprocityError() > SYSTEMATIC
                        || reference.misfit() > SYSTEMATIC_MISFIT)
            .isPresent();
  }

  /**
   * Whether the frames seem measured and not simulated: they have {@link #hasSystematicErrors
   * systematic errors}, or their reference both misses the model by over 1 % and disagrees with
   * itself.
   *
   * @return false for differences, which do not show it
   */
  public boolean isFromARealDevice() {
    return hasSystematicErrors()
        || opening
            .baseline()
            .filter(
                reference ->
                    reference.misfit() > DeviceLimits.DISK_ERROR
                        && reference.reciprocityError() > DeviceLimits.EXACT)
            .isPresent();
  }

  /**
   * The share of the rim under electrodes, if the body is a disk and the reference clearly shows
   * large ones. No driven value is read for it.
   *
   * @return a share between 0 and 1; empty if the reference does not show it
   */
  public OptionalDouble coverage() {
    return opening.baseline().map(Baseline::coverage).orElse(OptionalDouble.empty());
  }

  /**
   * The factor on the model's conductivity with which it fits the reference best, at the gain in
   * use.
   *
   * @return 1 if there is no reference
   */
  public double conductivityFactor() {
    return opening.baseline().map(Baseline::conductivityFactor).orElse(1.0);
  }

  /**
   * The same frames in the units of a model with other electrodes, such as those of the {@link
   * #coverage}.
   *
   * @param model its matrix U(σ₀), for as many electrodes as the recording has
   * @param notes is told the gain, if that changes
   * @return a recording whose gain is fitted to that model
   */
  public Recording inUnitsOf(MeasurementMatrix model, Consumer<String> notes) {
    List<Notice> kept = new ArrayList<>(notices);
    Opening refitted = opening.against(model, keeping(kept, Notices.of(notes)));
    return new Recording(new Differences(refitted, differences.used()), kept, adjacent);
  }

  /**
   * The repair that {@link DeviceSettings#repair} has asked for.
   *
   * @return empty if the frames are as the device gave them
   */
  public Optional<RecordingRepair> repair() {
    return opening.repair();
  }

  /**
   * Looks for electrodes and channels that fail, and changes no value.
   *
   * @param progress is told how far the search is
   * @return empty for differences, and for too few frames to compare
   */
  public Optional<RecordingRepair> findFaults(Progress progress) {
    Reading reading = opening.reading();
    return opening
        .baseline()
        .filter(
            unused -> reading.frames() >= Repair.LEAST_FRAMES && reading.arrangement().isDirect())
        .map(
            unused ->
                new RecordingRepair(
                    opening.file(), reading, opening.settings(), List.of(), progress));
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
   * The same in words.
   *
   * @return a sentence for each; a warning begins with {@code warning:}
   */
  public List<String> notes() {
    return notices.stream().map(Notice::toString).toList();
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
    return differences.observation(frame, part);
  }

  /**
   * One part of every frame.
   *
   * @param part which part of complex values to take
   * @return what {@link #observation(int, Part)} gives
   */
  public FrameSource part(Part part) {
    return FrameSource.of(frames(), frame -> observation(frame, part));
  }

  /**
   * A frame's adjacent difference matrix with the device's own driven entries; what it lacks is not
   * finite.
   *
   * @param frame from 0 to {@link #frames} − 1
   * @param part which part of complex values to take
   * @return the m × m matrix
   * @deprecated use {@link #observation} with {@link DeviceSettings#driven}, which takes any
   *     protocol
   */
  @Deprecated
  public MeasurementMatrix raw(int frame, Part part) {
    return adjacent.raw(differences, frame, part);
  }

  /**
   * A frame's adjacent difference matrix without driven entries, gaps and bad electrodes.
   *
   * @param frame from 0 to {@link #frames} − 1
   * @param part which part of complex values to take
   * @return the known entries
   * @deprecated use {@link #observation}, which takes any protocol
   */
  @Deprecated
  public IncompleteMatrix measured(int frame, Part part) {
    return adjacent.of(differences).observation(frame, part).knownEntries();
  }

  private static Notices keeping(List<Notice> kept, Notices notes) {
    return notice -> {
      kept.add(notice);
      notes.add(notice);
    };
  }
}
