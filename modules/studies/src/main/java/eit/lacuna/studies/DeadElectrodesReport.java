package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.sweeps.Results;
import java.util.function.BiFunction;

/** Interpolation of the entries that dead electrodes take with them. */
public final class DeadElectrodesReport extends BeyondPaper {
  public DeadElectrodesReport() {
    super("dead-electrodes", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    Report report = titled("Dead electrodes").say("dead-electrodes/intro");
    Results results = section(report, sweep(bench, id()), ERROR, true);
    BiFunction<Integer, Integer, Double> error =
        (m, dead) -> medianError(results, "geometric", ELECTRODES, m, "gaps.count", dead);
    return report.conclude(error.apply(32, 1) > 2 * error.apply(64, 2), "dead-electrodes/share");
  }
}
