package eit.lacuna.sweeps;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.support.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Simulates many phantoms on one mesh that follows none of them, which is far quicker than meshing
 * each.
 */
final class FixedMesh {
  /** A cut cell is sampled on a lattice with so many steps along each edge. */
  private static final int STEPS = 6;

  private final Mesh mesh;
  private final Function<Conductivity, ForwardModel> solver;
  private final MeasurementMatrix before;
  private final List<double[]> samples;
  private final Memo<Phantom, MeasurementMatrix> differences = new Memo<>();

  FixedMesh(TankAndPhantom scene, Mesher mesher) {
    mesh = scene.tank().simulationMesh(mesher, Phantom.EMPTY);
    solver = ForwardModel.forChangesOn(mesh, scene.contact());
    before = solver.apply(Conductivity.uniform(mesh, 1)).measurements();
    samples = lattice(mesh.dimension() + 1);
  }

  /** A user's own mesh is fixed anyway, and two frequencies need a fitted one. */
  static boolean canServe(CaseValues values) {
    return !values.has("domain.file")
        && !values.hasAny("frequency.")
        && !values.hasAny("recording.");
  }

  Conductivity conductivity(Phantom phantom) {
    return phantom.averagedOn(mesh, samples);
  }

  MeasurementMatrix difference(Phantom phantom) {
    return differences.get(
        phantom, () -> solver.apply(conductivity(phantom)).measurements().minus(before));
  }

  /** Barycentric coordinates, spread evenly over a simplex. */
  private static List<double[]> lattice(int corners) {
    List<double[]> points = new ArrayList<>();
    double[] counts = new double[corners];
    for (int code : IntStream.range(0, (int) Math.pow(STEPS + 1, corners)).toArray()) {
      Arrays.setAll(counts, i -> (code / (int) Math.pow(STEPS + 1, i)) % (STEPS + 1));
      if (Arrays.stream(counts).sum() == STEPS) {
        points.add(Arrays.stream(counts).map(n -> (n + 1.0 / corners) / (STEPS + 1)).toArray());
      }
    }
    return points;
  }
}
