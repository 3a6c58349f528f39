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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has a study's commands answer its cases, and keeps their answers by fingerprint. */
final class CommandRuns {
  private final Sweep sweep;
  private final Fingerprints fingerprints;
  private final Path store;
  private final Notices notes;

  /** Taken once, so that a script that is edited meanwhile counts as changed the next time. */
  private final Map<String, String> scripts = new HashMap<>();

  private final List<BadInputException> failures = new ArrayList<>();

  CommandRuns(Sweep sweep, Fingerprints fingerprints, Path store, Notices notes) {
    this.sweep = sweep;
    this.fingerprints = fingerprints;
    this.store = store;
    this.notes = notes;
    sweep.study.commands.forEach(
        (name, command) -> scripts.put(name, command.fingerprint(sweep.study.folder())));
  }

  List<Path> answerTo(PlannedTrial trial) {
    return Answers.in(store, key(trial));
  }

  /** Whether its command has yet to answer it. */
  boolean isOpen(PlannedTrial trial) {
    return trial.outside().filter(method -> scripts.containsKey(method.name())).isPresent()
        && answerTo(trial).isEmpty();
  }

  /** Starts each command once, for all of these cases that it has not answered. */
  void answer(List<PlannedTrial> trials) {
    trials.stream()
        .filter(this::isOpen)
        .collect(
            Collectors.groupingBy(
                trial -> trial.outside().orElseThrow(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (method, open) ->
                run(
                    Objects.requireNonNull(sweep.study.commands.get(method.name())),
                    sweep.datasets(open)));
  }

  void requireFinished() {
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  private void run(Command command, List<PlannedTrial> open) {
    notes.add(StudyNotes.COMMAND.of(command.name(), open.size()));
    try (var scratch = ScratchFolder.create()) {
      Path cases = scratch.path().resolve("cases");
      Path answers = Files.createDirectory(scratch.path().resolve("answers"));
      writeInputs(command.contents(), open, cases);
      Map<Path, String> seen = new HashMap<>();
      Set<Path> kept = new HashSet<>();
      var program =
          new Program(
              Stream.concat(
                      command.words().stream(),
                      Stream.of(cases, answers).map(place -> place.toAbsolutePath().toString()))
                  .toList(),
              Optional.of(sweep.study.folder()),
              Map.of(
                  "LACUNA_CASES",
                  cases.toAbsolutePath().toString(),
                  "LACUNA_ANSWERS",
                  answers.toAbsolutePath().toString()));
      // What has stopped growing is kept at once, in case Lacuna itself is killed.
      Program.Result result =
          start(
              command,
              program,
              () ->
                  keep(
                      open,
                      answers,
                      (trial, file) -> {
                        String state = file.toFile().length() + " " + file.toFile().lastModified();
                        return state.equals(seen.put(file, state))
                            && !kept.contains(file)
                            && isWhole(trial, file)
                            && kept.add(file);
                      }));
      boolean finished = result.status().equals(OptionalInt.of(0));
      keep(open, answers, (trial, file) -> finished || isWhole(trial, file));
      if (!finished) {
        failures.add(failure(command, result, open));
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(store, e);
    }
  }

  private Program.Result start(Command command, Program program, Runnable meanwhile) {
    try {
      return program.run(command.limit(), meanwhile);
    } catch (IOException e) {
      throw new BadInputException(
          sweep.study.file + ", command " + command.name(),
          "it cannot be started (" + e.getMessage() + ")",
          "Install the program, or give its path as the first word of run.");
    }
  }

  /** No truth and no swept value is among them. */
  private void writeInputs(CaseFiles.Contents contents, List<PlannedTrial> open, Path cases) {
    Map<Integer, Integer> models = CaseFiles.models(open);
    sweep.forEach(
        open,
        trial -> {
          int number = trial.values().dataset;
          int model = Objects.requireNonNull(models.get(number));
          var files = new CaseFiles(sweep.exported(trial));
          AtomicFile.write(
              cases.resolve(contents.name("inputs", number)),
              out -> out.write(files.input(model, contents).bytes(contents.format())));
          if (contents.hasModels() && model == number) {
            AtomicFile.write(
                cases.resolve(contents.name("models", number)),
                out -> out.write(files.model(contents).bytes(contents.format())));
          }
        });
    var table = new Table("case");
    open.forEach(trial -> table.add(trial.values().dataset));
    AtomicFile.writeText(cases.resolve(Export.CASES), table.toCsv());
  }

  private void keep(List<PlannedTrial> open, Path answers, BiPredicate<PlannedTrial, Path> ready) {
    for (PlannedTrial trial : open) {
      for (Path file : Answers.in(answers, trial.values().dataset)) {
        if (ready.test(trial, file)) {
          AtomicFile.write(
              store.resolve(
                  key(trial) + String.valueOf(file.getFileName()).replaceFirst("^\\d+", "")),
              out -> Files.copy(file, out));
        }
      }
    }
  }

  /** A crash may have cut the last file short. */
  private boolean isWhole(PlannedTrial trial, Path file) {
    try {
      CaseData data = sweep.exported(trial);
      if (trial.outside().orElseThrow().isImage()) {
        Answers.image(List.of(file), data, Notices.NONE);
      } else {
        Answers.matrix(List.of(file), data);
      }
      return true;
    } catch (Answers.Unusable unfinished) {
      return false;
    }
  }

  private BadInputException failure(
      Command command, Program.Result result, List<PlannedTrial> open) {
    List<String> log = result.log();
    return new BadInputException(
        sweep.study.file + ", command " + command.name(),
        (result.status().isEmpty()
                ? "it was stopped at its time limit of " + command.limit().toSeconds() + " s"
                : "it ended with status " + result.status().getAsInt())
            + " and left "
            + open.stream().filter(this::isOpen).count()
            + " of "
            + open.size()
            + " cases unanswered"
            + log.stream()
                .skip(Math.max(0, log.size() - Program.LINES_SHOWN))
                .map(line -> "\n  " + line.replaceAll("\\p{Cc}", " "))
                .collect(Collectors.joining()),
        "\nIts answers so far are kept. Mend it or raise its seconds, and run again.");
  }

  private String key(PlannedTrial trial) {
    PlannedTrial.Outside method = trial.outside().orElseThrow();
    return Digest.of(fingerprints.ofData(trial) + scripts.get(method.name()) + method.isImage())
        .substring(0, 32);
  }
}
