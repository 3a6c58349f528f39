package eit.lacuna.sweeps;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.NoteTable;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Computes the trials of a study, on all cores. */
public final class Sweep {
  private static final int CASES_PER_JOB = 64;

  public final StudyFile study;
  public final List<PlannedTrial> trials;
  final Laboratory laboratory;
  private final Progress progress;
  private final List<Notice> warnings = new ArrayList<>();
  private final Evaluator evaluator;

  public Sweep(StudyFile study, Laboratory laboratory, Progress progress, Notices listener) {
    this.study = study;
    this.laboratory = laboratory;
    this.progress = progress;
    this.evaluator = new Evaluator(laboratory);
    Notices notes =
        note -> {
          if (note.isWarning()) {
            warnings.add(note);
          }
          listener.add(note);
        };
    trials = StudyPlan.of(study, laboratory, notes);
  }

  /** Works on some trials on all cores; a fault is put down to its case. */
  void forEach(List<PlannedTrial> chosen, Consumer<PlannedTrial> work) {
    map(
        chosen,
        trial -> {
          work.accept(trial);
          return trial;
        });
  }

  private <R> List<R> map(List<PlannedTrial> chosen, Function<PlannedTrial, R> work) {
    // Trials that share a simulation go to one job, so that no thread waits for another's mesh.
    List<List<PlannedTrial>> jobs = new ArrayList<>();
    String current = "";
    for (PlannedTrial trial : chosen) {
      String simulation = trial.values().simulation();
      if (jobs.isEmpty()
          || !simulation.equals(current)
          || jobs.get(jobs.size() - 1).size() == CASES_PER_JOB) {
        jobs.add(new ArrayList<>());
        current = simulation;
      }
      jobs.get(jobs.size() - 1).add(trial);
    }
    Function<PlannedTrial, R> named = trial -> trial.values().naming(() -> work.apply(trial));
    List<List<R>> done =
        Parallel.jobs(
            progress, StudyFile.stem(study.file), jobs, job -> job.stream().map(named).toList());
    return done.stream().flatMap(List::stream).toList();
  }

  /** Computes everything and keeps nothing on disk. */
  public Results results() {
    return new Results(
        study, map(trials, trial -> new Results.Row(trial, evaluate(trial, List.of()).outcome())));
  }

  /** One trial for each set of data, whatever its methods. */
  List<PlannedTrial> datasets(List<PlannedTrial> among) {
    Set<Integer> seen = new HashSet<>();
    return among.stream().filter(trial -> seen.add(trial.values().dataset)).toList();
  }

  CaseData exported(PlannedTrial trial) {
    return evaluator.data(trial, true);
  }

  /** The warnings on the study's files, with no case, and then the notes of each case. */
  Table noteTable(Results results) {
    var table = new Table(Stream.concat(Stream.of("case"), NoteTable.COLUMNS.stream()).toList());
    warnings.forEach(note -> table.add("", NoteTable.cells(note, note.text(Schema::spelling))));
    results.rows.forEach(
        row -> row.outcome().notes().forEach(cells -> table.add(row.values().name(), cells)));
    return table;
  }

  /** The first few reconstructions, computed again. */
  public Optional<Figure> images() {
    return images(trial -> List.of());
  }

  Optional<Figure> images(Function<PlannedTrial, List<Path>> answers) {
    return ImageGrid.of(trials, trial -> evaluate(trial, answers.apply(trial)));
  }

  Evaluator.Evaluation evaluate(PlannedTrial trial, List<Path> answer) {
    return trial.values().naming(() -> evaluator.evaluate(trial, answer));
  }
}
