package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.Observation;
import eit.lacuna.support.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * How a recording's files are to be read, as their numbers have settled it.
 *
 * @param baseline empty if the frames are differences already
 * @param settings the user's, and those that the search has added
 */
record Opening(
    DataSource source, Reading reading, Optional<Baseline> baseline, DeviceSettings settings) {

  /** Reads the files, given settings that it may change; it tells every decision. */
  interface Search {
    Opening run(DeviceSettings settings, Consumer<String> notes);
  }

  /** For frames that are differences already, by reciprocity. */
  static Opening ofDifferences(DataSource data, DeviceSettings settings, Consumer<String> notes) {
    if (settings.normalize || settings.weighted) {
      throw new BadInputException(
          settings.normalize ? "--normalize" : "--weighted",
          "it needs a reference frame",
          "Add --reference or --reference-frames.");
    }
    Reading reading =
        new DifferenceSearch(
                Candidates.read(data, Optional.empty(), settings, notes), settings, notes)
            .run();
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
    return new Opening(data, reading, Optional.empty(), settings);
  }

  /** For absolute frames, by the fit of their reference; with none, some frames stand for it. */
  static Opening ofVoltages(
      DataSource data,
      Optional<DataSource> reference,
      ReferenceFrames frames,
      DeviceSettings settings,
      Consumer<String> notes) {
    if (settings.normalize && (settings.weighted || settings.gain.isPresent())) {
      throw new BadInputException(
          "--normalize", "it excludes --weighted and --gain", "Leave one out.");
    }
    Candidates still = Candidates.read(reference.orElse(data), Optional.empty(), settings, notes);
    ReferenceSearch.Found found =
        new ReferenceSearch(
                still,
                reference.map(unused -> Candidates.read(data, still.patterns(), settings, notes)),
                frames,
                settings,
                notes)
            .run();
    return new Opening(data, found.frames(), Optional.of(found.baseline()), settings);
  }

  /** The ways in which an array's shape lets it be read, with the evidence for each. */
  static List<String> describe(NumericArray array) {
    var settings = new DeviceSettings();
    var candidates =
        new Candidates(
            new DataSource(Path.of(""), ""), array, Optional.empty(), settings, note -> {});
    List<String> lines = new ArrayList<>();
    for (Reading reading : candidates.usual(OptionalInt.empty())) {
      Observation frame = Evidence.visible(reading.frame(reading.frames() / 2), settings);
      lines.add(
          reading
              + (frame.reciprocityError().isEmpty()
                  ? ""
                  : " (reciprocity error " + Evidence.percent(Evidence.reciprocity(frame)) + ")"));
    }
    Ranking byModel =
        new ReferenceSearch(
                candidates, Optional.empty(), ReferenceFrames.all(), settings, note -> {})
            .byModel();
    byModel
        .winner()
        .ifPresent(
            reading ->
                lines.add(
                    "absolute voltages: " + byModel.describe(reading, "misfit to the unit disk")));
    return lines;
  }
}
