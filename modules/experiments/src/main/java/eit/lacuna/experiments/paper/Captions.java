package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.paper.Reconstructions.Image;
import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.simulation.Phantom;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pages of Figures 1 to 5. */
final class Captions {
  private Captions() {}

  static Report one(Supplier<Figure> figure) {
    return new Report("Figure 1: the setting in 2D")
        .figure("paper-figures/figure-1.png", figure)
        .say("figures/one");
  }

  static Report two(
      MeasurementMatrix truth, MeasurementMatrix linear, MeasurementMatrix geometric) {
    var table = new Table("entry", "true", "linear", "geometric");
    for (int n : FigureTwo.SHOWN) {
      table.add(n, Stream.of(truth, linear, geometric).map(v -> FigureTwo.entry(v, n)).toList());
    }
    var each =
        new Table(
            "interpolated entry", "true value", "linear: error in %", "geometric: error in %");
    for (int n : FigureTwo.FILLED) {
      var errors = Stream.of(linear, geometric).map(v -> FigureTwo.error(v, truth, n)).toList();
      each.add(n, FigureTwo.entry(truth, n), errors);
    }
    return new Report("Figure 2: true and interpolated voltages")
        .figure("paper-figures/figure-2.png", () -> Drawings.voltages(truth, linear, geometric))
        .say("figures/two")
        .table(each)
        .data("figure-2", table);
  }

  static Report three(List<Image> images, Phantom phantom) {
    Report report =
        new Report("Figure 3: monotonicity images in 2D")
            .figure("paper-figures/figure-3.png", () -> Drawings.planarImages(images, phantom))
            .say("figures/three", 100 * MonotonicityIndicator.THRESHOLD, 100 * Drawings.SATURATION);
    int levels = Reconstructions.NOISE_LEVELS.size();
    // Each row of five images ends with r = 0.9 and linear interpolation.
    IntPredicate linearWins =
        row -> images.get(5 * row + 4).withFull() > images.get(5 * row + 3).withFull();
    return describe(report, "figure-3", images)
        .say("figures/linear-wins", IntStream.range(0, levels).filter(linearWins).count(), levels);
  }

  static Report four(Supplier<Figure> figure) {
    return new Report("Figure 4: the setting in 3D")
        .figure("paper-figures/figure-4.png", figure)
        .say("figures/four");
  }

  static Report five(List<Image> judged, List<Image> images, Table choices, Phantom phantom) {
    var overlaps =
        new Table(
            "matrix used",
            "overlap with the image from the full matrix",
            "overlap with the true inclusions");
    judged.forEach(image -> overlaps.add(image.data(), image.withFull(), image.withTruth()));
    Report report =
        new Report("Figure 5: monotonicity images in 3D")
            .figure("paper-figures/figure-5.png", () -> Drawings.solidImages(judged, phantom))
            .say("figures/five", 100 * MonotonicityIndicator.THRESHOLD, 100 * Drawings.SATURATION)
            .table(overlaps)
            .say("figures/equal-pixels")
            .figure(
                "reports/figures/figure-5-slices.png",
                () -> Drawings.slices(judged, images, phantom));
    return describe(report, "figure-5", images)
        .say("figures/choice-of-pixels")
        .table(
            choices.titled(
                "pixels",
                "highest β in the ball, over the maximum",
                "share of the ball that is shown",
                "overlap with the true inclusions"))
        .data("figure-5-pixels", choices);
  }

  /** Adds the overlaps of some images to a report, as a table and as data. */
  private static Report describe(Report report, String name, List<Image> images) {
    var table = new Table("noise", "data", "overlap_with_full", "overlap_with_truth");
    for (Image image : images) {
      table.add(image.noiseLevel(), image.data(), image.withFull(), image.withTruth());
    }
    return report
        .say("figures/overlap")
        .table(
            table.titled(
                "noise level δ",
                "matrix used",
                "overlap with the image from the full matrix",
                "overlap with the true inclusions"))
        .data(name, table);
  }
}
