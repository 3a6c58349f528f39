package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** Table 2: the experiment of {@link TableOne} in a cylinder with three rings of electrodes. */
public final class TableTwo extends NamedExperiment {
  public TableTwo() {
    super("table-2", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    return new ErrorTable(bench, PaperExample.solid()).solid();
  }
}
