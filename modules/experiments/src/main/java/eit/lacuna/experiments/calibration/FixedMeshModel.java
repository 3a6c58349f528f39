package eit.lacuna.experiments.calibration;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.simulation.Phantom;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * V for any phantom on one mesh that does not follow it.
 *
 * <p>An optimiser needs this in place of Gmsh: it is quicker, and free of the jumps that remeshing
 * causes. A cell that an outline cuts gets the geometric mean of the conductivity over it.
 */
public final class FixedMeshModel {
  private static final int SAMPLES = 48;

  private final Mesh mesh;
  private final MeasurementMatrix reference;
  private final double[][] barycentric = new double[SAMPLES][];

  public FixedMeshModel(Mesh mesh) {
    this.mesh = mesh;
    this.reference = measure(Conductivity.uniform(mesh, 1));
    RandomGenerator random = new Well19937c(1);
    for (int s = 0; s < SAMPLES; s++) {
      double[] draws =
          DoubleStream.generate(() -> -Math.log1p(-random.nextDouble()))
              .limit(mesh.dimension() + 1L)
              .toArray();
      double sum = Arrays.stream(draws).sum();
      barycentric[s] = Arrays.stream(draws).map(draw -> draw / sum).toArray();
    }
  }

  public MeasurementMatrix difference(Phantom phantom) {
    double[] atNodes = new double[mesh.nodeCount()];
    Arrays.setAll(atNodes, node -> phantom.conductivityAt(mesh.node(node)));
    return measure(Conductivity.of(mesh, cell -> mean(phantom, atNodes, cell))).minus(reference);
  }

  private double mean(Phantom phantom, double[] atNodes, int cell) {
    double first = atNodes[mesh.cells().node(cell, 0)];
    if (IntStream.rangeClosed(1, mesh.dimension())
        .allMatch(corner -> atNodes[mesh.cells().node(cell, corner)] == first)) {
      return first;
    }
    double logarithms = 0;
    for (double[] weights : barycentric) {
      Point sample = Point.ORIGIN;
      for (int corner = 0; corner < weights.length; corner++) {
        sample = sample.plus(mesh.corner(cell, corner).times(weights[corner]));
      }
      logarithms += Math.log(phantom.conductivityAt(sample));
    }
    return Math.exp(logarithms / SAMPLES);
  }

  private static MeasurementMatrix measure(Conductivity conductivity) {
    return ForwardModel.of(conductivity, ElectrodeModel.SHUNT).measurements();
  }
}
