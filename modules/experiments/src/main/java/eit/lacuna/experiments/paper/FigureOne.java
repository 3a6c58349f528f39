package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.List;

/** Figure 1: the setting in the disk. */
public final class FigureOne extends NamedExperiment {
  static final List<Double> RADII = List.of(0.7, 0.8, 0.9);

  public FigureOne() {
    super("figure-1", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.planar();
    Simulation simulation = bench.simulation(example.tank(example.pictured()));
    return new Report("Figure 1: the setting in 2D")
        .figure("paper-figures/figure-1.png", () -> draw(simulation, example.phantom()))
        .text(
            """
            The fitted phantom in the unit disk with 32 electrodes. (a) The conductivity σ and (b) the reference σ₀ share \
            one mesh that follows the inclusions. (c) The sensitivity comes from an unrelated mesh, whose cells are the pixels. A bound is the union of the pixels that meet one of the blue circles' disks.
            """);
  }

  private static Figure draw(Simulation simulation, Phantom phantom) {
    Conductivity truth = simulation.conductivity(phantom);
    Mesh mesh = truth.mesh();
    CellSet all = Region.everywhere().cells(mesh);
    Section section = Section.horizontal(mesh, 0);
    ColourScale scale = ColourScale.diverging(1, 1);
    var body =
        new SectionView("(a) true σ", section).image(PixelImage.of(mesh, all, truth::at), scale);
    var pixels =
        new SectionView("(c) pixels", Section.horizontal(simulation.sensitivity().mesh(), 0))
            .grid();
    RADII.forEach(body::bound);
    RADII.forEach(pixels::bound);
    var reference =
        new SectionView("(b) σ₀ and its mesh", section)
            .image(PixelImage.of(mesh, all, cell -> 1), scale)
            .grid();
    return sheet(List.of(body, reference, pixels), scale);
  }

  /** The layout of Figures 1 and 4. */
  static Figure sheet(List<Panel> panels, ColourScale scale) {
    return new Figure(panels, 3, Figure.COLUMN / 3, 178)
        .withRowHeadings(
            List.of("dark: electrodes; red: inclusions; blue: bounds r = 0.7, 0.8, 0.9"))
        .withBarBelow(scale, "conductivity, in units of σ₀");
  }
}
