package eit.lacuna.benchmarks;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.LiteralBeta;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Shape;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Sensitivities and β for 72 electrodes on the small 3D mesh. */
@State(Scope.Benchmark)
public class SensitivityBenchmark {
  private static final double DELTA = 1e-3;

  private final Mesh mesh = BenchMeshes.read(BenchMeshes.SMALL);
  private final Conductivity background = Conductivity.uniform(mesh, 1);
  private final CellSet all = mesh.allCells();
  private final MeasurementMatrix difference;
  private final MonotonicityIndicator indicator;
  private final LiteralBeta literal;
  private final Matrix pixel;

  /** Simulates a ball in the cylinder. */
  public SensitivityBenchmark() {
    var reference = ForwardModel.of(background, SolverBenchmark.ELECTRODES);
    Region ball = Region.where(new Shape.Ball(new Point(0.3, 0.2, 1.1), 0.3)::contains);
    var changed = ForwardModel.of(background.with(ball, 2), SolverBenchmark.ELECTRODES);
    difference = changed.measurements().minus(reference.measurements());
    var sensitivity = Sensitivity.of(reference);
    indicator = new MonotonicityIndicator(sensitivity, all);
    literal = new LiteralBeta(difference.values(), DELTA);
    pixel = sensitivity.pixel(0);
  }

  /** U, the factored S, and the sum over all pixels, which touches every sensitivity. */
  @Benchmark
  public Matrix sensitivities() {
    var model = ForwardModel.of(background, SolverBenchmark.ELECTRODES);
    return Sensitivity.of(model).sum(all).plus(model.measurements().values());
  }

  /** β on all pixels, whitening included. */
  @Benchmark
  public PixelImage allBetas() {
    return indicator.beta(difference, DELTA);
  }

  /** β on one pixel by the paper's recipe, with S_i and the matrix root at hand. */
  @Benchmark
  public double oneDenseBeta() {
    return literal.byEigenvalue(pixel);
  }
}
