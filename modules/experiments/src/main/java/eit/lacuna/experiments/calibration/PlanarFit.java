package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;

/**
 * Fits the phantom in the disk to cells of Table 1.
 *
 * <p>CMA-ES minimises the sum of the squared logarithms of the ratios to the paper, with a weak
 * pull towards the starting values and penalties that keep the inclusions apart and inside radius
 * 0.7.
 */
final class PlanarFit {
  private static final double REACH = 0.69;
  private static final double GAP = 0.1;
  private static final double PENALTY = 30;
  private static final double PULL = 0.02;
  private static final int GENERATIONS = 50;
  private static final int POPULATION = 10;
  private static final double FIRST_STEP = 0.12;
  private static final long SEED = 1;

  /** The lower limits of the radii keep the small inclusions visible in the figures. */
  private static final List<Unknown> UNKNOWNS =
      List.of(
          new Unknown("2d.half-ellipse.x", -0.2, 0.2),
          new Unknown("2d.half-ellipse.y", 0.1, 0.5),
          new Unknown("2d.half-ellipse.a", 0.25, 0.6),
          new Unknown("2d.half-ellipse.b", 0.15, 0.45),
          new Unknown("2d.left-disk.x", -0.55, -0.15),
          new Unknown("2d.left-disk.y", -0.55, -0.15),
          new Unknown("2d.left-disk.radius", 0.1, 0.2),
          new Unknown("2d.right-disk.x", 0.15, 0.55),
          new Unknown("2d.right-disk.y", -0.55, -0.15),
          new Unknown("2d.right-disk.radius", 0.1, 0.2));

  /** In that order. They come from a rough fit to the same columns, with point electrodes. */
  private static final List<Double> START =
      List.of(-0.01, 0.35, 0.41, 0.26, -0.35, -0.45, 0.11, 0.44, -0.36, 0.11);

  private final Laboratory laboratory;
  private final Progress progress;

  PlanarFit(Laboratory laboratory, Progress progress) {
    this.laboratory = laboratory;
    this.progress = progress;
  }

  Fit toFittedColumns() {
    return fit(
        shares(START::get),
        Cell::fitted,
        tank -> tank.simulationMesh(laboratory.mesher(), Phantom.EMPTY));
  }

  /** A random start, and the phantom that is fitted from there to the linear row alone. */
  List<Phantom> toLinearRow(long seed) {
    RandomGenerator random = new Well19937c(seed);
    while (true) {
      double[] shares = shares(i -> PaperGeometry.rounded(UNKNOWNS.get(i).at(random.nextDouble())));
      Phantom start = geometry(shares).planarPhantom();
      if (start.reach() <= REACH && start.clearance() >= GAP) {
        Fit fit = fit(shares, Cell::isLinear, tank -> tank.pixelMesh(laboratory.mesher()));
        return List.of(start, fit.geometry().planarPhantom());
      }
    }
  }

  private Fit fit(double[] start, Predicate<Cell> fitted, Function<Tank, Mesh> fixedMesh) {
    var models = new Memo<Tank, FixedMeshModel>();
    Function<Tank, FixedMeshModel> model =
        tank -> models.get(tank, () -> new FixedMeshModel(fixedMesh.apply(tank)));
    try (Progress.Task task = progress.start("Fitting in 2D", GENERATIONS * POPULATION + 1L)) {
      MultivariateFunction misfit =
          shares -> {
            task.step();
            DoubleStream residuals = residuals(geometry(shares).planarPhantom(), fitted, model);
            return residuals.map(r -> r * r).sum()
                + PULL * Math.pow(MathArrays.distance(shares, start), 2);
          };
      PointValuePair best =
          new CMAESOptimizer(GENERATIONS, 0, true, 0, 10, new Well19937c(SEED), false, null)
              .optimize(
                  new ObjectiveFunction(misfit),
                  GoalType.MINIMIZE,
                  new InitialGuess(start),
                  new SimpleBounds(filled(0), filled(1)),
                  new CMAESOptimizer.Sigma(filled(FIRST_STEP)),
                  new CMAESOptimizer.PopulationSize(POPULATION),
                  MaxEval.unlimited());
      return new Fit(
          geometry(best.getPoint()), best.getValue(), new ArrayRealVector(best.getPoint()));
    }
  }

  private DoubleStream residuals(
      Phantom phantom, Predicate<Cell> fitted, Function<Tank, FixedMeshModel> model) {
    PaperExample example = PaperExample.planar();
    DoubleStream.Builder residuals = DoubleStream.builder();
    for (Inclusion inclusion : phantom.inclusions()) {
      residuals.add(PENALTY * Math.max(0, new Phantom(List.of(inclusion)).reach() - REACH));
    }
    residuals.add(PENALTY * Math.max(0, GAP - phantom.clearance()));
    var differences = new Memo<Tank, MeasurementMatrix>();
    for (Cell cell : example.cells()) {
      if (fitted.test(cell)) {
        Tank tank = example.tank(cell.electrodes());
        MeasurementMatrix truth =
            differences.get(tank, () -> model.apply(tank).difference(phantom));
        double percent = cell.completion().errorPercent(laboratory.simulation(tank), truth);
        residuals.add(Math.log(percent / cell.percent()));
      }
    }
    return residuals.build();
  }

  private static double[] filled(double value) {
    return UNKNOWNS.stream().mapToDouble(unknown -> value).toArray();
  }

  /** The optimiser sees each unknown as a share of its range. */
  private static double[] shares(IntToDoubleFunction value) {
    return IntStream.range(0, UNKNOWNS.size())
        .mapToDouble(i -> UNKNOWNS.get(i).shareOf(value.applyAsDouble(i)))
        .toArray();
  }

  private static PaperGeometry geometry(double[] shares) {
    return new PaperGeometry(Unknown.values(UNKNOWNS, i -> shares[i])).rounded();
  }
}
