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
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.sweeps.TankAndPhantom;
import java.util.List;

/** Why Bayesian interpolation can get worse with more electrodes in 3D. */
final class ManyElectrodes {
  private static final List<Integer> COUNTS = List.of(48, 60, 72, 84);

  private ManyElectrodes() {}

  static Report section(Workbench bench) {
    var table = new Table("sensitivity", "electrodes", "error_percent", "expected_percent");
    // One after another, since each takes gigabytes.
    List<Double> usual = COUNTS.stream().map(m -> addRow(table, bench, m, false)).toList();
    List<Double> refined = COUNTS.stream().map(m -> addRow(table, bench, m, true)).toList();
    int last = COUNTS.size() - 1;
    return new Report("When more electrodes make it worse")
        .text(
            """
            In 3D the Bayesian error need not fall with the number of electrodes. The case here is a thick rod and a ball in the studies' \
            `paper-cylinder`, with no noise. The data stays the same, and only the mesh behind the \
            sensitivity changes. The usual pixels cover an electrode with a few triangles. The other mesh is refined at the electrodes, as the \
            data's is, but knows nothing of the inclusions.
            """)
        .table(table.titled("sensitivity from", "electrodes", "error in %", "expected error in %"))
        .conclusion(
            usual.get(last) > usual.get(0) && refined.get(last) < refined.get(0),
            """
            **The rise comes from the model's electrodes, which do not match the data's.** From %s to %s electrodes the error goes from %s %% to %s %% on the usual \
            pixels, and from %s %% to %s %% on the refined mesh. Such a mismatch keeps V symmetric, so it does not look like noise. The method has no term \
            for it and fits it as signal, and with more electrodes it trusts finer detail. For the same reason its expected error is too small here. \
            With many electrodes in 3D, give it a mesh that is fine at the electrodes.
            """,
            COUNTS.get(0),
            COUNTS.get(last),
            usual.get(0),
            usual.get(last),
            refined.get(0),
            refined.get(last))
        .data("bayesian-electrodes", table);
  }

  /** Returns the error, in per cent. */
  private static double addRow(Table table, Workbench bench, int electrodes, boolean refined) {
    Simulation simulation = bench.simulation(TankAndPhantom.paperCylinder(electrodes));
    MeasurementMatrix truth = simulation.difference(TankAndPhantom.ROD_AND_BALL);
    Pipeline model = Pipeline.of(simulation);
    if (refined) {
      var empty = ForwardModel.of(simulation.conductivity(Phantom.EMPTY), ElectrodeModel.SHUNT);
      model = Pipeline.of("the refined mesh", Sensitivity.of(empty));
    }
    Estimate estimate =
        model.interpolation("bayesian").estimate(Protocol.adjacent(electrodes).observe(truth));
    double error = 100 * estimate.matrix().relativeErrorTo(truth);
    String name = refined ? "mesh refined at the electrodes" : "usual pixels";
    table.add(name, electrodes, error, 100 * estimate.expectedError());
    return error;
  }
}
