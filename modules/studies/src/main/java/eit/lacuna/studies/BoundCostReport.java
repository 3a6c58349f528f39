package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.sweeps.Results;
import java.util.function.DoubleUnaryOperator;

/** How the error depends on the bound's radius, the contact impedance and the electrodes' size. */
public final class BoundCostReport extends BeyondPaper {
  public BoundCostReport() {
    super("bound-cost", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    Report report = titled("What the bound and the electrodes cost");
    Results radii = section(report, sweep(bench, "bound-radius"), ERROR, true);
    DoubleUnaryOperator error =
        r -> medianError(radii, "geometric", ELECTRODES, 32, "bound.radius", r);
    report
        .text(
            "The phantom reaches radius %s, so every smaller B misses part of it.",
            PaperExample.planar().phantom().reach())
        .conclude(
            error.applyAsDouble(0.95) > 3 * error.applyAsDouble(0.4)
                && medianError(radii, "two-sided", ELECTRODES, 32, "bound.radius", 0.4)
                    > 3 * error.applyAsDouble(0.4),
            "bound-cost/too-large");
    section(report, sweep(bench, "electrodes"), ERROR, true);
    return report.say("bound-cost/electrodes");
  }
}
