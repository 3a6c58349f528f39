package eit.lacuna.shapes;

import eit.lacuna.mesh.Point;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * One inclusion: the set where 1 − |y| + Σ w_j b_j(y) is positive, with y = exp(S) (x − c) / r.
 *
 * <p>That is an ellipse or ellipsoid, deformed by Gaussian bumps b_j on a grid that moves with it.
 * The parameters are the centre c, the size, the weakness, the traceless symmetric S and the
 * weights w. Its contrast κ = (σ − 1)/(σ + 1) is the fullest one times exp(−weakness). The size is
 * log r at full contrast; a weaker blob is larger, so that its far field stays about the same.
 */
final class Blob {
  /** A conductivity of 130 or 1/130, which a device cannot tell from metal or plastic. */
  static final double FULL_CONTRAST = 0.985;

  static final double MOST_WEAKNESS = 4;

  private static final double USUAL_RADIUS = 0.2;

  /** The prior's standard deviations. That of the centre counts only towards the evidence. */
  private static final double CENTRE = 0.5;

  private static final double SIZE = 0.5;
  private static final double STRETCH = 0.3;
  private static final double BUMP = 0.13;

  /** The bumps fill |y| up to the first, and leave no trace beyond the second. */
  private static final double GRID_RADIUS = 1.55;

  private static final double REACH = 2.2;

  /** Bumps can flatten the level, so that a ramp about its zero ends further out. */
  private static final double SPARE = 0.1;

  /** A blob is long from this many radii along its axis. */
  private static final double LONG = 1.25;

  private static final double SATELLITE = 0.075;

  /** Rounds the tip of the cone at y = 0. */
  private static final double TIP = 0.01;

  private static final List<Grid> GRIDS = List.of(new Grid(2, 0.5), new Grid(3, 0.75));

  /** The bumps' centres as steps along each axis, from 0 to twice {@code half}. */
  private static final class Grid {
    /** Of a bump, in spacings. */
    private static final double WIDTH = 0.8;

    private static final double FALL = Math.exp(-1 / (WIDTH * WIDTH));

    final double spacing;
    final double width;
    final int half;
    final int[][] steps;

    /** All bumps together are at most about this high. */
    final double sum;

    /** The profile along an axis that the plane lacks. */
    final double[] flat;

    Grid(int dimension, double spacing) {
      this.spacing = spacing;
      width = WIDTH * spacing;
      sum = Math.pow(WIDTH * Math.sqrt(2 * Math.PI), dimension);
      half = (int) (GRID_RADIUS / spacing);
      int side = 2 * half + 1;
      flat = new double[side];
      flat[half] = 1;
      steps =
          IntStream.range(0, (int) Math.pow(side, dimension))
              .mapToObj(
                  i ->
                      new int[] {
                        i % side, i / side % side, dimension == 2 ? half : i / side / side
                      })
              .filter(
                  at ->
                      new Point(at[0] - half, at[1] - half, at[2] - half).norm() * spacing
                          < GRID_RADIUS)
              .toArray(int[][]::new);
    }

    /** The bumps' factors along one axis. */
    double[] profile(double y) {
      double[] factors = new double[2 * half + 1];
      // A Gaussian's values at equal steps have ratios that fall by a constant factor.
      double offset = (y + half * spacing) / width;
      double ratio = Math.exp(offset / WIDTH - 1 / (2 * WIDTH * WIDTH));
      factors[0] = Math.exp(-offset * offset / 2);
      for (int i = 1; i < factors.length && factors[i - 1] > 0; i++, ratio *= FALL) {
        factors[i] = factors[i - 1] * ratio;
      }
      return factors;
    }
  }

  final int dimension;

  /** 1 for conductive and −1 for resistive. */
  final int sign;

  final Point centre;
  final double radius;
  private final double[] parameters;
  private final Grid grid;
  private final Stretch stretch;

  /** The level is negative beyond this |y|. */
  private final double reach;

  private Blob(int dimension, int sign, double[] parameters) {
    this.dimension = dimension;
    this.sign = sign;
    this.parameters = parameters;
    centre = new Point(parameters[0], parameters[1], dimension == 3 ? parameters[2] : 0);
    radius = Math.exp(parameters[dimension] + weakness() / dimension);
    grid = GRIDS.get(dimension - 2);
    stretch =
        new Stretch(dimension, Arrays.copyOfRange(parameters, dimension + 2, firstBump(dimension)));
    double highest = 0;
    for (int p = firstBump(dimension); p < parameters.length; p++) {
      highest = Math.max(highest, parameters[p]);
    }
    reach = Math.min(REACH, 1 + SPARE + highest * grid.sum);
  }

  /** A disk or ball at full contrast. */
  static Blob round(int dimension, int sign, Point centre, double radius) {
    double[] parameters = new double[firstBump(dimension) + GRIDS.get(dimension - 2).steps.length];
    IntStream.range(0, dimension).forEach(axis -> parameters[axis] = centre.along(axis));
    parameters[dimension] = Math.log(radius);
    return new Blob(dimension, sign, parameters);
  }

  /** This blob moved by a step, with its weakness kept in range. */
  Blob plus(double[] step) {
    double[] moved = MathArrays.ebeAdd(parameters, step);
    moved[weaknessIndex()] = Math.max(0, Math.min(MOST_WEAKNESS, moved[weaknessIndex()]));
    return new Blob(dimension, sign, moved);
  }

  /** This blob with another weakness, and so another radius. */
  Blob withWeakness(double weakness) {
    double[] changed = parameters.clone();
    changed[weaknessIndex()] = weakness;
    return new Blob(dimension, sign, changed);
  }

  boolean isLong() {
    return stretch.longAxis().norm() > LONG;
  }

  /**
   * Whether it is a speck beside a far larger blob, and so more likely a detail of that one's edge.
   */
  boolean isSatelliteOf(Blob other) {
    return radius < SATELLITE && other.radius > 3 * radius && other.level(centre) > -1;
  }

  /**
   * Two round blobs along its long axis, with most of its volume, and at full contrast unless it is
   * weak.
   */
  List<Blob> halves() {
    Point offset = stretch.longAxis().times(0.7 * radius);
    double half = Math.exp(parameters[dimension]) * Math.pow(0.4, 1.0 / dimension);
    return Stream.of(centre.plus(offset), centre.minus(offset))
        .map(
            place ->
                round(dimension, sign, place, half)
                    .withWeakness(weakness() < Math.log(2) ? 0 : weakness()))
        .toList();
  }

  int size() {
    return parameters.length;
  }

  int weaknessIndex() {
    return dimension + 1;
  }

  double weakness() {
    return parameters[weaknessIndex()];
  }

  double contrast() {
    return sign * FULL_CONTRAST * Math.exp(-weakness());
  }

  /** The prior's standard deviation of a parameter. */
  double deviation(int index) {
    if (index <= weaknessIndex()) {
      return index < dimension ? CENTRE : SIZE;
    }
    return index < firstBump(dimension) ? STRETCH : BUMP;
  }

  /** Whether a parameter's prior is Gaussian; the centre's is flat, the weakness's exponential. */
  boolean isGaussian(int index) {
    return index >= dimension && index != weaknessIndex();
  }

  /** A parameter's distance from its prior mean. */
  double excess(int index) {
    return index == dimension ? Math.log(radius / USUAL_RADIUS) : parameters[index];
  }

  /** Whether the blob may come within a distance of a point. */
  boolean mayReach(Point point, double distance) {
    double most = reach * radius + distance * stretch.most;
    // Most points are far off, which shows without the stretch.
    return Math.abs(point.x() - centre.x()) < most * stretch.most
        && Math.abs(point.y() - centre.y()) < most * stretch.most
        && stretch.of(point.minus(centre)).norm() < most;
  }

  /** Positive inside; about the distance from the edge over the radius. */
  double level(Point point) {
    Point y = stretch.of(point.minus(centre).times(1 / radius));
    double[] alongX = grid.profile(y.x());
    double[] alongY = grid.profile(y.y());
    double[] alongZ = dimension == 3 ? grid.profile(y.z()) : grid.flat;
    int first = firstBump(dimension);
    double level = 1 - Math.sqrt(y.dot(y) + TIP);
    for (int j = 0; j < grid.steps.length; j++) {
      int[] at = grid.steps[j];
      level += parameters[first + j] * (alongX[at[0]] * alongY[at[1]] * alongZ[at[2]]);
    }
    return level;
  }

  /** The derivatives of the {@link #level} by the parameters. */
  double[] levelGradient(Point point) {
    Point offset = point.minus(centre).times(1 / radius);
    Point y = stretch.of(offset);
    double[] alongX = grid.profile(y.x());
    double[] alongY = grid.profile(y.y());
    double[] alongZ = dimension == 3 ? grid.profile(y.z()) : grid.flat;
    int first = firstBump(dimension);
    double[] gradient = new double[parameters.length];
    double height = 0;
    double[] moments = new double[3];
    for (int j = 0; j < grid.steps.length; j++) {
      int[] at = grid.steps[j];
      gradient[first + j] = alongX[at[0]] * alongY[at[1]] * alongZ[at[2]];
      double bump = parameters[first + j] * gradient[first + j];
      height += bump;
      moments[0] += bump * (at[0] - grid.half);
      moments[1] += bump * (at[1] - grid.half);
      moments[2] += bump * (at[2] - grid.half);
    }
    Point slope =
        new Point(moments[0], moments[1], moments[2])
            .times(grid.spacing)
            .minus(y.times(height))
            .times(1 / (grid.width * grid.width))
            .minus(y.times(1 / Math.sqrt(y.dot(y) + TIP)));
    Point pull = stretch.of(slope);
    for (int i = 0; i < first; i++) {
      gradient[i] =
          i < dimension
              ? -pull.along(i) / radius
              : i <= weaknessIndex()
                  ? -growth(i) * slope.dot(y)
                  : slope.dot(stretch.derivative(i - dimension - 2, offset));
    }
    return gradient;
  }

  /** The derivative of the logarithm of the radius by a parameter. */
  double growth(int index) {
    return index == dimension ? 1 : index == weaknessIndex() ? 1.0 / dimension : 0;
  }

  private static int firstBump(int dimension) {
    return dimension + 2 + Stretch.parameters(dimension);
  }
}
