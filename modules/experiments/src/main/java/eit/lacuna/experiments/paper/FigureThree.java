package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.Noise;
import eit.lacuna.simulation.Phantom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Figure 3: monotonicity images in the disk. */
public final class FigureThree extends NamedExperiment {
  static final double SATURATION = 0.5;

  public FigureThree() {
    super("figure-3", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.planar();
    List<Reconstructions.Image> images =
        Reconstructions.NOISE_LEVELS.stream()
            .map(
                level -> Reconstructions.of(bench, example, new Noise(level, Reconstructions.SEED)))
            .flatMap(List::stream)
            .toList();
    Report report =
        new Report("Figure 3: monotonicity images in 2D")
            .figure("paper-figures/figure-3.png", () -> draw(images, example.phantom()))
            .text(
                """
                The indicator β for 32 electrodes, at two noise levels δ. From left to right it comes from the full \
                matrix, from geometric interpolation with a bound of radius r, and from linear interpolation. As in \
                the paper, pixels under %s %% of a panel's maximum are blank and those over %s %% share \
                one colour. The orange outlines are the fitted inclusions.
                """,
                100 * Reconstructions.THRESHOLD, 100 * SATURATION);
    Function<String, List<Double>> likeness =
        data ->
            images.stream()
                .filter(image -> image.data().equals(data))
                .map(Reconstructions.Image::withFull)
                .toList();
    List<Double> linear = likeness.apply(Completion.LINEAR.toString());
    List<Double> widest = likeness.apply(Completion.geometric(0.9).toString());
    return Reconstructions.describe(report, id(), images)
        .text(
            "Linear interpolation comes closer to the full matrix's image than geometric interpolation with r = 0.9 at %s of the %s noise levels.",
            IntStream.range(0, linear.size()).filter(at -> linear.get(at) > widest.get(at)).count(),
            linear.size());
  }

  private static Figure draw(List<Reconstructions.Image> images, Phantom phantom) {
    Section section = Section.horizontal(images.get(0).beta().mesh(), 0);
    List<Panel> panels = new ArrayList<>();
    for (Reconstructions.Image image : images) {
      panels.add(
          new SectionView(Figure.lettered(panels.size(), Reconstructions.shortName(image)), section)
              .image(image.beta(), scale(image.beta().largest()))
              .outline(phantom::contains));
    }
    return new Figure(panels, 5, Figure.COLUMN / 5, 114)
        .withRowHeadings(
            Reconstructions.NOISE_LEVELS.stream()
                .map(level -> "noise δ = " + Table.number(100 * level, 3) + " %")
                .toList())
        .withBarBelow(scale(100), "β in % of the panel's maximum");
  }

  static ColourScale scale(double largest) {
    return ColourScale.thresholded(largest, Reconstructions.THRESHOLD, SATURATION);
  }
}
