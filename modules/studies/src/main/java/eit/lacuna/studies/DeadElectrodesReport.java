package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import java.util.function.BiFunction;

/** Interpolation of the entries that dead electrodes take with them. */
public final class DeadElectrodesReport extends BeyondPaper {
  public DeadElectrodesReport() {
    super("dead-electrodes");
  }

  @Override
  public Report run(Workbench bench) {
    Report report =
        titled("Dead electrodes")
            .text(
                "A dead electrode takes two rows and two columns of V. They are filled in with the driven entries, by the same minimisation.");
    Results results = section(report, sweep(bench, id()), ERROR, true);
    BiFunction<Integer, Integer, Double> error =
        (m, dead) ->
            results.median(
                ERROR,
                "electrodes.count",
                m,
                "gaps.count",
                dead,
                "method.interpolation",
                "geometric");
    return report.text(
        """
        Lacuna warns when under 80 %% of the non-driven entries are left. That happens with one dead electrode of 16, \
        where the paper's method errs by %s %%, and with two of 32 that are not neighbours (%s %%).
        """,
        error.apply(16, 1), error.apply(32, 2));
  }
}
