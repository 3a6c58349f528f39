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
            .text(
                """
                *This is not in the paper.* A disk of conductivity 2 (upper left) and one of 0.5 (lower right), with 32 \
                electrodes and 0.1 % noise. In the figure, the first three images use the simulated driven entries, and the others interpolated \
                ones. The plain monotonicity test uses |V|, so it cannot tell the signs and has no guarantee here. \
                [The design notes](../../modules/methods/indefinite.md) say what the indefinite test guarantees.
                """)
            .figure("reports/figures/indefinite.png", () -> sweep.images().orElseThrow());
    Results results = section(report, sweep, "overlap", false);
    Function<String, Double> overlap =
        method ->
            results.median(
                "overlap", "method.interpolation", "geometric", "method.reconstruction", method);
    return report.conclusion(
        overlap.apply("indefinite") < overlap.apply("monotonicity"),
        "**The indefinite test finds the inclusions less well than the plain one:** its overlap is %s against %s, and the linearised method has %s. All it adds to the plain test is the sign of each inclusion, which the linearised image shows too, and its guarantees. This is one phantom and one draw of the noise.",
        overlap.apply("indefinite"),
        overlap.apply("monotonicity"),
        overlap.apply("linearized"));
  }
}
