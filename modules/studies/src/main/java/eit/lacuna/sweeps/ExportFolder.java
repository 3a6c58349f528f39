package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Writes a study's cases for scripts, whole or in shards, keeping every finished case. */
public final class ExportFolder extends StudyFolder {
  /** With more phantoms, meshing each would take many minutes. */
  private static final int MOST_FITTED = 200;

  /** Holds a record for each case, so that processes can share the export, and one for the rest. */
  private static final String RECORDS = ".lacuna-export/";

  private static final String INDEX = RECORDS + "index";

  private final CaseFiles files;

  /**
   * Checks the study and the folder; with force, files that Lacuna did not write may be
   * overwritten.
   */
  public ExportFolder(Sweep sweep, Path folder, CaseFiles.Contents contents, boolean force) {
    super(sweep, Sweep.datasets(sweep.trials), folder, RECORDS, force);
    files = new CaseFiles(contents, all, true);
    output(INDEX).claim(List.of(Export.CASES, Export.STUDY, Export.ORIGIN));
    all.forEach(trial -> output(RECORDS + trial.values.dataset).claim(files.paths(trial)));
  }

  /** The study, on a fixed mesh if it has many random phantoms and does not say. */
  public static StudyFile withMeshing(StudyFile study, Notices notes) {
    int phantoms = study.setting("phantom.seed").map(seeds -> seeds.values().size()).orElse(0);
    if (study.setting(Schema.MESHING).isPresent()
        || phantoms <= MOST_FITTED
        || !FixedMesh.canServe(study.cases().get(0))) {
      return study;
    }
    notes.add(StudyNotes.FIXED_MESH.of(phantoms));
    return study.with(Schema.MESHING, List.of("fixed"));
  }

  /** Writes the cases of a shard, counted from 1, that are not finished yet. */
  public void write(int shard, int count) {
    List<PlannedTrial> open = begin(shard, count, trial -> !isFinished(trial));
    if (!open.isEmpty()) {
      Output.publish(output(INDEX)); // The list of cases says that an export is whole.
    }
    Set<String> said = ConcurrentHashMap.newKeySet();
    sweep.forEach(open, trial -> write(sweep.data(trial, true), said));
  }

  /** Writes the list of the cases; one that is not finished is bad input. */
  public void merge() {
    requireAllFinished();
    for (String group : Objects.requireNonNull(folder.resolve(RECORDS).toFile().list())) {
      if (group.matches("\\d{1,9}") && Integer.parseInt(group) > all.size()) {
        // With no drafts, this removes the files of an earlier, longer study.
        Output.publish(output(RECORDS + group));
      }
    }
    List<String> keys = sweep.study.sweptData();
    var table = new Table(Stream.concat(Stream.of("case"), keys.stream()).toList());
    for (PlannedTrial trial : all) {
      table.add(trial.values.dataset, keys.stream().map(trial.values::shown).toList());
    }
    try (Output output = output(INDEX)) {
      String text = FileNames.rewritten(sweep.study, sweep.study.text, FileNames::veiled);
      AtomicFile.writeText(output.draft(Export.STUDY), text);
      AtomicFile.writeText(output.draft(Export.ORIGIN), Export.origin(sweep.study, folder));
      AtomicFile.writeText(output.draft(Export.CASES), table.toCsv());
      Output.publish(output);
    }
    sweep.notes.add(StudyNotes.EXPORTED.of(table.size(), folder.toString()));
  }

  private void write(CaseData data, Set<String> said) {
    data.notices().stream()
        .filter(note -> note.isWarning() && said.add(note.toString()))
        .forEach(sweep.notes::add);
    try (Output output = output(RECORDS + data.trial().values.dataset)) {
      files.write(data, output::draft);
      // A file that stays the same keeps its time, which tells old answers from new ones.
      for (String path : files.paths(data.trial())) {
        Path old = folder.resolve(path);
        if (Files.isRegularFile(old) && Files.mismatch(output.draft(path), old) < 0) {
          Files.setLastModifiedTime(output.draft(path), Files.getLastModifiedTime(old));
        }
      }
      output.publish(fingerprint(data.trial()));
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    }
  }

  @Override
  boolean isFinished(PlannedTrial trial) {
    return output(RECORDS + trial.values.dataset).isCurrent(fingerprint(trial));
  }

  private String fingerprint(PlannedTrial trial) {
    return Digest.of(fingerprints.ofData(trial) + files.form(trial));
  }
}
