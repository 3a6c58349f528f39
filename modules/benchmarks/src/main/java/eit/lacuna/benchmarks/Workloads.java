package eit.lacuna.benchmarks;

import eit.lacuna.facade.Model;
import eit.lacuna.facade.Settings;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.LiteralInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.LiteralBeta;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.SparseCholesky;
import eit.lacuna.numerics.SparseSymmetricMatrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The calls that {@link Timing} measures. Each is prepared here, and the call alone is timed. */
final class Workloads {
  /** The complete electrode model, as in the peer's figures. */
  static final ElectrodeModel ELECTRODES = new ElectrodeModel(0.01);

  private static final double DELTA = 1e-3;

  private Workloads() {}

  /** Words after the first choose a step, a maker or a size, as in "disk frame 32". */
  static Supplier<?> named(String name) {
    String[] words = name.split(" ", -1);
    return switch (words[0]) {
      case "factor" -> factor();
      case "measurements" -> measurements();
      case "sensitivities" -> sensitivities();
      case "all-betas" -> beta(/* byRecipe= */ false);
      case "one-dense-beta" -> beta(/* byRecipe= */ true);
      case "disk" -> interpolation(words[1], Integer.parseInt(words[2]));
      case "sum" -> sumOver(Integer.parseInt(words[1]));
      case "image" -> stream(/* asPrinted= */ false);
      case "literal-frame" -> stream(/* asPrinted= */ true);
      case "bayesian" -> bayesian(words[1]);
      case "solve" -> solve();
      default -> throw new IllegalArgumentException(name);
    };
  }

  static Conductivity uniform(String mesh) {
    return Conductivity.uniform(Inputs.mesh(mesh), 1);
  }

  /** Ordering, symbolic and numeric factorisation; the mesh has 72 electrodes. */
  static Supplier<SparseCholesky> factor() {
    SparseSymmetricMatrix system = ForwardModel.system(uniform("large.msh"), ELECTRODES);
    return () -> SparseCholesky.factor(system, 71);
  }

  /** Assembly, factorisation and U. */
  static Supplier<MeasurementMatrix> measurements() {
    Conductivity background = uniform("large.msh");
    return () -> ForwardModel.of(background, ELECTRODES).measurements();
  }

  /** U, the factored S, and the sum over all pixels, which touches every sensitivity. */
  private static Supplier<?> sensitivities() {
    Conductivity background = uniform("small.msh");
    CellSet all = background.mesh().allCells();
    return () -> {
      var model = ForwardModel.of(background, ELECTRODES);
      return Sensitivity.of(model).sum(all).plus(model.measurements().values());
    };
  }

  /**
   * β for a ball in the cylinder: on all pixels, whitening included, or on one by the paper's
   * recipe, with S_i and the matrix root at hand.
   */
  private static Supplier<?> beta(boolean byRecipe) {
    Conductivity background = uniform("small.msh");
    var empty = ForwardModel.of(background, ELECTRODES);
    Region ball = Region.where(new Shape.Ball(new Point(0.3, 0.2, 1.1), 0.3)::contains);
    MeasurementMatrix v =
        empty.at(background.with(ball, 2)).measurements().minus(empty.measurements());
    var sensitivity = Sensitivity.of(empty);
    var indicator = new MonotonicityIndicator(sensitivity, background.mesh().allCells());
    var literal = new LiteralBeta(v.values(), DELTA);
    Matrix pixel = sensitivity.pixel(0);
    return byRecipe ? () -> literal.byEigenvalue(pixel) : () -> indicator.beta(v, DELTA);
  }

  /** The steps of interpolation in the disk. The pixels of B are of one size for every m. */
  private static Supplier<?> interpolation(String step, int m) {
    Sensitivity sensitivity = Inputs.tank(Disk.with(m)).sensitivity();
    CellSet pixels = Region.ball(0.8).cells(sensitivity.mesh());
    BoundSensitivity bound = sensitivity.over(mesh -> pixels);
    Interpolator interpolator = GeometricInterpolation.prepare(bound);
    var measured = IncompleteMatrix.of(sensitivity.over(Region.ball(0.5)).values());
    return switch (step) {
      case "sum" -> () -> sensitivity.sum(pixels);
      case "preparation" -> () -> GeometricInterpolation.prepare(bound);
      default -> () -> interpolator.complete(measured);
    };
  }

  /** S_B for 32 electrodes and so many cells of one fine mesh. */
  private static Supplier<?> sumOver(int pixels) {
    var disk = new Disk(32, 0.03, new Resolution(0.01, 0.01, 0.01));
    Sensitivity sensitivity = Inputs.tank(disk).sensitivity();
    CellSet bound = CellSet.of(IntStream.range(0, pixels));
    return () -> sensitivity.sum(bound);
  }

  /**
   * A frame of 32 electrodes: its interpolation and β on at least 6,000 pixels, or its
   * interpolation by Remark 3.5 as printed, prepared as far as it can be.
   */
  private static Supplier<?> stream(boolean asPrinted) {
    Simulation tank = Inputs.tank(new Disk(32, 0.034, new Resolution(0.03, 0.01, 0.034)));
    MeasurementMatrix noisy = frame(tank, DELTA);
    IncompleteMatrix measured = noisy.withoutDrivenEntries();
    UnaryOperator<Matrix> literal = LiteralInterpolation.preparedByRemark(tank.bound(0.8).values());
    Interpolator interpolator = GeometricInterpolation.prepare(tank.bound(0.8));
    CellSet all = tank.sensitivity().mesh().allCells();
    if (all.size() < 6000) {
      throw new IllegalStateException("this Gmsh gives only " + all);
    }
    var indicator = new MonotonicityIndicator(tank.sensitivity(), all);
    return asPrinted
        ? () -> literal.apply(noisy.values())
        : () -> indicator.beta(interpolator.complete(measured), DELTA);
  }

  /**
   * Bayesian interpolation with its error bars. A frame with 1 % noise singles out one or two
   * priors; if its drives have uneven currents, all are averaged.
   */
  private static Supplier<?> bayesian(String step) {
    Simulation tank = Inputs.tank(Disk.with(32));
    MeasurementMatrix v = frame(tank, 0.01);
    double unevenness = step.equals("uneven") ? 0.1 : 0;
    Observation observed =
        Protocol.adjacent(32)
            .observe(
                MeasurementMatrix.of(32, (j, k) -> v.get(j, k) * (1 + unevenness * Math.sin(k))));
    Pipeline prepared = Pipeline.of(tank).interpolation("bayesian");
    return step.equals("preparation")
        ? () -> Pipeline.of(tank).interpolation("bayesian").estimate(observed)
        : () -> prepared.estimate(observed);
  }

  /** The solve that from_python.py times. */
  private static Supplier<?> solve() {
    Model model = Model.disk(16, new Settings());
    double[] sigma = Arrays.stream(model.centres()).mapToDouble(at -> 2 + at[0]).toArray();
    return () -> model.simulate(sigma);
  }

  /** One frame of a tank, with that relative noise. */
  private static MeasurementMatrix frame(Simulation tank, double noise) {
    return new Noise(noise, 1).addTo(tank.difference(RandomPhantoms.inDisk(1)));
  }
}
