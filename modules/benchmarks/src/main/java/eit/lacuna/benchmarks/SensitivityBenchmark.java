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
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Sensitivities and β for 72 electrodes on the small 3D mesh. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init")
public class SensitivityBenchmark {
  private static final double DELTA = 1e-3;

  private Conductivity background;
  private CellSet all;
  private MeasurementMatrix difference;
  private MonotonicityIndicator indicator;
  private LiteralBeta literal;
  private Matrix pixel;

  /** Simulates a ball in the cylinder. */
  @Setup
  public void load() {
    Mesh mesh = BenchMeshes.read(BenchMeshes.SMALL);
    background = Conductivity.uniform(mesh, 1);
    all = Region.everywhere().cells(mesh);
    var reference = ForwardModel.of(background, SolverBenchmark.ELECTRODES);
    Conductivity changed =
        background.with(Region.where(new Shape.Ball(new Point(0.3, 0.2, 1.1), 0.3)::contains), 2);
    difference =
        ForwardModel.of(changed, SolverBenchmark.ELECTRODES)
            .measurements()
            .minus(reference.measurements());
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
