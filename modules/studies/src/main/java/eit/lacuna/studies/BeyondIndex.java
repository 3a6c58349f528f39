package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;

/** The list of the reports beyond the paper. */
public final class BeyondIndex extends BeyondPaper {
  public BeyondIndex() {
    super("beyond", Scope.LONG);
  }

  @Override
  public String page() {
    return "reports/beyond/README.md";
  }

  @Override
  public Report run(Workbench bench) {
    return new Report("Beyond the paper").say("beyond/index");
  }
}
