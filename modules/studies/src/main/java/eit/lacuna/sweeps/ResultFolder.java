package eit.lacuna.sweeps;

import eit.lacuna.formats.NoteTable;
import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Output;
import eit.lacuna.support.Resources;
import eit.lacuna.support.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Runs a study into a folder, whole or in shards, keeping every finished case. */
public final class ResultFolder extends StudyFolder {
  private static final int CASES_NAMED = 30;

  private final Output output = output(".lacuna-study.sha256");
  private final CommandRuns commands;

  /** With force, files that Lacuna did not write may be overwritten. */
  public ResultFolder(Sweep sweep, Path folder, boolean force) {
    super(sweep, sweep.trials, folder, "cases", force);
    commands = new CommandRuns(sweep, fingerprints, folder.resolve("cases"));
  }

  /**
   * Computes the cases of a shard, counted from 1, that are not finished yet.
   *
   * @param commandsAllowed lets the study run the programs that it names
   */
  public void compute(int shard, int count, boolean commandsAllowed) {
    if (!commandsAllowed && !sweep.study.commands.isEmpty()) {
      List<?> programs = sweep.study.commands.values().stream().map(Command::words).toList();
      throw new BadInputException(
          sweep.study.file,
          "it would run " + programs.toString().replaceAll("\\p{Cc}", "?"),
          "If you trust these programs and their files, add ‹allow-commands›.");
    }
    output.claim(Publication.USUAL);
    List<PlannedTrial> open =
        begin(shard, count, trial -> !isFinished(trial) || commands.isOpen(trial));
    commands.answer(open);
    sweep.forEach(
        open.stream().filter(trial -> !isFinished(trial)).toList(),
        trial -> {
          Path file = fileOf(trial);
          sweep.evaluate(trial, answerTo(trial)).outcome.write(file);
        });
  }

  /** A command that broke down is bad input, though all that it answered is kept. */
  public void requireCommandsFinished() {
    commands.requireFinished();
  }

  /** Writes the tables, figures and provenance; a case that is not finished is bad input. */
  public void merge() {
    if (all.stream().noneMatch(this::isFinished) && wasMergedByAnotherBuild()) {
      sweep.notes.add(StudyNotes.OTHER_BUILD.of(folder.toString()));
      return;
    }
    requireAllFinished();
    List<Results.Row> rows =
        all.stream()
            .map(trial -> new Results.Row(trial, Outcome.read(fileOf(trial)).orElseThrow()))
            .toList();
    var results = new Results(sweep.study, rows);
    try (output) {
      Publication.write(results, sweep.images(this::answerTo), output::draft);
      AtomicFile.writeText(output.draft(NoteTable.FILE), noteTable(rows).toCsv());
      AtomicFile.writeText(output.draft("provenance.md"), provenance());
      Output.publish(output);
    }
    tellFailures(rows);
    long warned = rows.stream().filter(row -> row.outcome().hasWarning()).count();
    if (warned > 0) {
      sweep.notes.add(StudyNotes.CASES_WARNED.of(warned, all.size()));
    }
    sweep.notes.add(StudyNotes.WROTE.of(folder.toString()));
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
    Map<List<String>, Set<Integer>> failed = new LinkedHashMap<>();
    for (Results.Row row : rows.stream().filter(row -> row.outcome().failed()).toList()) {
      List<String> kind = List.of(row.trial().outside, row.outcome().status());
      failed.computeIfAbsent(kind, unused -> new TreeSet<>()).add(row.values().name());
    }
    failed.forEach(
        (kind, cases) -> {
          Stream<PlannedTrial> own =
              all.stream().filter(trial -> trial.outside.equals(kind.get(0)));
          long asked = own.map(trial -> trial.values.name()).distinct().count();
          String names =
              StringUtils.join(cases.stream().limit(CASES_NAMED).toList(), ", ")
                  + (cases.size() > CASES_NAMED ? " and more in notes.csv" : "");
          sweep.notes.add(
              StudyNotes.UNUSABLE_ANSWERS.of(cases.size(), asked, kind.get(0), kind.get(1), names));
        });
  }

  private List<Path> answerTo(PlannedTrial trial) {
    return sweep
        .study
        .entry
        .filter(entry -> entry.name.equals(trial.outside))
        .map(entry -> Answers.in(entry.answers, trial.values.dataset))
        .orElseGet(() -> commands.answerTo(trial));
  }

  private String fingerprint(PlannedTrial trial) {
    return Digest.of(
        fingerprints.of(trial)
            + sweep.study.entry.map(entry -> entry.fingerprint(trial)).orElse("")
            + answerTo(trial).stream().map(Digest::ofFile).toList());
  }

  @Override
  boolean isFinished(PlannedTrial trial) {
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
    meshes().forEach(source -> table.add("meshes", source));
    table.add("cases", String.valueOf(all.size()));
    table.add(
        "SHA-256 of all cases' values, meshes and code",
        Digest.of(all.stream().map(this::fingerprint).collect(Collectors.joining())));
    return "# Provenance\n\n"
        + table.toMarkdown()
        + "\nSeeds that the study does not give are 1. The study:\n\n"
        + bare(sweep.study.text).indent(4);
  }

  private String bare(String text) {
    return FileNames.rewritten(sweep.study, text, FileNames::bare);
  }

  private Stream<String> meshes() {
    return all.stream().map(fingerprints::meshes).distinct();
  }

  private boolean wasMergedByAnotherBuild() {
    String earlier = Texts.head(folder.resolve("provenance.md"), Integer.MAX_VALUE);
    return Files.isRegularFile(folder.resolve("results.csv"))
        && bare(earlier).endsWith(bare("The study:\n\n" + sweep.study.text.indent(4)))
        && meshes().allMatch(earlier::contains);
  }
}
