package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Series;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A device's frames as observations of the difference V in the model's units, read one at a time.
 */
public final class Recording {
  /** Beyond this, sums of squares would overflow. */
  private static final double LARGEST = 1e100;

  private final DataSource source;
  private final Reading reading;
  private final Optional<Baseline> baseline;
  private final DeviceSettings settings;
  private final boolean chest;
  private final BitSet used;
  private final List<String> notes;
  private final Opening.Search search;
  private final Lazy<Recording> asAdjacent = new Lazy<>();

  /** The settings are a copy that the search may change. */
  private Recording(Opening.Search search, DeviceSettings own, Consumer<String> listener) {
    List<String> kept = new ArrayList<>();
    Consumer<String> notes = listener.andThen(kept::add);
    Opening opening = search.run(own, notes);
    this.source = opening.source();
    this.reading = opening.reading();
    this.baseline = opening.baseline();
    this.settings = opening.settings();
    this.chest = opening.chest();
    this.search = search;
    for (int electrode : settings.badElectrodes) {
      if (electrode < 1 || electrode > electrodes()) {
        throw new BadInputException(
            "--bad-electrodes",
            source + " has no electrode " + electrode,
            "Use numbers from 1 to " + electrodes() + ".");
      }
    }
    this.used =
        settings.usable(
            reading.protocol(), settings.driven.orElseGet(() -> hasSoundDrivenValues(notes)));
    this.notes = List.copyOf(kept);
  }

  private Recording(Recording other, MeasurementMatrix model, Consumer<String> listener) {
    List<String> kept = new ArrayList<>(other.notes);
    this.source = other.source;
    this.reading = other.reading;
    this.baseline = other.baseline.map(old -> old.against(model, listener.andThen(kept::add)));
    this.settings = other.settings;
    this.chest = other.chest;
    this.search = other.search;
    this.used = other.used;
    this.notes = List.copyOf(kept);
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
    return open(
        DataSource.parse(data), DataSource.parse(reference), new DeviceSettings(), note -> {});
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
    return new Recording(
        (own, told) -> Opening.ofDifferences(data, own, told), settings.copy(), notes);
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
    return new Recording(
        (own, told) -> Opening.ofVoltages(data, reference, frames, own, told),
        settings.copy(),
        notes);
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
    return source;
  }

  /**
   * The number of electrodes, m.
   *
   * @return m
   */
  public int electrodes() {
    return reading.electrodes();
  }

  /**
   * The number of frames.
   *
   * @return at least 1
   */
  public int frames() {
    return reading.frames();
  }

  /**
   * Whether the instrument is for the chest, and its reference misses the model by more than a
   * tank's would.
   *
   * @return true if the disk is a poor model, so that images need more regularisation
   */
  public boolean isFromAChest() {
    return chest && baseline.filter(reference -> reference.misfit() > 0.15).isPresent();
  }

  /**
   * Whether the data has imaginary parts.
   *
   * @return true if {@link Part#IMAGINARY} can be asked for
   */
  public boolean isComplex() {
    return reading.imaginary().isPresent();
  }

  /**
   * Whether the reference breaks reciprocity by over 0.5 %, far more than noise could that left a
   * difference usable.
   *
   * @return false also if there is no reference
   */
  public boolean hasSystematicErrors() {
    return baseline.filter(reference -> reference.reciprocityError() > 0.005).isPresent();
  }

  /**
   * The share of the rim under electrodes, if the body is a disk and the reference clearly shows
   * large ones. No driven value is read for it.
   *
   * @return a share between 0 and 1; empty if the reference does not show it
   */
  public OptionalDouble coverage() {
    return baseline.map(Baseline::coverage).orElse(OptionalDouble.empty());
  }

  /**
   * The same frames in the units of a model with other electrodes, such as those of the {@link
   * #coverage}.
   *
   * @param model its matrix U at conductivity 1, for as many electrodes as the recording has
   * @param notes is told the gain, if that changes
   * @return a recording whose gain is fitted to that model
   */
  public Recording inUnitsOf(MeasurementMatrix model, Consumer<String> notes) {
    return new Recording(this, model, notes);
  }

  /**
   * Every decision that was made on opening; those that begin with {@code warning:} are warnings.
   *
   * @return the sentences that the commands print, in order
   */
  public List<String> notes() {
    return notes;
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
    Observation observed = difference(reading.frame(frame), part, used);
    if (observed.protocol().size() == 0) {
      throw new BadInputException(
          source + ", frame " + (frame + 1),
          "no usable entry is left",
          "Remove the frame, or check --bad-electrodes.");
    }
    if (!(observed.norm() <= LARGEST)) {
      throw new BadInputException(
          source + ", frame " + (frame + 1),
          "a value is too large to be a voltage",
          "Write nan for overflowed channels.");
    }
    return observed;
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
    Recording adjacent = adjacent();
    var all = new BitSet();
    all.set(0, adjacent.reading.protocol().size());
    return adjacent.difference(adjacent.reading.frame(frame), part, all).entries();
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
    return adjacent().observation(frame, part).knownEntries();
  }

  private Recording adjacent() {
    Recording adjacent =
        reading.protocol().isAdjacent()
            ? this
            : asAdjacent.get(
                () -> {
                  DeviceSettings converting = settings.copy();
                  converting.asAdjacent = true;
                  return new Recording(search, converting, note -> {});
                });
    if (!adjacent.reading.protocol().isAdjacent()) {
      throw new BadInputException(
          source,
          "its protocol cannot be converted to the adjacent one",
          "Use Recording.observation.");
    }
    return adjacent;
  }

  private Observation difference(Voltages frame, Part part, BitSet channels) {
    return baseline
        .map(reference -> reference.difference(frame, part, channels))
        .orElseGet(
            () -> {
              Observation values = frame.keeping(channels).part(part);
              return Observation.of(
                  values.protocol(),
                  MathArrays.scale(1 / settings.gain.orElse(1), values.values()));
            });
  }

  /** The paper's case, adjacent pairs, goes without them unless the method wants them. */
  private boolean hasSoundDrivenValues(Consumer<String> decisions) {
    Protocol protocol = reading.protocol();
    Voltages first = reading.frame(0);
    if (protocol.isMostlyDriven()
        || (!(settings.drivenWhereSound && baseline.isPresent())
            && first.keeping(settings.usable(protocol, false)).protocol.isAdjacent())
        || IntStream.range(0, protocol.size()).noneMatch(protocol::isDriven)) {
      return false;
    }
    BitSet all = settings.usable(protocol, true);
    Part part = first.keeping(all).strongerPart();
    boolean sound =
        baseline.map(Baseline::hasSoundDrivenValues).orElse(true)
            && DrivenValues.respond(
                reading.sample().map(frame -> difference(frame, part, all)).toList());
    decisions.accept(
        sound
            ? "the values on electrodes that carry current look sound, and are used (--driven ignore leaves them out)"
            : "the values on electrodes that carry current look saturated or unsound, and are left out (--driven use keeps them)");
    return sound;
  }
}
