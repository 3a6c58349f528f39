package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.sweeps.Results;
import eit.lacuna.sweeps.Sweep;
import java.util.function.Function;

/** The two-sided monotonicity test on one conductive and one resistive inclusion. */
public final class IndefiniteReport extends BeyondPaper {
  public IndefiniteReport() {
    super("indefinite", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    Sweep sweep = sweep(bench, id());
    Report report =
        new Report("Changes of both signs")
            .say("indefinite/intro")
            .figure("reports/figures/indefinite.png", () -> sweep.images().orElseThrow());
    Results results = section(report, sweep, "overlap", false);
    Function<String, Double> overlap =
        method ->
            results.median(
                "overlap", "method.interpolation", "geometric", "method.reconstruction", method);
    return report.conclude(
        overlap.apply("indefinite") < overlap.apply("monotonicity"),
        "indefinite/worse",
        overlap.apply("indefinite"),
        overlap.apply("monotonicity"),
        overlap.apply("linearized"));
  }
}
