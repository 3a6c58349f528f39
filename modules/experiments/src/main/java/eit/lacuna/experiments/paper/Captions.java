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
        .text(
            """
            The fitted phantom in the unit disk with 32 electrodes. (a) The conductivity σ; the reference σ₀ is 1 everywhere. Both are solved on \
            one mesh that follows the inclusions, and (b) enlarges the square in (a) to show it. (c) The sensitivity comes from an unrelated mesh, whose cells are the pixels. A bound is the union of the pixels that meet one of the blue circles' disks.
            """);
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
        .text(
            """
            The disk has 24 electrodes, and there is no noise. The entries of V are numbered down one column after another. The shaded ones lie on electrodes that carry current, \
            so they are interpolated; all others are measured, and both methods keep them. Panel (a) has the symbols of the paper's caption: black circles for the true values, a red dashed line for linear interpolation and a black line for geometric interpolation. \
            Panel (b) is ours, and shows the errors that are too small to see in (a), in per cent of each true value. On the measured entries the two lines coincide.

            Our electrodes are numbered counter-clockwise from the right. The paper used EIDORS, which numbers them clockwise from the top, and it does not say that it changed this. \
            So its first 50 entries probably belong to other electrodes, and run the other way round. The two figures can be compared in their errors, but not entry by entry.
            """)
        .table(each)
        .data("figure-2", table);
  }

  static Report three(List<Image> images, Phantom phantom) {
    Report report =
        new Report("Figure 3: monotonicity images in 2D")
            .figure("paper-figures/figure-3.png", () -> Drawings.planarImages(images, phantom))
            .text(
                """
                The indicator β for 32 electrodes, at two noise levels δ. From left to right it comes from the full \
                matrix, from geometric interpolation with a bound of radius r, and from linear interpolation. As in \
                the paper, pixels under %s %% of a panel's maximum are blank and those over %s %% share \
                one colour. The orange outlines are the fitted inclusions.
                """,
                100 * MonotonicityIndicator.THRESHOLD, 100 * Drawings.SATURATION);
    int levels = Reconstructions.NOISE_LEVELS.size();
    // Each row of five images ends with r = 0.9 and linear interpolation.
    IntPredicate linearWins =
        row -> images.get(5 * row + 4).withFull() > images.get(5 * row + 3).withFull();
    return describe(report, "figure-3", images)
        .text(
            "Linear interpolation comes closer to the full matrix's image than geometric interpolation with r = 0.9 at %s of the %s noise levels.",
            IntStream.range(0, levels).filter(linearWins).count(), levels);
  }

  static Report four(Supplier<Figure> figure) {
    return new Report("Figure 4: the setting in 3D")
        .figure("paper-figures/figure-4.png", figure)
        .text(
            """
            The fitted phantom with three rings of 24 electrodes. The front wall is cut away, with its half of the electrodes. In (b) and (c) the back \
            wall and the floor show the mesh. (a) The conductivity σ and (b) the reference σ₀ share one mesh. \
            (c) The pixels are the cells of another, and end at the three bounds. Electrodes are numbered ring by ring in one cycle, so \
            three of the pairs join different rings.
            """);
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
            .text(
                """
                The indicator β between the outer rings, for 3 × 24 electrodes and δ = 0.1 %%. It comes \
                from the full matrix, from geometric interpolation with a bound of radius r, and from linear \
                interpolation. Every panel hides what is under %s %% of its image's maximum, as the paper does. Pixels over \
                %s %% are opaque and share one colour. The orange outlines are the fitted inclusions.

                The figure shows β on the tetrahedra of the mesh, as the paper does. **This is the version that the [claims](claims.md) judge.** \
                It is speckled because a smaller tetrahedron gets a larger β. Its overlaps therefore [depend strongly on the mesh](remeshing.md).
                """,
                100 * MonotonicityIndicator.THRESHOLD, 100 * Drawings.SATURATION)
            .table(overlaps)
            .text(
                """
                ## Our version

                We also compute β on 4,096 compact groups of tetrahedra, which all have the same volume. These slices show both versions.
                """)
            .figure(
                "reports/figures/figure-5-slices.png",
                () -> Drawings.slices(judged, images, phantom));
    return describe(report, "figure-5", images)
        .text(
            """
            The next table shows how much of the ball each choice of pixels leaves visible, in the image from the full matrix. \
            A peak under 0.25 would hide the ball. We chose the 4,096 pixels with such a table in view.
            """)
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
        .text(
            "The overlap of two sets is twice their common volume over the sum of their volumes (Dice),"
                + " here for the pixels above 25 % of an image's maximum. It is 1 for equal sets and 0 for separate ones.")
        .table(
            table.titled(
                "noise level δ",
                "matrix used",
                "overlap with the image from the full matrix",
                "overlap with the true inclusions"))
        .data(name, table);
  }
}
