package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Table;
import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How a recording's files are to be read, as their numbers have settled it.
 *
 * @param baseline empty if the frames are differences already
 * @param settings the user's, and those that the search has added
 * @param chest whether the file is that of an instrument for the chest
 */
record Opening(
    DataSource source,
    Reading reading,
    Optional<Baseline> baseline,
    DeviceSettings settings,
    boolean chest) {

  /** Reads the files, given settings that it may change; it tells every decision. */
  interface Search {
    Opening run(DeviceSettings settings, Consumer<String> notes);
  }

  /** For frames that are differences already, by reciprocity. */
  static Opening ofDifferences(
      List<DataSource> data, DeviceSettings settings, Consumer<String> notes) {
    if (settings.normalize || settings.weighted) {
      throw new BadInputException(
          settings.normalize ? "--normalize" : "--weighted",
          "it needs a reference frame",
          "Add --reference or --reference-frames.");
    }
    Candidates frames = Candidates.read(data, Optional.empty(), settings, notes);
    if (frames.isFromAnInstrument() && settings.absolute == DeviceSettings.Absolute.REFUSE) {
      throw new BadInputException(
          frames.source, "holds an instrument's absolute voltages", DifferenceSearch.REMEDY);
    }
    Reading reading = new DifferenceSearch(frames, settings, notes).run();
    notes.accept(
        "gain "
            + Table.number(settings.gain.orElse(1), 5)
            + (settings.gain.isPresent()
                ? ", as given"
                : ": a difference cannot show gain or polarity (--gain sets them)"));
    if (reading.arrangement().isPlainMatrix() && !settings.namesTheProtocol()) {
      notes.accept(
          "the pairs are taken to be adjacent: a whole matrix of differences cannot show a skip (--skip sets it)");
    }
    return new Opening(frames.source, reading, Optional.empty(), settings, false);
  }

  /** For absolute frames, by the fit of their reference; with none, some frames stand for it. */
  static Opening ofVoltages(
      List<DataSource> data,
      Optional<DataSource> reference,
      ReferenceFrames frames,
      DeviceSettings settings,
      Consumer<String> notes) {
    if (settings.normalize && (settings.weighted || settings.gain.isPresent())) {
      throw new BadInputException(
          "--normalize", "it excludes --weighted and --gain", "Leave one out.");
    }
    Candidates still =
        Candidates.read(reference.map(List::of).orElse(data), Optional.empty(), settings, notes);
    if (still.isRelative()
        && !settings.normalize
        && !settings.weighted
        && settings.gain.isEmpty()) {
      settings.normalize = true;
      notes.accept(
          still.source
              + ": a chest is no disk of one conductivity, so relative changes are used (--gain overrides)");
    }
    Optional<Candidates> other =
        reference.map(unused -> Candidates.read(data, still.patterns(), settings, notes));
    ReferenceSearch.Found found = new ReferenceSearch(still, other, frames, settings, notes).run();
    return new Opening(
        other.orElse(still).source,
        found.frames(),
        Optional.of(found.baseline()),
        settings,
        still.isRelative());
  }
}
