package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;

/** Figure 4: the setting in the cylinder. */
public final class FigureFour extends NamedExperiment {

  public FigureFour() {
    super("figure-4", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    Simulation cylinder = bench.simulation(example.tank(72));
    Phantom phantom = example.phantom();
    return Captions.four(
        () ->
            Drawings.cylinder(
                cylinder.conductivity(phantom), cylinder.sensitivity().mesh(), phantom));
  }
}
