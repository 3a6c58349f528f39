package eit.lacuna.benchmarks;

import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Raster;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A D-bar image with 16 electrodes, beside the dense solve of the textbooks. */
@State(Scope.Benchmark)
public class DbarBenchmark {
  /** The points of a 64 × 64 raster that lie in the disk. */
  static final int POINTS = 3228;

  private static final int SIDE = 64;

  /** The dense solve samples k at so many steps across the disk of this radius. */
  private static final int STEPS = 32;

  private static final double RADIUS = 4.4;

  private final Simulation tank = BenchMeshes.tank(Disk.with(16));

  /** A frame with 1 % noise. */
  private final Observation observed =
      Protocol.skip(16, 0, 0).observe(BenchMeshes.frame(tank, 0.01));

  private final Pipeline prepared = Pipeline.of(tank).interpolation("none").method("dbar");
  private final Raster raster = new Raster(prepared.mesh(), SIDE);
  private final List<Complex> grid =
      IntStream.range(0, STEPS * STEPS)
          .mapToObj(i -> new Complex(i % STEPS + 0.5, Math.floorDiv(i, STEPS) + 0.5))
          .map(k -> k.multiply(2 * RADIUS / STEPS).subtract(new Complex(RADIUS, RADIUS)))
          .filter(k -> k.abs() < RADIUS)
          .toList();

  /** From the whole matrix to the raster. */
  @Benchmark
  public double[] image() {
    return raster.of(prepared.image(observed).pixels());
  }

  /** The equation at one point, by the midpoint rule and LU; its cost does not depend on t. */
  @Benchmark
  public DMatrixRMaj densePoint() {
    int n = grid.size();
    double area = Math.pow(2 * RADIUS / STEPS, 2);
    DMatrixRMaj system = CommonOps_DDRM.identity(2 * n);
    var mu = new DMatrixRMaj(2 * n, 1);
    for (int j = 0; j < n; j++) {
      Complex k = grid.get(j);
      Complex weight = k.multiply(-0.3 * area / (4 * Math.PI * Math.PI));
      mu.set(j, 1);
      for (int i = 0; i < n; i++) {
        Complex entry = i == j ? Complex.ZERO : weight.divide(grid.get(i).subtract(k));
        system.add(i, j, -entry.getReal());
        system.add(i, n + j, -entry.getImaginary());
        system.add(n + i, j, -entry.getImaginary());
        system.add(n + i, n + j, entry.getReal());
      }
    }
    var solution = new DMatrixRMaj(2 * n, 1);
    CommonOps_DDRM.solve(system, mu, solution);
    return solution;
  }
}
