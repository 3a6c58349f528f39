package eit.lacuna.experiments.devices;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.support.BadInputException;

/** A report that the module {@code studies} now makes. */
abstract class MovedReport extends NamedExperiment {
  MovedReport(String id) {
    super(id, Scope.ON_REQUEST);
  }

  @Override
  public String page() {
    return moved().page();
  }

  @Override
  public Report run(Workbench bench) {
    return moved().run(bench);
  }

  private Experiment moved() {
    if (!Experiment.catalogue().names().contains(id())) {
      throw new BadInputException(
          "the report '" + id() + "'",
          "its code is missing",
          "Add lacuna-studies to the class path.");
    }
    return Experiment.catalogue().named(id());
  }
}
