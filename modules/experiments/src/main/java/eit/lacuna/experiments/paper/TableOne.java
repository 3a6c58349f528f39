package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Simulation;
import java.util.HashMap;
import java.util.Map;

/** Table 1: interpolation errors in the disk. */
public final class TableOne extends NamedExperiment {
  public TableOne() {
    super("table-1", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    return new ErrorTable(bench, PaperExample.planar()).planar();
  }

  /** Drops the driven entries of V, fills them in each way, and measures ‖V − V̂‖ / ‖V‖. */
  static Errors.Column column(Simulation tank, MeasurementMatrix truth) {
    IncompleteMatrix measured = truth.withoutDrivenEntries();
    Map<Completion, Double> errors = new HashMap<>();

    MeasurementMatrix linear = new LinearInterpolation().complete(measured);
    errors.put(Completion.LINEAR, linear.relativeErrorTo(truth));

    for (double radius : Completion.RADII) {
      BoundSensitivity bound = tank.bound(radius);
      MeasurementMatrix geometric = GeometricInterpolation.prepare(bound).complete(measured);
      errors.put(Completion.geometric(radius), geometric.relativeErrorTo(truth));
    }
    return new Errors.Column(truth, errors);
  }
}
