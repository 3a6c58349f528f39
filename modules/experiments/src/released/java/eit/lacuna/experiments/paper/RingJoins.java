package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.measurement.MeasurementMatrix;

/** How much of an error in the cylinder lies where pairs of electrodes join two rings. */
public final class RingJoins extends NamedExperiment {
  private static final int RINGS = 3;

  /**
   * An experiment that gives the report of the claims.
   *
   * @deprecated that report judges the claim on the joins
   */
  @Deprecated
  public RingJoins() {
    super("ring-joins", Scope.ON_REQUEST);
  }

  /**
   * The share of an error's squared norm in the columns of the pairs that join rings, and their
   * neighbours.
   */
  public static double shareAtJoins(MeasurementMatrix error) {
    int m = error.electrodes();
    var near = MeasurementMatrix.of(m, (j, k) -> (k + 2) % (m / RINGS) < 3 ? error.get(j, k) : 0);
    return Math.pow(near.norm() / error.norm(), 2);
  }

  @Override
  public Report run(Workbench bench) {
    return bench.report(Experiment.catalogue().named("claims"));
  }
}
