package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.figures.SolidView;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.simulation.Phantom;
import java.util.ArrayList;
import java.util.List;

/** Figure 5: monotonicity images in the cylinder. */
public final class FigureFive extends NamedExperiment {
  /** The ball only just passes the paper's threshold, so fainter pixels are shown too. */
  private static final double HALO = 0.2;

  private static final double FAINTEST = 0.15;

  public FigureFive() {
    super("figure-5", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    Example example = Example.solid();
    List<Reconstructions.Image> images =
        Reconstructions.of(bench, example, new Noise(1e-3, Reconstructions.SEED));
    Report report =
        new Report("Figure 5: monotonicity images in 3D")
            .figure("paper-figures/figure-5.png", () -> draw(images, example.phantom()))
            .text(
                """
                The indicator between the outer rings, for 3 × 24 electrodes and δ = 0.1 %. It is β × volume, \
                because tetrahedra differ too much in size for β itself. Top: the pixels above 25 % of the \
                maximum, which is the paper's rule (solid), and above 20 % (translucent). The ball only just \
                passes 25 %. Middle and bottom: a horizontal slice through the ball and a vertical one \
                through both inclusions, with their outlines.
                """);
    return Reconstructions.describe(report, id(), images);
  }

  private static Figure draw(List<Reconstructions.Image> images, Phantom phantom) {
    Mesh mesh = images.get(0).beta().mesh();
    Point rod = FigureFour.centre(phantom, 0);
    Point ball = FigureFour.centre(phantom, 1);
    ColourScale shares = scale(100);
    List<Panel> panels = new ArrayList<>();
    for (Reconstructions.Image image : images) {
      panels.add(
          new SolidView(image.data(), mesh, ball.minus(rod))
              .body(image.beta().above(HALO), shares, 100 * HALO, 0.3)
              .body(
                  image.beta().above(Reconstructions.THRESHOLD),
                  shares,
                  100 * Reconstructions.THRESHOLD,
                  1));
    }
    for (Section section :
        List.of(Section.horizontal(mesh, ball.z()), Section.vertical(mesh, rod, ball))) {
      for (Reconstructions.Image image : images) {
        panels.add(
            new SectionView(image.data(), section)
                .image(image.beta(), scale(image.beta().largest()))
                .outline(phantom::contains));
      }
    }
    return new Figure(panels, 5, 300, 310)
        .withBar(shares, "β × volume in % of the image's maximum");
  }

  private static ColourScale scale(double largest) {
    return ColourScale.thresholded(largest, FAINTEST, 0.5);
  }
}
