package eit.lacuna.experiments.claims;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Derivation;
import eit.lacuna.certified.Premises;
import eit.lacuna.certified.Search;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Problem;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Progress;
import java.util.List;

/** The paper's remark that its test cannot be made without the driven values. */
final class DefinitenessClaim {
  private static final int ELECTRODES = 32;
  private static final List<Point> PROBES =
      List.of(
          new Point(0.75, 0, 0),
          new Point(0, 0.75, 0),
          new Point(-0.75, 0, 0),
          new Point(0, -0.75, 0));

  private DefinitenessClaim() {}

  /** The data is simulated on the model's own mesh, for which the proof holds. */
  static Claim measure(Workbench bench) {
    Simulation simulation = bench.simulation(PaperExample.planar().tank(ELECTRODES));
    Problem problem = Problem.of(simulation.sensitivity()).within(Region.ball(0.8), true);
    Phantom phantom = PaperExample.planar().phantom();
    Mesh mesh = problem.mesh();
    ForwardModel before = problem.reference().solve();
    MeasurementMatrix v =
        before
            .at(Conductivity.of(mesh, cell -> phantom.conductivityAt(mesh.centroid(cell))))
            .measurements()
            .minus(before.measurements());
    Observation observed = Protocol.adjacent(ELECTRODES).observe(v);
    Derivation proof =
        Search.region(
            new Premises(
                problem.sensitivity(),
                problem.boundCells(),
                observed,
                new Assumptions(2, 3, 0.001, 0.1)),
            Progress.NONE,
            0.5);
    return new Claim(
        "§2.3",
        "Definiteness tests do not seem possible without the driven entries",
        "how many of four points outside the inclusions, at radius 0.75 on the axes, lacuna certify proves free without them; it assumes a contrast of 2 to 3, features of 0.1 and noise of 0.1 %",
        Criterion.COUNT,
        proof.isRefuted()
            ? 0
            : (double) PROBES.stream().filter(probe -> !proof.mayHold(probe)).count());
  }
}
