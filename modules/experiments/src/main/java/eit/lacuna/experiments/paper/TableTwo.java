package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.verification.Scatter;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Simulation;
import java.util.List;

/** Table 2: the experiment of {@link TableOne} in a cylinder with three rings of electrodes. */
public final class TableTwo extends NamedExperiment {
  public TableTwo() {
    super("table-2", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    List<Errors.Column> columns =
        bench.map(
            "Table 2",
            List.of(48, 60, 72, 84),
            m -> {
              Simulation cylinder = bench.simulation(example.tank(m));
              MeasurementMatrix truth = cylinder.difference(example.phantom());
              return TableOne.column(cylinder, truth);
            });
    return ErrorTable.solid(new Errors(example, columns), new Scatter(bench.stored("remeshing")));
  }
}
