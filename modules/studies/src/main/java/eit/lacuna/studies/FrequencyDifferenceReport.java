package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.sweeps.Results;

/** Interpolation of complex, weighted frequency-difference data. */
public final class FrequencyDifferenceReport extends BeyondPaper {
  public FrequencyDifferenceReport() {
    super("frequency-difference", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    Report report = titled("Weighted frequency differences").say("frequency-difference/intro");
    Results results = section(report, sweep(bench, id()), ERROR, true);

    return report
        .text(results.summary("error_real_percent"))
        .text(results.summary("error_imaginary_percent"));
  }
}
