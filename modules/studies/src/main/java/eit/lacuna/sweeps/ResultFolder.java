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
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
  public ResultFolder(Sweep sweep, Path folder, boolean force) {
    this.sweep = sweep;
    this.folder = folder;
    this.notes = sweep.notes;
    this.fingerprints = new Fingerprints(sweep.laboratory.mesher());
    this.shards = new Shards(folder.resolve("cases").resolve("shards"), sweep.trials);
    this.commands = new CommandRuns(sweep, fingerprints, folder.resolve("cases"));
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
    output.claim(Publication.USUAL);
    if (!force && Files.exists(shards.file()) && !Texts.head(shards.file(), 20).matches("\\d+\n")) {
      throw new BadInputException(
          shards.file(),
          "would be overwritten, but Lacuna did not write it",
          "Move it away, or add ‹force›.");
    }

    List<PlannedTrial> open =
        shards.begin(shard, count, trial -> isFinished(trial) && !commands.isOpen(trial), notes);
    commands.answer(open);
    sweep.forEach(
        open.stream().filter(trial -> !isFinished(trial)).toList(),
        trial -> {
          Path file = fileOf(trial);
          evaluate(trial).outcome.write(file);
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
      Function<PlannedTrial, Evaluation> again =
          trial -> trial.values.naming(() -> evaluate(trial));
      Publication.write(results, ImageGrid.of(sweep.trials, again), output::draft);
      AtomicFile.writeText(output.draft(NoteTable.FILE), noteTable(rows).toCsv());
      AtomicFile.writeText(output.draft("provenance.md"), provenance());
      Output.publish(output);
    }
    tellFailures(rows);
    long warned = rows.stream().filter(row -> row.outcome().hasWarning()).count();
    if (warned > 0) {
      notes.add(StudyNotes.CASES_WARNED.of(warned, sweep.trials.size()));
    }
    notes.add(StudyNotes.WROTE.of(folder.toString()));
  }

  private Evaluation evaluate(PlannedTrial trial) {
    return sweep.evaluate(trial, answerTo(trial));
  }

  /** The warnings on the study's files, with no case, and then the notes of each case. */
  private Table noteTable(List<Results.Row> rows) {
    var table = new Table(Stream.concat(Stream.of("case"), NoteTable.COLUMNS.stream()).toList());
    sweep.warnings.forEach(
        note -> table.add("", NoteTable.cells(note, note.text(Schema::spelling))));
    rows.forEach(
        row -> row.outcome().notes().forEach(cells -> table.add(row.values().name(), cells)));
    return table;
  }

  private void tellFailures(List<Results.Row> rows) {
    for (String method : rows.stream().map(row -> row.trial().outside).distinct().toList()) {
      List<Results.Row> own =
          rows.stream().filter(row -> row.trial().outside.equals(method)).toList();
      for (String status : own.stream().map(row -> row.outcome().status()).distinct().toList()) {
        List<String> cases =
            names(own.stream().filter(row -> row.outcome().status().equals(status)));
        String first =
            String.join(", ", cases.stream().limit(CASES_NAMED).toList())
                + (cases.size() > CASES_NAMED ? " and more in notes.csv" : "");
        if (!status.equals(Outcome.OK)) {
          notes.add(
              StudyNotes.UNUSABLE_ANSWERS.of(
                  cases.size(), names(own.stream()).size(), method, status, first));
        }
      }
    }
  }

  private static List<String> names(Stream<Results.Row> rows) {
    return rows.map(row -> String.valueOf(row.values().name())).distinct().toList();
  }

  private List<Path> answerTo(PlannedTrial trial) {
    Optional<Export.Entry> entry =
        sweep.study.entry().filter(given -> given.name().equals(trial.outside));
    return entry.isPresent()
        ? Answers.in(entry.get().answers(), trial.values.dataset)
        : commands.answerTo(trial);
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
