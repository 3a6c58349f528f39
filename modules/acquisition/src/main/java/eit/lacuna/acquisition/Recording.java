package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** A device's frames as difference matrices in the model's order and units, read one at a time. */
public final class Recording {
  /** A difference never fits the model's absolute voltages this well. */
  private static final double ABSOLUTE = 0.12;

  /** Beyond this, sums of squares would overflow. */
  private static final double LARGEST = 1e100;

  private final DataSource source;
  private final Reading reading;
  private final Optional<Baseline> baseline;
  private final DeviceSettings settings;
  private final KnownEntries usable;

  private Recording(
      DataSource source, Reading reading, Optional<Baseline> baseline, DeviceSettings settings) {
    this.source = source;
    this.reading = reading;
    this.baseline = baseline;
    this.settings = settings;
    this.usable = settings.usable(reading.electrodes());
    for (int electrode : settings.badElectrodes) {
      if (electrode < 1 || electrode > electrodes()) {
        throw new BadInputException(
            "--bad-electrodes",
            source + " has no electrode " + electrode,
            "Use numbers from 1 to " + electrodes() + ".");
      }
    }
  }

  /**
   * Opens frames that are differences already; their order is settled by reciprocity.
   *
   * @param notes is told every decision
   */
  public static Recording open(DataSource data, DeviceSettings settings, Consumer<String> notes) {
    if (settings.normalize || settings.weighted) {
      throw new BadInputException(
          settings.normalize ? "--normalize" : "--weighted",
          "it needs a reference frame",
          "Add --reference.");
    }
    var choice = new LayoutChoice(data, settings, settings.electrodes, notes);
    Reading reading =
        choice
            .by("reciprocity error", Evidence::reciprocity)
            .or(
                () ->
                    choice.anyPasses(Evidence::reciprocity)
                        ? Optional.empty()
                        : choice
                            .preferring(Reading::followsTheContract)
                            .by("roughness", Recording::roughnessOfHalf))
            .orElseGet(choice::withoutEvidence);
    notes.accept(
        "gain "
            + Table.number(settings.gain.orElse(1), 5)
            + (settings.gain.isPresent()
                ? ", as given"
                : ": a difference cannot show gain or polarity (--gain sets them)"));
    MeasurementMatrix model = settings.modelFor(reading.electrodes());
    if (Evidence.fit(LayoutChoice.visible(reading.frame(0), settings), model::get).misfit()
        < ABSOLUTE) {
      notes.accept(
          "warning: " + data + " looks like absolute voltages, not a difference; add --reference");
    }
    return new Recording(data, reading, Optional.empty(), settings);
  }

  /**
   * Opens absolute frames; order, polarity and gain are settled by fitting the reference to the
   * model.
   *
   * @param notes is told every decision
   */
  public static Recording open(
      DataSource data, DataSource reference, DeviceSettings settings, Consumer<String> notes) {
    if (settings.normalize && (settings.weighted || settings.gain.isPresent())) {
      throw new BadInputException(
          "--normalize", "it excludes --weighted and --gain", "Leave one out.");
    }
    var choice = new LayoutChoice(reference, settings, settings.electrodes, notes);
    Reading still =
        choice
            .by(
                "misfit to the model",
                frame -> Evidence.fit(frame, settings.modelFor(frame.electrodes())::get).misfit())
            .or(() -> choice.by("reciprocity error", Evidence::reciprocity))
            .orElseGet(choice::withoutEvidence);
    var baseline = new Baseline(still, reference, settings, notes);
    var frames =
        new LayoutChoice(data, settings, OptionalInt.of(still.electrodes()), notes)
            .preferring(reading -> reading.arrangement().name().equals(still.arrangement().name()));
    IncompleteMatrix before = baseline.visible();
    Optional<Reading> alike =
        frames.by(
            "distance from the reference", frame -> Evidence.fit(frame, before::get).misfit());
    if (alike.isEmpty()) {
      notes.accept(
          "warning: "
              + data
              + " does not resemble the reference; if it is a difference, drop --reference");
    }
    return new Recording(
        data, alike.orElseGet(frames::withoutEvidence), Optional.of(baseline), settings);
  }

  /** The ways in which an array's shape lets it be read, each with its reciprocity error. */
  public static List<String> describe(NumericArray array) {
    var settings = new DeviceSettings();
    return LayoutChoice.possible(array).stream()
        .map(
            reading -> {
              var frame = LayoutChoice.visible(reading.frame(reading.frames() / 2), settings);
              OptionalDouble error = frame.reciprocityError();
              return error.isEmpty()
                  ? reading.toString()
                  : reading
                      + " (reciprocity error "
                      + LayoutChoice.percent(Evidence.reciprocity(frame))
                      + ")";
            })
        .toList();
  }

  /** Smoothness decides only where reciprocity has nothing to say. */
  private static double roughnessOfHalf(IncompleteMatrix frame) {
    return frame.reciprocityError().isEmpty() ? Evidence.roughness(frame) : 1;
  }

  /** Where the frames come from. */
  public DataSource source() {
    return source;
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return reading.electrodes();
  }

  /** The number of frames. */
  public int frames() {
    return reading.frames();
  }

  /** Whether the data has imaginary parts. */
  public boolean isComplex() {
    return reading.array().isComplex();
  }

  /** A frame's difference with the device's own driven entries; what it lacks is not finite. */
  public MeasurementMatrix raw(int frame, Part part) {
    ComplexMeasurement values = reading.frame(frame);
    return baseline
        .map(reference -> reference.difference(values, part))
        .orElseGet(
            () ->
                new MeasurementMatrix(part.of(values).values().times(1 / settings.gain.orElse(1))));
  }

  /** A frame's difference without driven entries, gaps and bad electrodes; frames count from 0. */
  public IncompleteMatrix measured(int frame, Part part) {
    IncompleteMatrix measured = IncompleteMatrix.of(raw(frame, part).values()).where(usable::has);
    if (measured.known().coverage() == 0) {
      throw new BadInputException(
          source + ", frame " + (frame + 1),
          "no usable entry is left",
          "Remove the frame. With other patterns, one missing value spoils every entry that is combined from it.");
    }
    if (Evidence.size(measured) > LARGEST) {
      throw new BadInputException(
          source + ", frame " + (frame + 1),
          "a value is too large to be a voltage",
          "Write nan for overflowed channels.");
    }
    return measured;
  }
}
