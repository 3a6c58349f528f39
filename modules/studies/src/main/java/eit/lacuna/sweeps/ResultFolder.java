package eit.lacuna.sweeps;

import eit.lacuna.formats.NoteTable;
import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Output;
import eit.lacuna.support.Resources;
import eit.lacuna.support.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Runs a study into a folder, whole or in shards, keeping every finished case. */
public final class ResultFolder {
  private static final int CASES_NAMED = 30;

  private final Sweep sweep;
  private final Path folder;
  private final Output output;
  private final Notices notes;
  private final Fingerprints fingerprints;
  private final Shards shards;
  private final CommandRuns commands;
  private final boolean force;

  /** With force, files that Lacuna did not write may be overwritten. */
  public ResultFolder(Sweep sweep, Path folder, boolean force, Notices notes) {
    this.sweep = sweep;
    this.folder = folder;
    this.notes = notes;
    this.fingerprints = new Fingerprints(sweep.laboratory.mesher());
    this.shards = new Shards(folder.resolve("cases").resolve("shards"), sweep.trials);
    this.commands = new CommandRuns(sweep, fingerprints, folder.resolve("cases"), notes);
    this.output = Output.folder(folder, ".lacuna-study.sha256", List.of(sweep.study.file), force);
    this.force = force;
  }

  /**
   * Computes the cases of a shard, counted from 1, that are not finished yet.
   *
   * @param commandsAllowed lets the study run the programs that it names
   */
  public void compute(int shard, int count, boolean commandsAllowed) {
    if (!commandsAllowed && !sweep.study.commands.isEmpty()) {
      String programs =
          sweep.study.commands.values().stream()
              .map(command -> command.words().toString())
              .collect(Collectors.joining(", "));
      throw new BadInputException(
          sweep.study.file,
          "it would run " + programs.replaceAll("\\p{Cc}", "?"),
          "If you trust these programs and their files, add ‹allow-commands›.");
    }
    output.claim(Publication.filesFor(sweep.trials));
    if (!force && Files.exists(shards.file()) && !Texts.head(shards.file(), 20).matches("\\d+\n")) {
      throw new BadInputException(
          shards.file(),
          "would be overwritten, but Lacuna did not write it",
          "Move it away, or add ‹force›.");
    }
    sweep.trials.forEach(fingerprints::ofData); // Finds a missing file before any work is done.
    List<PlannedTrial> open =
        shards.begin(shard, count, trial -> isFinished(trial) && !commands.isOpen(trial), notes);
    commands.answer(open);
    sweep.forEach(
        open.stream().filter(trial -> !isFinished(trial)).toList(),
        trial -> {
          Path file = fileOf(trial);
          sweep.evaluate(trial, answerTo(trial)).outcome().write(file);
        });
  }

  /** A command that broke down is bad input, though all that it answered is kept. */
  public void requireCommandsFinished() {
    commands.requireFinished();
  }

  /** Writes the tables, figures and provenance; a case that is not finished is bad input. */
  public void merge() {
    if (sweep.trials.stream().noneMatch(this::isFinished) && wasMergedByAnotherBuild()) {
      notes.add(StudyNotes.OTHER_BUILD.of(folder.toString()));
      return;
    }
    shards.requireAll(this::isFinished, folder);
    List<Results.Row> rows =
        sweep.trials.stream()
            .map(trial -> new Results.Row(trial, Outcome.read(fileOf(trial)).orElseThrow()))
            .toList();
    var results = new Results(sweep.study, rows);
    try (output) {
      Publication.write(results, sweep.images(this::answerTo), output::draft);
      AtomicFile.writeText(output.draft(NoteTable.FILE), sweep.noteTable(results).toCsv());
      AtomicFile.writeText(output.draft("provenance.md"), provenance());
      Output.publish(output);
    }
    tellFailures(results);
    if (results.warned() > 0) {
      notes.add(StudyNotes.CASES_WARNED.of(results.warned(), sweep.trials.size()));
    }
    notes.add(StudyNotes.WROTE.of(folder.toString()));
  }

  private void tellFailures(Results results) {
    Map<List<String>, Set<Integer>> failed = new LinkedHashMap<>();
    Map<String, Set<Integer>> asked = new HashMap<>();
    for (Results.Row row : results.rows) {
      String method = row.trial().outsideName();
      asked.computeIfAbsent(method, unused -> new HashSet<>()).add(row.values().name());
      Optional<List<String>> kind = row.outcome().failure().map(status -> List.of(method, status));
      if (kind.isPresent()) {
        failed.computeIfAbsent(kind.get(), unused -> new TreeSet<>()).add(row.values().name());
      }
    }
    for (List<String> kind : failed.keySet()) {
      Set<Integer> cases = Objects.requireNonNull(failed.get(kind));
      int all = Objects.requireNonNull(asked.get(kind.get(0))).size();
      String names =
          cases.stream().limit(CASES_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
              + (cases.size() > CASES_NAMED ? " and more in notes.csv" : "");
      notes.add(StudyNotes.UNUSABLE_ANSWERS.of(cases.size(), all, kind.get(0), kind.get(1), names));
    }
  }

  private List<Path> answerTo(PlannedTrial trial) {
    if (trial.outside().isEmpty()) {
      return List.of();
    }
    return sweep.study.commands.containsKey(trial.outsideName())
        ? commands.answerTo(trial)
        : Answers.in(sweep.study.entry().orElseThrow().answers(), trial.values().dataset);
  }

  private String fingerprint(PlannedTrial trial) {
    return Digest.of(
        fingerprints.of(trial)
            + sweep.study.entry().map(entry -> entry.export().fingerprint(trial)).orElse("")
            + answerTo(trial).stream().map(Digest::ofFile).toList());
  }

  private boolean isFinished(PlannedTrial trial) {
    return Outcome.read(fileOf(trial)).isPresent();
  }

  /** Finished cases, one small file each, named by fingerprint; processes can share the folder. */
  private Path fileOf(PlannedTrial trial) {
    return folder.resolve("cases").resolve(fingerprint(trial).substring(0, 32) + ".txt");
  }

  /** No time and no path, so that equal runs give equal bytes. */
  private String provenance() {
    var table = new Table("item", "value");
    table.add("study format", String.valueOf(Schema.FORMAT));
    table.add("Lacuna", Resources.version());
    table.add("Java", String.valueOf(Runtime.version().feature()));
    sweep.trials.stream()
        .map(fingerprints::meshes)
        .distinct()
        .forEach(source -> table.add("meshes", source));
    table.add("cases", String.valueOf(sweep.trials.size()));
    table.add(
        "SHA-256 of all cases' values, meshes and code",
        Digest.of(sweep.trials.stream().map(this::fingerprint).collect(Collectors.joining())));
    return "# Provenance\n\n"
        + table.toMarkdown()
        + "\nSeeds that the study does not give are 1. The study:\n\n"
        + FileNames.bare(sweep.study, sweep.study.text).indent(4);
  }

  private boolean wasMergedByAnotherBuild() {
    String earlier = Texts.head(folder.resolve("provenance.md"), Integer.MAX_VALUE);
    return Files.isRegularFile(folder.resolve("results.csv"))
        && FileNames.bare(sweep.study, earlier)
            .endsWith(FileNames.bare(sweep.study, "The study:\n\n" + sweep.study.text.indent(4)))
        && sweep.trials.stream().map(fingerprints::meshes).distinct().allMatch(earlier::contains);
  }
}
