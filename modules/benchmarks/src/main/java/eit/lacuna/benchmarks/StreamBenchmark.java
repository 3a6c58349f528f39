package eit.lacuna.benchmarks;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.LiteralInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Simulation;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Frames from 32 electrodes to images of at least 6,000 pixels. */
@State(Scope.Benchmark)
public class StreamBenchmark {
  private static final double DELTA = 1e-3;

  private final Simulation tank =
      BenchMeshes.tank(new Disk(32, 0.034, new Resolution(0.03, 0.01, 0.034)));
  private final MeasurementMatrix noisy = BenchMeshes.frame(tank, DELTA);
  private final IncompleteMatrix measured = noisy.withoutDrivenEntries();
  private final UnaryOperator<Matrix> literal;
  private final Interpolator interpolator;
  private final MonotonicityIndicator indicator;

  /** Prepares the methods for one noisy frame. */
  public StreamBenchmark() {
    BoundSensitivity bound = tank.bound(0.8);
    literal = LiteralInterpolation.preparedByRemark(bound.values());
    interpolator = GeometricInterpolation.prepare(bound);
    CellSet all = tank.sensitivity().mesh().allCells();
    if (all.size() < 6000) {
      throw new IllegalStateException("this Gmsh gives only " + all);
    }
    indicator = new MonotonicityIndicator(tank.sensitivity(), all);
  }

  /** Interpolation and β, one frame after another. */
  @Benchmark
  public PixelImage image() {
    return indicator.beta(interpolator.complete(measured), DELTA);
  }

  /** The interpolation of one frame by Remark 3.5 as printed, prepared as far as it can be. */
  @Benchmark
  public Matrix literalFrame() {
    return literal.apply(noisy.values());
  }
}
