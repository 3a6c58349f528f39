package eit.lacuna.experiments.paper;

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

/** Figure 3: monotonicity images in the disk. */
public final class FigureThree extends NamedExperiment {
  private static final double SATURATION = 0.5;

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
                The indicator β for 32 electrodes, with noise δ = 0.001 % above and 0.1 % below. As in \
                the paper, pixels under 25 % of a panel's maximum are blank and those over 50 % share \
                one colour. The outlines are the fitted inclusions.
                """);
    return Reconstructions.describe(report, id(), images);
  }

  private static Figure draw(List<Reconstructions.Image> images, Phantom phantom) {
    Section section = Section.horizontal(images.get(0).beta().mesh(), 0);
    List<Panel> panels = new ArrayList<>();
    for (Reconstructions.Image image : images) {
      String title = image.data() + ", δ = " + Table.number(100 * image.noiseLevel(), 3) + " %";
      panels.add(
          new SectionView(title, section)
              .image(image.beta(), scale(image.beta().largest()))
              .outline(phantom::contains));
    }
    return new Figure(panels, 5, 300, 310).withBar(scale(100), "β in % of the panel's maximum");
  }

  private static ColourScale scale(double largest) {
    return ColourScale.thresholded(largest, Reconstructions.THRESHOLD, SATURATION);
  }
}
