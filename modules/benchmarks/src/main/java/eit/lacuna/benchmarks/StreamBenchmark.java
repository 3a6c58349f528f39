package eit.lacuna.benchmarks;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.LiteralInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Simulation;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Frames from 32 electrodes to images of at least 6,000 pixels. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class StreamBenchmark {
  private static final double DELTA = 1e-3;

  private UnaryOperator<Matrix> literal;
  private Interpolator interpolator;
  private MonotonicityIndicator indicator;
  private MeasurementMatrix noisy;
  private IncompleteMatrix measured;

  /** Simulates one noisy frame. */
  @Setup
  public void load() {
    var simulation =
        new Simulation(
            Mesher.fromEnvironment(),
            new Disk(32, 0.034, new Resolution(0.03, 0.01, 0.034)),
            ElectrodeModel.SHUNT);
    BoundSensitivity bound = simulation.bound(0.8);
    literal = LiteralInterpolation.preparedByRemark(bound.values());
    interpolator = GeometricInterpolation.prepare(bound);
    CellSet all = Region.everywhere().cells(simulation.sensitivity().mesh());
    if (all.size() < 6000) {
      throw new IllegalStateException("this Gmsh gives only " + all);
    }
    indicator = new MonotonicityIndicator(simulation.sensitivity(), all);
    noisy = new Noise(DELTA, 1).addTo(simulation.difference(RandomPhantoms.inDisk(1)));
    measured = noisy.withoutDrivenEntries();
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
