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
    Report report =
        titled("Dead electrodes")
            .text(
                "A dead electrode takes two rows and two columns of V. They are filled in with the driven entries, by the same minimisation.");
    Results results = section(report, sweep(bench, id()), ERROR, true);
    BiFunction<Integer, Integer, Double> error =
        (m, dead) -> medianError(results, "geometric", ELECTRODES, m, "gaps.count", dead);
    return report
        .text(
            "One dead electrode costs the paper's method an error of %s %% with 16 electrodes, %s %% with 32 and %s %% with 64.",
            error.apply(16, 1), error.apply(32, 1), error.apply(64, 1))
        .conclusion(
            error.apply(32, 1) > 2 * error.apply(64, 2),
            """
        The same share of dead electrodes, one of 32 or two of 64, costs very different errors. So Lacuna does not judge gaps \
        by their share. It interpolates a test signal with the same gaps, and warns when they add over 10 % to its error.
        """);
  }
}
