package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** Interpolation of complex, weighted frequency-difference data. */
public final class FrequencyDifferenceReport extends BeyondPaper {
  public FrequencyDifferenceReport() {
    super("frequency-difference");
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
    return report
        .text("The real part alone:")
        .table(results.summary("error_real_percent"))
        .text("The imaginary part alone:")
        .table(results.summary("error_imaginary_percent"))
        .text(
            """
            With the exact weight V is as smooth as a time difference. The estimated weight is scored against the exactly \
            weighted V, so its own error counts. With no weight V keeps a multiple of U, which cannot be interpolated.
            """);
  }
}
