package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Program;
import eit.lacuna.support.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** Has a study's commands answer its cases, and keeps their answers by fingerprint. */
final class CommandRuns {
  /** An answer that has not changed for so long has stopped growing. */
  private static final long SETTLED_MILLISECONDS = 1000;

  private final Sweep sweep;
  private final Fingerprints fingerprints;
  private final Path store;

  /** Taken once, so that a script that is edited meanwhile counts as changed the next time. */
  private final Map<String, String> scripts = new HashMap<>();

  private final List<BadInputException> failures = new ArrayList<>();

  CommandRuns(Sweep sweep, Fingerprints fingerprints, Path store) {
    this.sweep = sweep;
    this.fingerprints = fingerprints;
    this.store = store;
    sweep.study.commands.forEach(
        (name, command) -> scripts.put(name, command.fingerprint(sweep.study.folder())));
  }

  List<Path> answerTo(PlannedTrial trial) {
    return scripts.containsKey(trial.outside) ? Answers.in(store, key(trial)) : List.of();
  }

  /** Whether its command has yet to answer it. */
  boolean isOpen(PlannedTrial trial) {
    return scripts.containsKey(trial.outside) && answerTo(trial).isEmpty();
  }

  /** Starts each command once, for all of these cases that it has not answered. */
  void answer(List<PlannedTrial> trials) {
    Map<List<Object>, List<PlannedTrial>> open = new LinkedHashMap<>();
    for (PlannedTrial trial : trials.stream().filter(this::isOpen).toList()) {
      open.computeIfAbsent(List.of(trial.outside, trial.outsideImage), unused -> new ArrayList<>())
          .add(trial);
    }
    open.values().forEach(all -> run(Sweep.datasets(all)));
  }

  void requireFinished() {
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  private void run(List<PlannedTrial> open) {
    Command command = Objects.requireNonNull(sweep.study.commands.get(open.get(0).outside));
    String place = sweep.study.file + ", command " + command.name();
    sweep.notes.add(StudyNotes.COMMAND.of(command.name(), open.size()));
    try (var scratch = ScratchFolder.create()) {
      Path cases = scratch.path().toAbsolutePath().resolve("cases");
      Path answers = Files.createDirectory(cases.resolveSibling("answers"));
      writeInputs(command.contents(), open, cases);
      String in = cases.toString();
      String out = answers.toString();
      var program =
          new Program(
              Stream.concat(command.words().stream(), Stream.of(in, out)).toList(),
              Optional.of(sweep.study.folder()),
              Map.of("LACUNA_CASES", in, "LACUNA_ANSWERS", out));
      // What has stopped growing is kept at once, in case Lacuna itself is killed.
      Program.Result result =
          program.run(command.limit(), () -> keep(open, answers, this::isSettled));
      boolean finished = result.status().equals(OptionalInt.of(0));
      keep(open, answers, (trial, file) -> finished || isWhole(trial, file));
      if (!finished) {
        String remedy =
            "\nIts answers so far are kept. Mend it or raise its seconds, and run again.";
        failures.add(new BadInputException(place, ending(command, result, open), remedy));
      }
    } catch (IOException e) {
      throw new BadInputException(
          place,
          "it cannot be started (" + e.getMessage() + ")",
          "Install the program, or give its path as the first word of run.");
    }
  }

  /** No truth and no swept value is among them. */
  private void writeInputs(CaseFiles.Contents contents, List<PlannedTrial> open, Path cases) {
    var files = new CaseFiles(contents, open, false);
    sweep.forEach(open, trial -> files.write(sweep.data(trial, true), cases::resolve));
    var table = new Table("case");
    open.forEach(trial -> table.add(trial.values.dataset));
    AtomicFile.writeText(cases.resolve(Export.CASES), table.toCsv());
  }

  private void keep(List<PlannedTrial> open, Path answers, BiPredicate<PlannedTrial, Path> ready) {
    for (PlannedTrial trial : open) {
      for (Path file : Answers.in(answers, trial.values.dataset)) {
        if (ready.test(trial, file)) {
          String extension = String.valueOf(file.getFileName()).replaceFirst("^\\d+", "");
          AtomicFile.write(store.resolve(key(trial) + extension), out -> Files.copy(file, out));
        }
      }
    }
  }

  private boolean isSettled(PlannedTrial trial, Path file) {
    long age = System.currentTimeMillis() - file.toFile().lastModified();
    return age > SETTLED_MILLISECONDS && isOpen(trial) && isWhole(trial, file);
  }

  private String ending(Command command, Program.Result result, List<PlannedTrial> open) {
    var text =
        new StringBuilder(
            result.status().isEmpty()
                ? "it was stopped at its time limit of " + command.limit().toSeconds() + " s"
                : "it ended with status " + result.status().getAsInt());
    long left = open.stream().filter(this::isOpen).count();
    text.append(" and left " + left + " of " + open.size() + " cases unanswered");
    result.log().stream()
        .skip(Math.max(0, result.log().size() - Program.LINES_SHOWN))
        .forEach(line -> text.append("\n  " + line.replaceAll("\\p{Cc}", " ")));
    return text.toString();
  }

  /** A crash may have cut the last file short. */
  private boolean isWhole(PlannedTrial trial, Path file) {
    try {
      CaseData data = sweep.data(trial, true);
      if (trial.outsideImage) {
        Answers.image(List.of(file), data, Notices.NONE);
      } else {
        Answers.matrix(List.of(file), data, 1);
      }
      return true;
    } catch (Answers.Unusable unfinished) {
      return false;
    }
  }

  private String key(PlannedTrial trial) {
    return Digest.of(fingerprints.ofData(trial) + scripts.get(trial.outside) + trial.outsideImage)
        .substring(0, 32);
  }
}
