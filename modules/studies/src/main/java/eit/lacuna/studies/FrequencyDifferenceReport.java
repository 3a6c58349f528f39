package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.sweeps.Results;
import java.util.function.Function;

/** Interpolation of complex, weighted frequency-difference data. */
public final class FrequencyDifferenceReport extends BeyondPaper {
  public FrequencyDifferenceReport() {
    super("frequency-difference", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    Report report =
        titled("Weighted frequency differences")
            .text(
                """
                V = α U(ω₂) − U(ω₁), for a background that changes with frequency too. The weight α is the ratio of the \
                backgrounds (`exact`, `--weight`), is fitted to the non-driven entries as `--weighted` does (`estimated`), or is 1 \
                (`none`). Real and imaginary parts are interpolated separately, with the real S_B of conductivity 1.
                """);
    Results results = section(report, sweep(bench, id()), ERROR, true);
    Function<String, Double> error =
        weight -> medianError(results, "geometric", ELECTRODES, 32, "frequency.weight", weight);
    return report
        .text("The real part alone:")
        .table(results.summary("error_real_percent"))
        .text("The imaginary part alone:")
        .table(results.summary("error_imaginary_percent"))
        .text(
            """
            With 32 electrodes the paper's method errs by %s %% with the exact weight, %s %% with the estimated one and %s %% with none. \
            The estimated weight is scored against the exactly weighted V, so its own error counts. With no weight, V keeps a multiple of U.
            """,
            error.apply("exact"), error.apply("estimated"), error.apply("none"));
  }
}
