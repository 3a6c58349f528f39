package eit.lacuna.sweeps.internal;

import eit.lacuna.formats.internal.NoteTable;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.FrameSource;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Offer;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Computes the outcome of a trial, sharing prepared methods between trials. */
final class Evaluator {
  /** An image, and whether its values have no sign. */
  record Image(PixelImage pixels, boolean unsigned) {}

  record Evaluation(Outcome outcome, Material material, Optional<Image> image) {}

  private final Materials materials;
  private final Memo<List<Object>, Pipeline> pipelines = new Memo<>();

  Evaluator(Materials materials) {
    this.materials = materials;
  }

  /** The files are the answer of the trial's outside method, if it has one. */
  Evaluation evaluate(PlannedTrial trial, List<Path> answer) {
    Material material = materials.of(trial);
    var scores = new Scores(material, trial.recording().isPresent());
    List<Notice> notes = new ArrayList<>(material.notices());
    boolean outsideImage = trial.outside().filter(PlannedTrial.Outside::isImage).isPresent();
    Optional<Image> image = Optional.empty();
    try {
      if (outsideImage) {
        image = Optional.of(new Image(Answers.image(answer, material.model().mesh()), false));
      } else {
        List<Estimate> estimates =
            trial.outside().isPresent()
                ? Answers.matrix(answer, material)
                : estimates(trial, material, notes);
        if (!estimates.isEmpty()) {
          scores.add(estimates);
        }
        image = trial.reconstruction().map(unused -> image(trial, material, estimates, notes));
      }
      image.ifPresent(each -> scores.add(each.pixels(), each.unsigned()));
    } catch (Answers.Unusable failure) {
      scores.fail(!outsideImage, trial.hasImage());
      notes.add(
          StudyNotes.UNUSABLE.of(
              trial.outside().orElseThrow().name(),
              failure.status,
              String.valueOf(failure.getMessage())));
    }
    return new Evaluation(
        new Outcome(
            scores.all(),
            notes.stream()
                .filter(note -> note.isWarning() || note.code().equals("method"))
                .map(note -> NoteTable.cells(note, note.text(Schema::spelling)))
                .distinct()
                .toList()),
        material,
        image);
  }

  /** None if nothing fills the gaps. */
  private List<Estimate> estimates(PlannedTrial trial, Material material, List<Notice> notes) {
    boolean unfilled = trial.isUnfilled();
    if (unfilled
        && !trial.needsWholeMatrix()
        && !Material.determinesTheMatrix(material.observation(0, true).protocol())) {
      return List.of();
    }
    Pipeline pipeline = pipeline(trial, material);
    return IntStream.range(0, material.measured().size())
        .mapToObj(
            part ->
                pipeline.estimate(
                    material.observation(part, unfilled),
                    trial.needsWholeMatrix() ? notes::add : Notices.NONE))
        .toList();
  }

  private Image image(
      PlannedTrial trial, Material material, List<Estimate> estimates, List<Notice> notes) {
    Observation observed = material.observation(0, trial.isUnfilled() && trial.needsWholeMatrix());
    Pipeline pipeline = pipeline(trial, material);
    Pipeline chosen =
        trial.automatic()
            ? pipeline.suitedTo(FrameSource.of(1, frame -> observed), notes::add)
            : pipeline;
    FrameImage image =
        estimates.isEmpty() ? chosen.image(observed) : chosen.image(observed, estimates.get(0));
    notes.addAll(image.diagnosis());
    return new Image(image.pixels(), image.imager().offers(Offer.UNSIGNED_IMAGE));
  }

  private Pipeline pipeline(PlannedTrial trial, Material material) {
    Pipeline model = material.model();
    Pipeline methods =
        pipelines.get(
            List.of(model, trial.values().canonical(Schema::isMethod)),
            () -> {
              // The automatic choice tries the paper's interpolation, unless the study names
              // another.
              boolean usual =
                  trial.automatic()
                      && trial
                          .interpolation()
                          .map(method -> method.name().equals("geometric"))
                          .orElse(true);
              Pipeline filling =
                  usual
                      ? model
                      : trial
                          .interpolation()
                          .map(model::interpolation)
                          .orElseGet(() -> model.interpolation("none"));
              return trial.reconstruction().map(filling::method).orElse(filling);
            });
    if (trial.delta().isPresent()) {
      return methods.noiseLevel(trial.delta().getAsDouble());
    }
    return material.noise().isPresent()
        ? methods.knownNoise(material.noise().getAsDouble())
        : methods;
  }
}
