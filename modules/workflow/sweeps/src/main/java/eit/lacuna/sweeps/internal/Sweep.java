package eit.lacuna.sweeps.internal;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.formats.internal.NoteTable;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Jobs;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The trials of a study, all checked before any is computed. */
public final class Sweep {
  private static final int CASES_PER_JOB = 64;
  private static final int MOST_IMAGES = 12;

  public final StudyFile study;
  public final List<PlannedTrial> trials;
  final Laboratory laboratory;
  private final Progress progress;
  private final List<Notice> warnings = new ArrayList<>();
  private final Materials materials;
  private final Evaluator evaluator;

  public Sweep(StudyFile study, Laboratory laboratory, Progress progress, Notices listener) {
    this.study = study;
    this.laboratory = laboratory;
    this.progress = progress;
    this.materials = new Materials(laboratory);
    this.evaluator = new Evaluator(materials);
    Notices notes =
        note -> {
          Optional.of(note).filter(Notice::isWarning).ifPresent(warnings::add);
          listener.add(note);
        };
    var meshes = new MeshFiles(laboratory, notes);
    List<CaseValues> cases = study.cases();
    Map<String, TankAndPhantom> scenes = new HashMap<>();
    Function<CaseValues, TankAndPhantom> scene =
        each ->
            scenes.computeIfAbsent(each.simulation(), unused -> TankAndPhantom.of(each, meshes));
    Map<String, StudyPatterns> protocols = new HashMap<>();
    Function<CaseValues, StudyPatterns> protocol =
        each -> {
          int m = scene.apply(each).electrodes();
          return protocols.computeIfAbsent(
              m + each.canonical(key -> key.startsWith("protocol.")),
              unused -> StudyPatterns.of(each, m));
        };
    trials =
        cases.stream()
            .map(
                each ->
                    naming(
                        each, () -> PlannedTrial.of(each, scene.apply(each), protocol.apply(each))))
            .toList();
    if (!cases.get(0).has("domain.use_model")) {
      meshes.warnOfUnusedModels();
    }
    for (String name : study.commands.keySet()) {
      if (trials.stream()
          .flatMap(trial -> trial.outside().stream())
          .noneMatch(used -> used.name().equals(name))) {
        throw new BadInputException(
            study.file,
            "the command " + name + " has no effect in this study",
            "Name it in method.interpolation or method.reconstruction, or remove it.");
      }
    }
    for (StudyFile.Setting setting : study.settings) {
      if (cases.stream().noneMatch(each -> each.wasAsked(setting.key()))) {
        throw new BadInputException(
            study.placeOf(setting.key()),
            setting.key() + " has no effect in this study",
            "Remove it, or see docs/studies.md for what it goes with.");
      }
    }
  }

  /** Works on some trials on all cores; a fault is put down to its case. */
  void forEach(List<PlannedTrial> chosen, Consumer<PlannedTrial> work) {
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
    Jobs.map(
        progress,
        StudyFile.stem(study.file),
        jobs,
        job -> {
          job.forEach(
              trial ->
                  naming(
                      trial.values(),
                      () -> {
                        work.accept(trial);
                        return trial;
                      }));
          return job.size();
        });
  }

  /** Computes everything and keeps nothing on disk. */
  public Results results() {
    Map<Integer, Outcome> done = new ConcurrentHashMap<>();
    forEach(trials, trial -> done.put(trial.values().number, evaluate(trial, List.of()).outcome()));
    return results(trial -> Objects.requireNonNull(done.get(trial.values().number)));
  }

  Results results(Function<PlannedTrial, Outcome> outcomes) {
    return new Results(
        study,
        trials.stream()
            .map(trial -> new Results.Row(trial.values(), outcomes.apply(trial)))
            .toList());
  }

  /** One trial for each set of data, whatever its methods. */
  List<PlannedTrial> datasets(List<PlannedTrial> among) {
    Set<Integer> seen = new HashSet<>();
    return among.stream().filter(trial -> seen.add(trial.values().dataset)).toList();
  }

  Material material(PlannedTrial trial) {
    return materials.of(trial);
  }

  /** The warnings on the study's files, with no case, and then the notes of each case. */
  Table noteTable(Results results) {
    var table = new Table(Stream.concat(Stream.of("case"), NoteTable.COLUMNS.stream()).toList());
    warnings.forEach(note -> table.add("", NoteTable.cells(note, note.text(Schema::spelling))));
    results.rows.forEach(
        row -> row.outcome().notes().forEach(cells -> table.add(row.values().name(), cells)));
    return table;
  }

  /** The first few reconstructions, computed again; a 3D image is cut at its peak. */
  public Optional<Figure> images() {
    return images(trial -> List.of());
  }

  Optional<Figure> images(Function<PlannedTrial, List<Path>> answers) {
    List<Panel> panels = new ArrayList<>();
    List<PlannedTrial> shown =
        trials.stream().filter(PlannedTrial::hasImage).limit(MOST_IMAGES).toList();
    ColourScale signed = ColourScale.diverging(0, 1);
    ColourScale unsigned = ColourScale.thresholded(1, FrameImage.THRESHOLD, 1);
    Map<ColourScale, String> keys = new LinkedHashMap<>();
    for (PlannedTrial trial : shown) {
      Evaluator.Evaluation evaluation = evaluate(trial, answers.apply(trial));
      if (evaluation.image().isEmpty()) {
        continue;
      }
      PixelImage image = evaluation.image().get().pixels();

      // β has no sign, so red must not suggest one.
      boolean isBeta = evaluation.image().get().unsigned();
      ColourScale scale = isBeta ? unsigned : signed;
      keys.put(
          scale,
          isBeta ? "indicator over the panel's maximum" : "share of the panel's largest value");
      String label = study.swept().isEmpty() ? study.title : trial.values().label(study.swept());
      panels.add(
          new SectionView(
                  Figure.lettered(panels.size(), label.length() > 30 ? shortLabel(trial) : label),
                  Section.horizontal(image.mesh(), image.mesh().centroid(image.peak()).z()))
              .image(image.normalised(), scale)
              .outline(
                  evaluation
                      .material()
                      .picture()
                      .map(Material.Picture::inside)
                      .orElse(point -> false)));
    }
    if (panels.isEmpty()) {
      return Optional.empty();
    }
    var figure = new Figure(panels, 3, 290, 300);
    keys.forEach(figure::withBarBelow);
    return Optional.of(figure);
  }

  private static String shortLabel(PlannedTrial trial) {
    return "case " + trial.values().name() + ", " + trial.values().shown(Schema.RECONSTRUCTION);
  }

  Evaluator.Evaluation evaluate(PlannedTrial trial, List<Path> answer) {
    return naming(trial.values(), () -> evaluator.evaluate(trial, answer));
  }

  private <T> T naming(CaseValues values, Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      if (String.valueOf(e.getMessage()).startsWith(study.file.toString())) {
        throw e;
      }
      throw e.spelt(Schema::spelling)
          .in(
              study.file
                  + (study.swept().isEmpty()
                      ? ""
                      : ", case " + values.name() + " (" + values.label(study.swept()) + ")"));
    }
  }
}
