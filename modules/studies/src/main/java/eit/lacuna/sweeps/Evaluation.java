package eit.lacuna.sweeps;

import eit.lacuna.formats.NoteTable;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.Observation;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Offer;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** A case's methods at work on its data, and what comes of it. */
final class Evaluation {
  /** A method that smooths may move the given values too, but hardly by this share. */
  private static final double OTHER_DATA = 0.25;

  final CaseData data;
  final Outcome outcome;
  Optional<PixelImage> image = Optional.empty();

  /** Whether the image's values have no sign. */
  boolean unsigned;

  private final PlannedTrial trial;
  private final Scores scores;
  private final List<Notice> notes;

  /**
   * The files are the answer of the trial's outside method, if it has one.
   *
   * @param unit that of a recording's answer, in the data's
   */
  Evaluation(CaseData data, List<Path> answer, double unit) {
    this.data = data;
    trial = data.trial();
    scores = new Scores(data);
    notes = new ArrayList<>(data.notices());
    String status = Outcome.OK;
    try {
      if (trial.outsideImage) {
        image = Optional.of(Answers.image(answer, data, notes::add));
        scores.add(image.get(), false, true);
      } else {
        score(trial.isOutside() ? Answers.matrix(answer, data, unit) : estimates());
      }
    } catch (Answers.Unusable failure) {
      scores.fail(!trial.outsideImage, trial.hasImage());
      status = failure.status;
      notes.add(
          StudyNotes.UNUSABLE.of(trial.outside, status, String.valueOf(failure.getMessage())));
    }
    List<List<String>> lines =
        notes.stream()
            .filter(Notice::isWarning)
            .map(note -> NoteTable.cells(note, note.text(Schema::spelling)))
            .distinct()
            .toList();
    outcome = new Outcome(status, scores.metrics, lines);
  }

  private void score(List<Estimate> estimates) {
    if (trial.isOutside() && isOfOtherData(estimates.get(0))) {
      notes.add(StudyNotes.OTHER_DATA.of(trial.outside));
    }
    if (!estimates.isEmpty()) {
      scores.add(estimates);
    }
    if (trial.reconstruction.isPresent()) {
      Observation seen = data.observation(0, trial.isUnfilled() && trial.needsWholeMatrix());
      FrameImage made = data.imaging().apply(seen, estimates.stream().findFirst());
      notes.addAll(made.diagnosis());
      image = Optional.of(made.pixels());
      unsigned = made.imager().offers(Offer.UNSIGNED_IMAGE);
      scores.add(made.pixels(), unsigned, !made.imager().offers(Offer.REGION));
    }
  }

  /** A completed matrix keeps the values that it was given, up to their noise. */
  private boolean isOfOtherData(Estimate answer) {
    Observation given = data.observation(0, false);
    double misfit = MathArrays.distance(given.protocol().valuesOf(answer.matrix()), given.values());
    double noise = Math.max(data.noise().orElse(0), given.reciprocityError().orElse(0));
    return misfit > (OTHER_DATA + 3 * noise) * given.norm();
  }

  /** None if nothing fills the gaps. */
  private List<Estimate> estimates() {
    boolean unfilled = trial.isUnfilled();
    if (unfilled
        && !trial.needsWholeMatrix()
        && !CaseData.determinesTheMatrix(data.observation(0, true).protocol())) {
      return List.of();
    }
    Notices told = trial.needsWholeMatrix() ? notes::add : Notices.NONE;
    return IntStream.range(0, data.measured().size())
        .mapToObj(part -> data.pipeline().estimate(data.observation(part, unfilled), told))
        .toList();
  }
}
