package eit.lacuna.sweeps;

import eit.lacuna.figures.Figure;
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

/** Computes the trials of a study, on all cores. */
public final class Sweep {
  private static final int CASES_PER_JOB = 64;

  public final StudyFile study;
  public final List<PlannedTrial> trials;
  final Laboratory laboratory;
  final Notices notes;

  /** Those on the study's files, which belong to no case. */
  final List<Notice> warnings = new ArrayList<>();

  private final Progress progress;
  private final SimulatedCases simulated;
  private final RecordedCases recorded;

  public Sweep(StudyFile study, Laboratory laboratory, Progress progress, Notices notes) {
    this.study = study;
    this.laboratory = laboratory;
    this.progress = progress;
    this.notes = notes;
    simulated = new SimulatedCases(laboratory);
    recorded = new RecordedCases(laboratory.mesher());
    trials = PlannedTrial.allOf(study, new Tanks(laboratory.mesher(), warnings::add));
    if (trials.stream().anyMatch(trial -> trial.values.flag(StudyNoise.SHARED))
        && study.swept().contains("phantom.seed")) {
      warnings.add(StudyNotes.SHARED_NOISE.of());
    }
    warnings.forEach(notes::add);
    warnings.removeIf(note -> !note.isWarning());
  }

  /** Works on some trials on all cores; a fault is put down to its case. */
  private <R> List<R> map(List<PlannedTrial> chosen, Function<PlannedTrial, R> work) {
    // Trials that share a simulation go to one job, so that no thread waits for another's mesh.
    List<List<PlannedTrial>> jobs = new ArrayList<>();
    String current = "";
    for (PlannedTrial trial : chosen) {
      String simulation = trial.values.simulation();
      if (jobs.isEmpty()
          || !simulation.equals(current)
          || jobs.get(jobs.size() - 1).size() == CASES_PER_JOB) {
        jobs.add(new ArrayList<>());
        current = simulation;
      }
      jobs.get(jobs.size() - 1).add(trial);
    }
    Function<PlannedTrial, R> named = trial -> trial.values.naming(() -> work.apply(trial));
    String name = StudyFile.stem(study.file);
    return Parallel.jobs(progress, name, jobs, job -> job.stream().map(named).toList()).stream()
        .flatMap(List::stream)
        .toList();
  }

  void forEach(List<PlannedTrial> chosen, Consumer<PlannedTrial> work) {
    map(
        chosen,
        trial -> {
          work.accept(trial);
          return trial;
        });
  }

  /** Computes everything and keeps nothing on disk. */
  public Results results() {
    return new Results(
        study, map(trials, trial -> new Results.Row(trial, evaluate(trial, List.of()).outcome)));
  }

  /** The first few reconstructions, computed again. */
  public Optional<Figure> images() {
    return images(trial -> List.of());
  }

  Optional<Figure> images(Function<PlannedTrial, List<Path>> answers) {
    return ImageGrid.of(
        trials, trial -> trial.values.naming(() -> evaluate(trial, answers.apply(trial))));
  }

  /** One trial for each set of data, whatever its methods. */
  static List<PlannedTrial> datasets(List<PlannedTrial> among) {
    Set<Integer> seen = new HashSet<>();
    return among.stream().filter(trial -> seen.add(trial.values.dataset)).toList();
  }

  /** The data as a method from outside gets it, or else as the trial's own methods do. */
  CaseData data(PlannedTrial trial, boolean outside) {
    return trial.recording.isPresent()
        ? recorded.of(trial, trial.recording.get(), outside)
        : simulated.of(trial);
  }

  /** The files are the answer of the trial's outside method, if it has one. */
  Evaluation evaluate(PlannedTrial trial, List<Path> answer) {
    CaseData data = data(trial, trial.isOutside());
    boolean isExported = trial.isOutside() || trial.recording.isEmpty();
    double unit =
        study
            .entry
            .map(entry -> entry.requireInput(isExported ? data : data(trial, true)))
            .orElse(1.0);
    return new Evaluation(data, answer, unit);
  }
}
