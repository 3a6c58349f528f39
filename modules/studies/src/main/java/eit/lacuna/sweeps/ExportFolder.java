package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import eit.lacuna.support.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Writes a study's cases for scripts, whole or in shards, keeping every finished case. */
public final class ExportFolder {
  /** With more phantoms, meshing each would take many minutes. */
  private static final int MOST_FITTED = 200;

  /** Holds a record for each case, so that processes can share the export, and one for the rest. */
  private static final String RECORDS = ".lacuna-export";

  private static final String INDEX = "index";

  private final Sweep sweep;
  private final Path folder;
  private final CaseFiles.Contents contents;
  private final Notices notes;
  private final Fingerprints fingerprints;
  private final boolean force;
  private final Shards shards;
  private final Map<Integer, Integer> models;

  /**
   * Checks the study and the folder; with force, files that Lacuna did not write may be
   * overwritten.
   */
  public ExportFolder(
      StudyFile study,
      Laboratory laboratory,
      Progress progress,
      Path folder,
      CaseFiles.Contents contents,
      boolean force,
      Notices notes) {
    StudyFile meshed = withMeshing(study);
    if (meshed.settings.size() > study.settings.size()) {
      notes.add(StudyNotes.FIXED_MESH.of(phantoms(study)));
    }
    sweep = new Sweep(meshed, laboratory, progress, notes);
    this.folder = folder;
    this.contents = contents;
    this.notes = notes;
    fingerprints = new Fingerprints(laboratory.mesher());
    this.force = force;
    shards = new Shards(folder.resolve(RECORDS).resolve("shards"), sweep.datasets(sweep.trials));
    models = CaseFiles.models(shards.all());

    output(INDEX).claim(List.of(Export.CASES, Export.STUDY, Export.ORIGIN));
    shards.all().forEach(trial -> output(group(trial)).claim(paths(trial)));
  }

  /** The study, on a fixed mesh if it has many random phantoms and does not say. */
  static StudyFile withMeshing(StudyFile study) {
    return study.setting(Schema.MESHING).isEmpty()
            && phantoms(study) > MOST_FITTED
            && FixedMesh.canServe(study.cases().get(0))
        ? study.with(Schema.MESHING, List.of("fixed"))
        : study;
  }

  /** Writes the cases of a shard, counted from 1, that are not finished yet. */
  public void write(int shard, int count) {
    shards.all().forEach(fingerprints::ofData); // Finds a missing file before any work is done.
    List<PlannedTrial> open = shards.begin(shard, count, this::isFinished, notes);
    if (!open.isEmpty()) {
      Output.publish(output(INDEX)); // The list of cases says that an export is whole.
    }
    Set<String> said = ConcurrentHashMap.newKeySet();
    sweep.forEach(
        open,
        trial -> {
          CaseData data = sweep.exported(trial);
          data.notices().stream()
              .filter(note -> note.isWarning() && said.add(note.toString()))
              .forEach(notes::add);
          var files = new CaseFiles(data);
          try (Output output = output(group(trial))) {
            for (String path : paths(trial)) {
              draft(output, path, files.bytes(path, modelOf(trial), contents));
            }
            output.publish(fingerprint(trial));
          }
        });
  }

  /** Writes the list of the cases; one that is not finished is bad input. */
  public void merge() {
    shards.requireAll(this::isFinished, folder);
    for (String group : Objects.requireNonNull(folder.resolve(RECORDS).toFile().list())) {
      if (group.matches("\\d{1,9}") && Integer.parseInt(group) > shards.all().size()) {
        // With no drafts, this removes the files of an earlier, longer study.
        Output.publish(output(group));
      }
    }
    List<String> keys = sweep.study.sweptData();
    var table = new Table(Stream.concat(Stream.of("case"), keys.stream()).toList());
    for (PlannedTrial trial : shards.all()) {
      table.add(trial.values().dataset, keys.stream().map(trial.values()::shown).toList());
    }
    try (Output output = output(INDEX)) {
      AtomicFile.writeText(output.draft(Export.STUDY), FileNames.veiled(sweep.study));
      AtomicFile.writeText(output.draft(Export.ORIGIN), Export.origin(sweep.study, folder));
      AtomicFile.writeText(output.draft(Export.CASES), table.toCsv());
      Output.publish(output);
    }
    notes.add(StudyNotes.EXPORTED.of(table.size(), folder.toString()));
  }

  private Output output(String group) {
    return Output.folder(folder, RECORDS + "/" + group, List.of(sweep.study.file), force);
  }

  /** A file that stays the same keeps its time, which tells old answers from new ones. */
  private void draft(Output output, String path, byte[] content) {
    Path draft = output.draft(path);
    Path old = folder.resolve(path);
    AtomicFile.write(draft, out -> out.write(content));
    try {
      if (Files.isRegularFile(old) && Files.mismatch(draft, old) < 0) {
        Files.setLastModifiedTime(draft, Files.getLastModifiedTime(old));
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(old, e);
    }
  }

  private static int phantoms(StudyFile study) {
    return study.setting("phantom.seed").map(seeds -> seeds.values().size()).orElse(0);
  }

  /** The input, the truth and, for the first case that has it, the model. */
  private List<String> paths(PlannedTrial trial) {
    return contents.paths(trial.values().dataset, modelOf(trial));
  }

  private int modelOf(PlannedTrial trial) {
    return Objects.requireNonNull(models.get(trial.values().dataset));
  }

  private boolean isFinished(PlannedTrial trial) {
    return output(group(trial)).isCurrent(fingerprint(trial));
  }

  private String fingerprint(PlannedTrial trial) {
    return Digest.of(
        fingerprints.ofData(trial) + contents + (contents.hasModels() ? modelOf(trial) : 0));
  }

  private static String group(PlannedTrial trial) {
    return String.valueOf(trial.values().dataset);
  }
}
