package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.Pair;

/**
 * Fits the cylinder, its pixels and its phantom to cells of Table 2.
 *
 * <p>Levenberg–Marquardt minimises the sum of the squared logarithms of the ratios to the paper,
 * with the {@link CylinderSeries} as its model. It sees each unknown as an angle whose sine runs
 * over the unknown's range, with a weak pull towards the middle of that range.
 */
final class SolidFit {
  /** The inclusions lie this near the axis, inside the smallest bound, and this far apart. */
  private static final double REACH = 0.695;

  private static final double GAP = 0.1;

  /**
   * The paper calls the rod the larger inclusion; its volume is at least so many times the ball's.
   */
  private static final double LARGER = 1.5;

  private static final double PENALTY = 10;
  private static final double PULL = 0.02;
  private static final double DIFFERENCE_STEP = 1e-3;
  private static final double FIRST_STEP = 0.5;
  private static final int ITERATIONS = 15;
  private static final int CORRECTIONS = 3;

  /** Ordinary pixels act like an overhang of this share of their size. */
  static final double OVERHANG_PER_SIZE = 0.45;

  /** Ordinary pixels of size 0.08 reach about as far beyond a bound as this range allows. */
  private static final Unknown OVERHANG = new Unknown("3d.pixel-overhang", 0, 0.035);

  /**
   * An inclusion's place is given by an angle, and by the share of the way from the axis to {@link
   * #REACH}. The lower limits of the ball keep it visible in Figure 5.
   */
  private static final List<Unknown> UNKNOWNS =
      List.of(
          new Unknown("3d.ring-spacing", 0.3, 0.7),
          new Unknown("3d.end-length", 0.2, 0.7),
          new Unknown("3d.electrode-width", 0.06, 0.18),
          OVERHANG,
          new Unknown("3d.rod.radius", 0.12, 0.35),
          new Unknown("3d.rod.length-share", 0.5, 0.9),
          new Unknown("3d.rod.outwards", 0, 1),
          new Unknown("3d.rod.angle", 0, 2 * Math.PI),
          new Unknown("3d.ball.radius", 0.15, 0.28),
          new Unknown("3d.ball.outwards", 0.6, 1),
          new Unknown("3d.ball.angle", 2, 2 * Math.PI - 2));

  /** The cells that the calibration fits. */
  static final Predicate<Cell> CALIBRATED = cell -> !cell.equals(Published.OUT_OF_LINE);

  private final List<Cell> cells;
  private final List<Unknown> unknowns;

  /** A fit to the cells that pass a test. */
  SolidFit(Predicate<Cell> fitted) {
    this(fitted, OVERHANG);
  }

  /** The calibration's fit, with pixels that reach this far beyond a bound. */
  static SolidFit withOverhang(double overhang) {
    return new SolidFit(CALIBRATED, new Unknown(OVERHANG.name(), overhang, overhang));
  }

  private SolidFit(Predicate<Cell> fitted, Unknown overhang) {
    cells = PaperExample.solid().cells().stream().filter(fitted).toList();
    unknowns = UNKNOWNS.stream().map(each -> each.equals(OVERHANG) ? overhang : each).toList();
  }

  /** The best of the fits from so many consecutive seeds. */
  Fit bestOf(long firstSeed, int starts, Progress progress) {
    List<Long> seeds = LongStream.range(firstSeed, firstSeed + starts).boxed().toList();
    return best(Parallel.jobs(progress, "Fitting in 3D", seeds, this::fromRandomStart));
  }

  private static Fit best(List<Fit> fits) {
    return Collections.min(fits, Comparator.comparingDouble(Fit::misfit));
  }

  private Fit fromRandomStart(long seed) {
    RandomGenerator random = new Well19937c(seed);
    return minimise(
        unknowns.stream().mapToDouble(unused -> 2 * random.nextDouble() - 1).toArray(), cell -> 1);
  }

  /**
   * Carries a fit over to the finite elements: the series is multiplied, cell by cell, by what it
   * lacks of them there, and fitted again.
   */
  Fit onMeshes(Fit start, Function<PaperGeometry, ToDoubleFunction<Cell>> byElements) {
    List<Fit> judged = new ArrayList<>();
    Fit current = start;
    while (true) {
      PaperGeometry geometry = current.geometry();
      ToDoubleFunction<Cell> meshed = byElements.apply(geometry);
      DoubleStream logarithms =
          cells.stream().mapToDouble(cell -> Math.log(meshed.applyAsDouble(cell) / cell.percent()));
      judged.add(new Fit(geometry, logarithms.map(each -> Math.pow(each, 2)).sum(), current.end()));
      if (judged.size() > CORRECTIONS) {
        return best(judged);
      }
      ToDoubleFunction<Cell> series = bySeries(geometry);
      current =
          minimise(
              current.end().toArray(),
              cell -> meshed.applyAsDouble(cell) / series.applyAsDouble(cell));
    }
  }

  /** The errors in per cent that the series gives for a geometry. */
  static ToDoubleFunction<Cell> bySeries(PaperGeometry geometry) {
    return bySeries(geometry, new Memo<>());
  }

  private static ToDoubleFunction<Cell> bySeries(
      PaperGeometry geometry, Memo<Cylinder, CylinderSeries> models) {
    var truths = new Memo<Integer, MeasurementMatrix>();
    return cell -> {
      Cylinder tank = geometry.cylinder(cell.electrodes());
      CylinderSeries series = models.get(tank, () -> new CylinderSeries(tank));
      MeasurementMatrix truth =
          truths.get(cell.electrodes(), () -> series.difference(geometry.solidPhantom()));
      Interpolator interpolator =
          cell.isLinear()
              ? new LinearInterpolation()
              : series.within(cell.completion().radius() + geometry.overhang());
      return 100 * interpolator.complete(truth.withoutDrivenEntries()).relativeErrorTo(truth);
    };
  }

  private Fit minimise(double[] start, ToDoubleFunction<Cell> correction) {
    var problem =
        new LeastSquaresBuilder()
            .start(start)
            .model(angles -> linearised(angles.toArray(), correction))
            .target(new double[residuals(start, correction, new Memo<>()).length])
            .checker((iteration, before, after) -> iteration >= ITERATIONS)
            .maxIterations(Integer.MAX_VALUE)
            .maxEvaluations(Integer.MAX_VALUE)
            .build();
    var best =
        new LevenbergMarquardtOptimizer().withInitialStepBoundFactor(FIRST_STEP).optimize(problem);
    RealVector end = best.getPoint();
    return new Fit(geometry(end.toArray()).rounded(), Math.pow(best.getCost(), 2), end);
  }

  private Pair<RealVector, RealMatrix> linearised(
      double[] angles, ToDoubleFunction<Cell> correction) {
    // Most unknowns move the phantom alone, and so share the tank.
    var models = new Memo<Cylinder, CylinderSeries>();
    RealVector value = MatrixUtils.createRealVector(residuals(angles, correction, models));
    RealMatrix slopes = MatrixUtils.createRealMatrix(value.getDimension(), angles.length);
    for (int i = 0; i < angles.length; i++) {
      double[] moved = angles.clone();
      moved[i] += DIFFERENCE_STEP;
      RealVector there = MatrixUtils.createRealVector(residuals(moved, correction, models));
      slopes.setColumnVector(i, there.subtract(value).mapDivide(DIFFERENCE_STEP));
    }
    return new Pair<>(value, slopes);
  }

  private double[] residuals(
      double[] angles, ToDoubleFunction<Cell> correction, Memo<Cylinder, CylinderSeries> models) {
    PaperGeometry geometry = geometry(angles);
    ToDoubleFunction<Cell> percent = bySeries(geometry, models);
    DoubleStream.Builder residuals = DoubleStream.builder();
    for (Cell cell : cells) {
      residuals.add(
          Math.log(correction.applyAsDouble(cell) * percent.applyAsDouble(cell) / cell.percent()));
    }
    List<Inclusion> inclusions = geometry.solidPhantom().inclusions();
    var rod = (Shape.Rod) inclusions.get(0).shape();
    var ball = (Shape.Ball) inclusions.get(1).shape();
    double gap = rod.centre().distanceTo(ball.centre()) - rod.radius() - ball.radius();
    double volumes =
        rod.radius() * rod.radius() * rod.length() / (4 * Math.pow(ball.radius(), 3) / 3);
    residuals.add(PENALTY * Math.max(0, GAP - gap));
    residuals.add(Math.max(0, Math.log(LARGER / volumes)));
    Arrays.stream(angles).forEach(angle -> residuals.add(PULL * angle));
    return residuals.build().toArray();
  }

  private PaperGeometry geometry(double[] angles) {
    var values = Unknown.values(unknowns, i -> (1 + Math.sin(angles[i])) / 2);
    ToDoubleFunction<String> take = name -> Objects.requireNonNull(values.remove(name));
    // The ball's angle is counted from the rod's.
    double angle = 0;
    for (String name : List.of("3d.rod", "3d.ball")) {
      angle += take.applyAsDouble(name + ".angle");
      double distance =
          take.applyAsDouble(name + ".outwards")
              * (REACH - Objects.requireNonNull(values.get(name + ".radius")));
      values.put(name + ".x", distance * Math.cos(angle));
      values.put(name + ".y", distance * Math.sin(angle));
    }
    return new PaperGeometry(values);
  }
}
