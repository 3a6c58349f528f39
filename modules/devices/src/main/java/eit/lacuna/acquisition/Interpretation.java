package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;

/**
 * How a recording's files are to be read, as their numbers have settled it.
 *
 * @param baseline empty if the frames are differences already
 * @param chest whether the file is that of an instrument for the chest
 * @param file that of the frames
 * @param repair present if their spoilt values have been restored
 * @param ownReference the frames that were chosen as the reference, unless all were
 */
record Interpretation(
    Reading reading,
    Optional<Baseline> baseline,
    boolean chest,
    Candidates file,
    Optional<RecordingRepair> repair,
    BitSet ownReference) {

  /** Reads the files, given settings that it may change; it tells every decision. */
  static Interpretation of(Sources sources, DeviceSettings settings, Notices notes) {
    if (settings.againstModel
        && (sources.referenceFrames().isPresent()
            || settings.normalize
            || settings.weighted
            || settings.absolute == DeviceSettings.Absolute.ACCEPT)) {
      throw new BadInputException(
          "‹absolute›",
          "it images a frame by itself, against the model",
          "Leave out ‹reference›, ‹reference-frames›, ‹difference›, ‹normalize› and ‹weighted›.");
    }
    return sources.referenceFrames().isPresent() || settings.againstModel
        ? ofVoltages(sources, settings, notes)
        : ofDifferences(sources.data(), settings, notes);
  }

  /** Whether a frame holds nothing. A difference of zero is a measurement. */
  boolean isBlank(int frame) {
    return reading.isBlank(frame)
        && (baseline.isPresent() || reading.frame(frame).part(Part.REAL).protocol().size() == 0);
  }

  /** The user's, and those that the search has added. */
  DeviceSettings settings() {
    return file.settings;
  }

  DataSource source() {
    return file.source;
  }

  /** The same reading, with the gain fitted to another model. */
  Interpretation against(MeasurementMatrix model, Notices notes) {
    Optional<Baseline> refitted = baseline.map(old -> old.against(model, notes));
    return new Interpretation(reading, refitted, chest, file, repair, ownReference);
  }

  /** A frame's difference in the model's units, on those of some channels that have values. */
  Observation difference(Voltages frame, Part part, BitSet channels) {
    if (baseline.isPresent()) {
      return baseline.get().difference(frame, part, channels);
    }
    Observation values = frame.keeping(channels).part(part);
    return Observation.of(
        values.protocol(), MathArrays.scale(1 / settings().gain.orElse(1), values.values()));
  }

  /** For frames that are differences already, by reciprocity. */
  private static Interpretation ofDifferences(
      List<DataSource> data, DeviceSettings settings, Notices notes) {
    if (settings.normalize || settings.weighted) {
      throw new BadInputException(
          settings.normalize ? "‹normalize›" : "‹weighted›",
          "it needs a reference frame",
          "Add ‹reference› or ‹reference-frames›.");
    }
    if (settings.repair.isPresent()) {
      throw new BadInputException(
          "‹repair›", "it works on absolute voltages", ReadingNotes.NEEDS_REFERENCE);
    }
    Candidates frames = Candidates.read(data, Optional.empty(), settings, notes);
    if (frames.isFromAnInstrument() && settings.absolute == DeviceSettings.Absolute.REFUSE) {
      throw new BadInputException(
          frames.source,
          "holds an instrument's absolute voltages",
          ReadingNotes.NEEDS_REFERENCE + " If it is a difference after all, add ‹difference›.");
    }
    Reading reading = new DifferenceSearch(frames, notes).run();
    notes.add(
        settings.gain.isPresent()
            ? ReadingNotes.GAIN_GIVEN.of(settings.gain.getAsDouble())
            : ReadingNotes.GAIN_UNKNOWN.of());
    if (reading.arrangement().isPlainMatrix() && !settings.namesTheProtocol()) {
      notes.add(ReadingNotes.ADJACENT_ASSUMED.of());
    }
    return new Interpretation(
        reading, Optional.empty(), false, frames, Optional.empty(), new BitSet());
  }

  /** For absolute frames, by the fit of their reference; with none, some frames stand for it. */
  private static Interpretation ofVoltages(
      Sources sources, DeviceSettings settings, Notices notes) {
    if (settings.normalize && (settings.weighted || settings.gain.isPresent())) {
      throw new BadInputException(
          "‹normalize›", "it excludes ‹weighted› and ‹gain›", "Leave one out.");
    }
    List<DataSource> data = sources.data();
    Optional<DataSource> reference = sources.reference();
    Candidates given =
        Candidates.read(reference.map(List::of).orElse(data), Optional.empty(), settings, notes);
    if (given.isRelative()
        && !settings.againstModel
        && !settings.normalize
        && !settings.weighted
        && settings.gain.isEmpty()) {
      settings.normalize = true;
      notes.add(ReadingNotes.RELATIVE_FOR_CHEST.of().about(given.source));
    }
    Optional<Candidates> other =
        reference.map(unused -> Candidates.read(data, given.patterns(), settings, notes));
    Candidates still = given;
    Optional<RecordingRepair> repair = Optional.empty();
    if (settings.repair.isPresent()) {
      Progress progress = settings.repair.get();
      Function<Candidates, RecordingRepair> examine =
          file -> RecordingRepair.of(file, RawSearch.of(file, Notices.NONE), List.of(), progress);
      RecordingRepair ofReference = examine.apply(given);
      Optional<RecordingRepair> ofData = other.map(examine);
      still = ofReference.restored(other.isEmpty(), notes, progress);
      other = ofData.map(own -> own.restored(false, notes, progress));
      repair = Optional.of(ofData.orElse(ofReference));
    }
    ReferenceFrames frames = sources.referenceFrames().orElseGet(ReferenceFrames::all);
    return new ReferenceSearch(still, other, frames, notes).run(repair);
  }
}
