package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Completion;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Jobs;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Progress;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
 * Fits the unpublished geometry to the {@link Published} cells marked as fitted, from an earlier
 * fit.
 *
 * <p>CMA-ES minimises the sum of the squared logarithms of the ratios to the paper, with a weak
 * pull towards the starting values and penalties that keep the inclusions apart and inside radius
 * 0.7.
 */
public final class Calibration {
  private static final double REACH = 0.69;
  private static final double GAP = 0.1;
  private static final double PENALTY = 30;
  private static final double PULL = 0.02;
  private static final int GENERATIONS = 50;
  private static final int POPULATION = 10;
  private static final double FIRST_STEP = 0.12;
  private static final long SEED = 1;
  private static final PaperGeometry NO_GEOMETRY = new PaperGeometry(new TreeMap<>());

  /** The text gives the linear errors in 3D only roughly. */
  private static final double ROUGH_WEIGHT = 0.5;

  /** The optimiser sees each unknown scaled to the interval from 0 to 1. */
  private record Unknown(String name, double start, double low, double high) {
    double scaledStart() {
      return (start - low) / (high - low);
    }

    double value(double scaled) {
      return Math.rint(1e4 * (low + (high - low) * scaled)) / 1e4;
    }
  }

  private record Fit(PaperGeometry geometry, double misfit) {}

  /** The lower limits of the radii keep the small inclusions visible in the figures. */
  private static final List<Unknown> PLANAR =
      List.of(
          new Unknown("2d.half-ellipse.x", -0.01, -0.2, 0.2),
          new Unknown("2d.half-ellipse.y", 0.35, 0.1, 0.5),
          new Unknown("2d.half-ellipse.a", 0.41, 0.25, 0.6),
          new Unknown("2d.half-ellipse.b", 0.26, 0.15, 0.45),
          new Unknown("2d.left-disk.x", -0.35, -0.55, -0.15),
          new Unknown("2d.left-disk.y", -0.45, -0.55, -0.15),
          new Unknown("2d.left-disk.radius", 0.11, 0.1, 0.2),
          new Unknown("2d.right-disk.x", 0.44, 0.15, 0.55),
          new Unknown("2d.right-disk.y", -0.36, -0.55, -0.15),
          new Unknown("2d.right-disk.radius", 0.11, 0.1, 0.2));

  private static final List<Unknown> SOLID =
      List.of(
          new Unknown("3d.rod.x", 0, -0.5, 0.5),
          new Unknown("3d.rod.y", 0.45, 0, 0.55),
          new Unknown("3d.rod.lift", 0, -0.1, 0.1),
          new Unknown("3d.rod.radius", 0.21, 0.2, 0.32),
          new Unknown("3d.rod.length-share", 0.63, 0.45, 0.8),
          new Unknown("3d.ball.x", 0, -0.5, 0.5),
          new Unknown("3d.ball.y", -0.39, -0.55, 0),
          new Unknown("3d.ball.lift", 0, -0.15, 0.15),
          new Unknown("3d.ball.radius", 0.18, 0.16, 0.2));

  /** Each needs meshes of its own, so these are tried in turn and the best is kept. */
  private static final List<Map<String, Double>> CYLINDERS =
      Stream.of(0.35, 0.5, 0.65)
          .flatMap(
              spacing ->
                  Stream.of(0.07, 0.1)
                      .map(
                          width -> Map.of("3d.ring-spacing", spacing, "3d.electrode-width", width)))
          .toList();

  private final Laboratory laboratory;
  private final Progress progress;

  /** A calibration that works in that laboratory. */
  public Calibration(Laboratory laboratory, Progress progress) {
    this.laboratory = laboratory;
    this.progress = progress;
  }

  /** Fits both examples and returns the text of the geometry file. */
  public String run() {
    Fit planar =
        fit(
            NO_GEOMETRY,
            PLANAR,
            Published.Cell::fitted,
            PaperExample::planar,
            tank -> tank.simulationMesh(laboratory.mesher(), Phantom.EMPTY));
    Fit solid =
        Jobs.map(
                progress,
                "Fitting in 3D",
                CYLINDERS,
                cylinder ->
                    fit(
                        planar.geometry().with(cylinder),
                        SOLID,
                        Published.Cell::fitted,
                        PaperExample::solid,
                        tank -> tank.pixelMesh(laboratory.mesher())))
            .stream()
            .min(Comparator.comparingDouble(Fit::misfit))
            .orElseThrow();
    return "# Fitted by `make calibrate`; the paper does not publish it. See docs/method.md.\n"
        + ("# Misfit: " + Table.number(planar.misfit(), 3) + " in 2D, ")
        + (Table.number(solid.misfit(), 3) + " in 3D.\n")
        + solid.geometry().format();
  }

  /**
   * A random start in the disk, and the phantom that is fitted from there to the linear row alone.
   */
  List<Phantom> fitLinearRow(long seed) {
    RandomGenerator random = new Well19937c(seed);
    while (true) {
      List<Unknown> unknowns =
          PLANAR.stream()
              .map(u -> new Unknown(u.name(), u.value(random.nextDouble()), u.low(), u.high()))
              .toList();
      Phantom start =
          NO_GEOMETRY
              .with(values(unknowns, unknowns.stream().mapToDouble(Unknown::scaledStart).toArray()))
              .planarPhantom();
      if (start.reach() <= REACH && start.clearance() >= GAP) {
        Fit fit =
            fit(
                NO_GEOMETRY,
                unknowns,
                cell -> cell.completion().equals(Completion.LINEAR),
                PaperExample::planar,
                tank -> tank.pixelMesh(laboratory.mesher()));
        return List.of(start, fit.geometry().planarPhantom());
      }
    }
  }

  private Fit fit(
      PaperGeometry fixed,
      List<Unknown> unknowns,
      Predicate<Published.Cell> fitted,
      Function<PaperGeometry, PaperExample> example,
      Function<Tank, Mesh> fixedMesh) {
    double[] start = unknowns.stream().mapToDouble(Unknown::scaledStart).toArray();
    var models = new Memo<Tank, FixedMeshModel>();
    Function<Tank, FixedMeshModel> model =
        tank -> models.get(tank, () -> new FixedMeshModel(fixedMesh.apply(tank)));
    try (Progress.Task task = progress.start("Trying geometries", GENERATIONS * POPULATION + 1L)) {
      var objective =
          new ObjectiveFunction(
              scaled -> {
                task.step();
                PaperExample trial = example.apply(fixed.with(values(unknowns, scaled)));
                return residuals(trial, fitted, model).map(r -> r * r).sum()
                    + PULL * Math.pow(MathArrays.distance(scaled, start), 2);
              });
      PointValuePair best =
          new CMAESOptimizer(GENERATIONS, 0, true, 0, 10, new Well19937c(SEED), false, null)
              .optimize(
                  objective,
                  GoalType.MINIMIZE,
                  new InitialGuess(start),
                  new SimpleBounds(new double[start.length], filled(start.length, 1)),
                  new CMAESOptimizer.Sigma(filled(start.length, FIRST_STEP)),
                  new CMAESOptimizer.PopulationSize(POPULATION),
                  MaxEval.unlimited());
      return new Fit(fixed.with(values(unknowns, best.getPoint())), best.getValue());
    }
  }

  private static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  private DoubleStream residuals(
      PaperExample example,
      Predicate<Published.Cell> fitted,
      Function<Tank, FixedMeshModel> model) {
    Phantom phantom = example.phantom();
    DoubleStream.Builder residuals = DoubleStream.builder();
    for (Inclusion inclusion : phantom.inclusions()) {
      residuals.add(PENALTY * Math.max(0, new Phantom(List.of(inclusion)).reach() - REACH));
    }
    residuals.add(PENALTY * Math.max(0, GAP - phantom.clearance()));
    var differences = new Memo<Tank, MeasurementMatrix>();
    for (Published.Cell cell : example.cells()) {
      if (fitted.test(cell)) {
        Tank tank = example.tank(cell.electrodes());
        MeasurementMatrix truth =
            differences.get(tank, () -> model.apply(tank).difference(phantom));
        double error = cell.completion().errorPercent(laboratory.simulation(tank), truth);
        residuals.add(
            (example.isTabulated(cell) ? 1 : ROUGH_WEIGHT) * Math.log(error / cell.percent()));
      }
    }
    return residuals.build();
  }

  private static Map<String, Double> values(List<Unknown> unknowns, double[] scaled) {
    Map<String, Double> values = new HashMap<>();
    for (int i = 0; i < scaled.length; i++) {
      values.put(unknowns.get(i).name(), unknowns.get(i).value(scaled[i]));
    }
    return values;
  }
}
