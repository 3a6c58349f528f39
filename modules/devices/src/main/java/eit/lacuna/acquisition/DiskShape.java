package eit.lacuna.acquisition;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.util.MathUtils;

/**
 * A nearly round body, as the image of a disk with shifted electrodes under a conformal map.
 *
 * <p>Such a map changes no voltage. So the data shows only the shifts, and an oval outline looks
 * like shifts that vary slowly round the ring. Real electrodes are put on one by one, with
 * unrelated errors. So a low order of the shifts that stands out from the high ones is taken for
 * the outline, along which the electrodes are evenly spaced.
 */
public final class DiskShape {
  /** The outline has the orders from 2 to this; lower ones only move and turn the body. */
  private static final int HIGHEST_ORDER = 4;

  /** An order is left to the electrodes while its power is below so many times the usual one. */
  private static final double STANDS_OUT = 4;

  /** The electrodes' shifts fade towards the centre with this power of the radius. */
  private static final int FADING = 3;

  /** The share of the rim under electrodes. */
  public final double coverage;

  private final double[] shifts;

  /** The map is z = w + Σ c_n wⁿ⁺¹. */
  private final Complex[] map = new Complex[HIGHEST_ORDER + 1];

  /** The shifts are angles on the disk, from even places. */
  DiskShape(double[] shifts, double coverage) {
    this.shifts = shifts.clone();
    this.coverage = coverage;
    int m = shifts.length;
    Complex[] orders = new Complex[(m + 1) / 2];
    for (int n = 0; n < orders.length; n++) {
      orders[n] = Complex.ZERO;
      for (int l = 0; l < m; l++) {
        orders[n] =
            orders[n].add(ComplexUtils.polar2Complex(1, -n * even(l)).multiply(2 * shifts[l] / m));
      }
    }
    double[] powers =
        Arrays.stream(orders).mapToDouble(order -> Math.pow(order.abs(), 2)).toArray();
    int highest = Math.min(HIGHEST_ORDER, m / 4);
    double usual = Arrays.stream(powers).skip(highest + 1L).average().orElse(0);
    // To first order the arc length is the angle plus (1 + 1/n) Im c_n wⁿ.
    Arrays.fill(map, Complex.ZERO);
    for (int n = 2; n <= highest; n++) {
      if (powers[n] > STANDS_OUT * usual) {
        map[n] = orders[n].multiply(Complex.I).multiply(-(1 - usual / powers[n]) * n / (n + 1));
      }
    }
  }

  /** The electrodes' angles on the disk. */
  double[] centres() {
    return IntStream.range(0, shifts.length).mapToDouble(l -> even(l) + shifts[l]).toArray();
  }

  /** Half their arcs there, which are of one length on the body. */
  double[] halves() {
    return Arrays.stream(centres())
        .map(angle -> coverage * Math.PI / shifts.length / stretch(angle))
        .toArray();
  }

  /** Whether the electrodes keep apart, and the map is far from folding. */
  boolean isValid() {
    double[] ends = ends();
    return IntStream.range(1, ends.length)
            .allMatch(i -> ends[i] - ends[i - 1] > 0.01 * Math.PI / shifts.length)
        && IntStream.range(0, map.length).mapToDouble(n -> (n + 1) * map[n].abs()).sum() < 0.6;
  }

  /** The shortest radius over the longest. */
  public double roundness() {
    DoubleSummaryStatistics radii = rim().mapToDouble(Complex::abs).summaryStatistics();
    return radii.getMin() / radii.getMax();
  }

  /** The largest shift that the outline does not account for, over the electrodes' spacing. */
  public double largestShift() {
    double[] centres = centres();
    double largest = 0;
    for (int l = 0; l < shifts.length; l++) {
      largest = Math.max(largest, Math.abs(shifts[l] + arcGain(centres[l])));
    }
    return largest / even(1);
  }

  /** By how much the outline's arc length exceeds an angle on the disk, to first order. */
  private double arcGain(double angle) {
    IntFunction<Complex> term = n -> map[n].multiply(ComplexUtils.polar2Complex(1, n * angle));
    return IntStream.range(2, map.length)
        .mapToDouble(n -> (n + 1.0) / n * term.apply(n).getImaginary())
        .sum();
  }

  /**
   * The mesh of the unit disk with even electrodes, bent into this body, whose longest radius is 1.
   */
  public Mesh bend(Mesh disk) {
    Point first = disk.electrodeCentre(0);
    double direction = Math.signum(first.cross(disk.electrodeCentre(1)).z());
    double half =
        IntStream.range(0, disk.electrodes().get(0).count())
                .mapToDouble(i -> disk.measure(disk.electrodes().get(0), i))
                .sum()
            / 2;
    double[] to = ends();
    double[] from =
        IntStream.range(0, to.length)
            .mapToDouble(i -> even(i / 2) + (i % 2 == 0 ? -half : half))
            .toArray();
    UnivariateFunction along = new LinearInterpolator().interpolate(from, to);
    double start = Math.atan2(first.y(), first.x());
    double longest = rim().mapToDouble(Complex::abs).max().orElseThrow();
    double[] coordinates = new double[2 * disk.nodeCount()];
    for (int i = 0; i < disk.nodeCount(); i++) {
      Point node = disk.node(i);
      double turn = direction * (Math.atan2(node.y(), node.x()) - start);
      double angle =
          Math.max(
              from[0],
              Math.min(from[from.length - 1], MathUtils.normalizeAngle(turn, Math.PI - half)));
      double shifted = angle + Math.pow(node.norm(), FADING) * (along.value(angle) - angle);
      Complex z = mapped(ComplexUtils.polar2Complex(node.norm(), shifted));
      Complex placed =
          (direction < 0 ? z.conjugate() : z)
              .multiply(ComplexUtils.polar2Complex(1 / longest, start));
      coordinates[2 * i] = placed.getReal();
      coordinates[2 * i + 1] = placed.getImaginary();
    }
    return new Mesh(coordinates, disk.cells(), disk.electrodes(), disk.regions());
  }

  /** Of all electrodes in order, and the start of the first once more. */
  private double[] ends() {
    double[] centres = centres();
    double[] halves = halves();
    int m = centres.length;
    return IntStream.rangeClosed(0, 2 * m)
        .mapToDouble(
            i ->
                centres[i / 2 % m]
                    + (i % 2 == 0 ? -1 : 1) * halves[i / 2 % m]
                    + (i == 2 * m ? 2 * Math.PI : 0))
        .toArray();
  }

  private Stream<Complex> rim() {
    return IntStream.range(0, 360)
        .mapToObj(degrees -> mapped(ComplexUtils.polar2Complex(1, Math.toRadians(degrees))));
  }

  private Complex mapped(Complex w) {
    Complex sum = Complex.ZERO;
    for (int n = map.length - 1; n >= 0; n--) {
      sum = sum.multiply(w).add(map[n]);
    }
    return sum.add(1).multiply(w);
  }

  /** |dz/dw| on the rim. */
  private double stretch(double angle) {
    return IntStream.range(0, map.length)
        .mapToObj(n -> map[n].multiply(ComplexUtils.polar2Complex(n + 1, n * angle)))
        .reduce(Complex.ONE, Complex::add)
        .abs();
  }

  private double even(int electrode) {
    return 2 * Math.PI * electrode / shifts.length;
  }
}
