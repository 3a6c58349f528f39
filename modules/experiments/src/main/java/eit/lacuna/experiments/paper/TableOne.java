package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** Table 1: interpolation errors in the disk. */
public final class TableOne extends NamedExperiment {
  public TableOne() {
    super("table-1", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.planar();
    Report report =
        new Report("Table 1: interpolation errors in 2D")
            .text(
                "The unit disk with m electrodes and a bound of radius r. Our *aim* is to come within a factor 1.25"
                    + " of the paper where its error is over 1 %, and within a factor 2 elsewhere.");
    return ErrorTable.describe(
        report,
        example,
        Errors.of(bench, example),
        "A [fit to the linear row alone](prediction.md) is a sharper test. The [refinement](refinement.md) shows how far the pixel size alone moves each cell.");
  }
}
