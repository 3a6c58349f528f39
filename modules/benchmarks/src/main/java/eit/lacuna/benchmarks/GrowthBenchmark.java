package eit.lacuna.benchmarks;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The steps of interpolation in the disk, for growing numbers of electrodes. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class GrowthBenchmark {
  /** m. */
  @Param({"16", "32", "64", "128", "256"})
  public int electrodes;

  private Sensitivity sensitivity;
  private CellSet pixels;
  private BoundSensitivity bound;
  private Interpolator interpolator;
  private IncompleteMatrix measured;

  /** The pixels of B are of one size for every m. */
  @Setup
  public void load() {
    sensitivity = BenchMeshes.tank(Disk.with(electrodes)).sensitivity();
    pixels = Region.ball(0.8).cells(sensitivity.mesh());
    bound = sensitivity.over(mesh -> pixels);
    interpolator = GeometricInterpolation.prepare(bound);
    measured = IncompleteMatrix.of(sensitivity.over(Region.ball(0.5)).values());
  }

  /** S_B. */
  @Benchmark
  public Matrix sum() {
    return sensitivity.sum(pixels);
  }

  /** From S_B to a prepared interpolator. */
  @Benchmark
  public Interpolator preparation() {
    return GeometricInterpolation.prepare(bound);
  }

  /** One frame. */
  @Benchmark
  public MeasurementMatrix frame() {
    return interpolator.complete(measured);
  }
}
