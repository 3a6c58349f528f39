package eit.lacuna.sweeps.internal;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.mesh.PixelImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The figure of a study's first few reconstructions. */
final class ImageGrid {
  private static final int MOST_IMAGES = 12;

  private ImageGrid() {}

  /** Empty if no trial has an image; a 3D image is cut at its peak. */
  static Optional<Figure> of(
      List<PlannedTrial> trials, Function<PlannedTrial, Evaluator.Evaluation> evaluate) {
    List<Panel> panels = new ArrayList<>();
    List<PlannedTrial> shown =
        trials.stream().filter(PlannedTrial::hasImage).limit(MOST_IMAGES).toList();
    ColourScale signed = ColourScale.diverging(0, 1);
    ColourScale unsigned = ColourScale.thresholded(1, FrameImage.THRESHOLD, 1);
    Map<ColourScale, String> keys = new LinkedHashMap<>();
    for (PlannedTrial trial : shown) {
      Evaluator.Evaluation evaluation = evaluate.apply(trial);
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
      StudyFile study = trial.values().study;
      String label = study.swept().isEmpty() ? study.title : trial.values().label(study.swept());
      panels.add(
          new SectionView(
                  Figure.lettered(panels.size(), label.length() > 30 ? shortLabel(trial) : label),
                  Section.horizontal(image.mesh(), image.mesh().centroid(image.peak()).z()))
              .image(image.normalised(), scale)
              .outline(
                  evaluation
                      .data()
                      .picture()
                      .map(CaseData.Picture::inside)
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
}
