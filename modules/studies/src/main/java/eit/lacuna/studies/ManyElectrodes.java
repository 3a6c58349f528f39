package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.sweeps.TankAndPhantom;
import java.util.ArrayList;
import java.util.List;

/** Why Bayesian interpolation can get worse with more electrodes in 3D. */
final class ManyElectrodes {
  private static final List<Integer> COUNTS = List.of(48, 60, 72, 84);

  /** Errors in per cent. */
  private record Outcome(double whole, double withoutDrift, double expected) {}

  private ManyElectrodes() {}

  static Report section(Workbench bench) {
    var table =
        new Table(
            "sensitivity",
            "electrodes",
            "error_percent",
            "without_drift_percent",
            "expected_percent");
    List<Outcome> usual = addRows(table, bench, false);
    List<Outcome> refined = addRows(table, bench, true);
    int last = COUNTS.size() - 1;
    return new Report("When more electrodes make it worse")
        .text(
            """
            In 3D the Bayesian error need not fall with the number of electrodes. The case here is a thick rod and a ball in the studies' \
            `paper-cylinder`, with no noise. The data stays the same, and only the mesh behind the \
            sensitivity changes. The usual pixels cover an electrode with a few triangles. The other mesh is refined at the electrodes, as the \
            data's is, but knows nothing of the inclusions. The column “without drift” leaves out the change of the background that the method believes it sees; there is none.
            """)
        .table(
            table.titled(
                "sensitivity from",
                "electrodes",
                "error in %",
                "without drift",
                "expected error in %"))
        .conclusion(
            usual.get(last).whole() > usual.get(0).whole()
                && refined.get(last).whole() < refined.get(0).whole(),
            """
            **The rise comes from the model's electrodes, which do not match the data's.** From %s to %s electrodes the error goes from %s %% to %s %% on the usual \
            pixels, and from %s %% to %s %% on the refined mesh. Such a mismatch keeps V symmetric, so it does not look like noise. The method has no term \
            for it and fits it as signal, and with more electrodes it trusts finer detail. For the same reason its expected error is too small here. \
            With many electrodes in 3D, give it a mesh that is fine at the electrodes.
            """,
            COUNTS.get(0),
            COUNTS.get(last),
            usual.get(0).whole(),
            usual.get(last).whole(),
            refined.get(0).whole(),
            refined.get(last).whole())
        .data("bayesian-electrodes", table);
  }

  private static List<Outcome> addRows(Table table, Workbench bench, boolean refined) {
    String name = refined ? "mesh refined at the electrodes" : "usual pixels";
    List<Outcome> outcomes = new ArrayList<>();
    // One after another, since each takes gigabytes.
    for (int m : COUNTS) {
      Outcome each = outcome(bench, m, refined);
      table.add(name, m, each.whole(), each.withoutDrift(), each.expected());
      outcomes.add(each);
    }
    return outcomes;
  }

  private static Outcome outcome(Workbench bench, int electrodes, boolean refined) {
    Cylinder tank = TankAndPhantom.paperCylinder(electrodes);
    Simulation simulation = bench.simulation(tank);
    MeasurementMatrix truth = simulation.difference(TankAndPhantom.ROD_AND_BALL);
    Pipeline model =
        refined
            ? Pipeline.of(
                "the refined mesh",
                Sensitivity.of(
                    ForwardModel.of(simulation.conductivity(Phantom.EMPTY), ElectrodeModel.SHUNT)))
            : Pipeline.of(simulation);
    Estimate estimate =
        model.interpolation("bayesian").estimate(Protocol.adjacent(electrodes).observe(truth));
    return new Outcome(
        100 * estimate.matrix().relativeErrorTo(truth),
        100 * estimate.withoutDrift().matrix().relativeErrorTo(truth),
        100 * estimate.expectedError());
  }
}
