package eit.lacuna.experiments.calibration;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.simulation.Phantom;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * V for any phantom on one mesh that does not follow it.
 *
 * <p>An optimiser needs this in place of Gmsh: it is quicker, and free of the jumps that remeshing
 * causes.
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
    return measure(phantom.averagedOn(mesh, List.of(barycentric))).minus(reference);
  }

  private static MeasurementMatrix measure(Conductivity conductivity) {
    return ForwardModel.of(conductivity, ElectrodeModel.SHUNT).measurements();
  }
}
