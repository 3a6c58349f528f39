package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.SolidView;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.List;

/** Figure 4: the setting in the cylinder. */
public final class FigureFour extends NamedExperiment {
  public FigureFour() {
    super("figure-4", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    Simulation simulation = bench.simulation(example.tank(example.pictured()));
    return new Report("Figure 4: the setting in 3D")
        .figure("paper-figures/figure-4.png", () -> draw(simulation, example.phantom()))
        .text(
            """
            The fitted phantom with three rings of 24 electrodes, seen through the front wall. In (b) and (c) the back \
            wall and the floor show the mesh. (a) The conductivity σ and (b) the reference σ₀ share one mesh. \
            (c) The pixels are the cells of another, and end at the three bounds. Electrodes are numbered ring by ring in one cycle, so \
            three of the pairs join different rings.
            """);
  }

  private static Figure draw(Simulation simulation, Phantom phantom) {
    Conductivity truth = simulation.conductivity(phantom);
    Mesh mesh = truth.mesh();
    Point across = centre(phantom, 1).minus(centre(phantom, 0));
    ColourScale scale = ColourScale.diverging(1, 1);
    var body =
        new SolidView("(a) true σ", mesh, across)
            .body(mesh.cellsWhere(cell -> truth.at(cell) != 1), scale, 2, 1);
    var pixels = new SolidView("(c) pixels", simulation.sensitivity().mesh(), across).grid();
    FigureOne.RADII.forEach(body::bound);
    FigureOne.RADII.forEach(pixels::bound);
    return FigureOne.sheet(
        List.of(body, new SolidView("(b) σ₀ and its mesh", mesh, across).grid(), pixels), scale);
  }

  static Point centre(Phantom phantom, int inclusion) {
    return phantom.inclusions().get(inclusion).shape().centre();
  }
}
