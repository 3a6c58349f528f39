package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;

/** Figure 1: the setting in the disk. */
public final class FigureOne extends NamedExperiment {

  public FigureOne() {
    super("figure-1", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    Simulation disk = bench.simulation(Disk.with(32));
    Phantom phantom = PaperExample.planar().phantom();
    return Captions.one(
        () -> Drawings.disk(disk.conductivity(phantom), disk.sensitivity().mesh(), phantom));
  }
}
