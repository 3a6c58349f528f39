package eit.lacuna.experiments.calibration;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.Memo;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.analysis.function.Sinc;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * S_B and V in a cylinder with no mesh, so that an optimiser can vary the tank itself smoothly.
 *
 * <p>An electrode's current is spread evenly over it. Its potential is then a sum of the modes
 * I_n(kρ) cos n(θ − θ_e) cos kz, with k = lπ / height. V is the linearised change, with the field
 * in each inclusion weakened as a uniform field would be. For small electrodes both are within some
 * per cent of the finite elements' values. Wide ones make them up to a fifth too large, which the
 * errors of interpolation hardly notice.
 */
final class CylinderSeries {
  /** Modes are dropped once they have decayed by e to this power on their way in from the wall. */
  private static final double DECAY = 9;

  private static final int MOST_ORDERS = 160;
  private static final int SPOKES = 8;
  private static final GaussIntegrator SLICES = new GaussIntegratorFactory().legendre(8, -1, 1);
  private static final GaussIntegrator AREAS = new GaussIntegratorFactory().legendre(2, 0, 1);

  private final Cylinder tank;
  private final int perRing;
  private final int rings;
  private final int electrodes;

  /** For each l and n: the mode's coefficient in the current, and its radial part at the wall. */
  private final double[][] amplitudes;

  private final List<Bessel> atWall = new ArrayList<>();

  private final Memo<Double, Interpolator> interpolators = new Memo<>();

  CylinderSeries(Cylinder tank) {
    this.tank = tank;
    perRing = tank.perRing();
    rings = tank.rings().size();
    electrodes = rings * perRing;
    amplitudes = new double[levels(MOST_ORDERS)][MOST_ORDERS];
    var sinc = new Sinc();
    double[] around = new double[MOST_ORDERS];
    for (int n = 0; n < MOST_ORDERS; n++) {
      around[n] = sinc.value(n * tank.width() / 2) / angularNorm(n);
    }
    for (int l = 0; l < amplitudes.length; l++) {
      var wall = new Bessel(wave(l), MOST_ORDERS);
      atWall.add(wall);
      double along = sinc.value(wave(l) * tank.width() / 2) / axialNorm(l);
      // The constant mode cancels between the two electrodes of a drive.
      for (int n = l == 0 ? 1 : 0; n < MOST_ORDERS; n++) {
        amplitudes[l][n] = around[n] * along / wall.slope(n);
      }
    }
  }

  /** S_B for the exact cylinder of that radius, by Green's formula on its mantle. */
  BoundSensitivity bound(double radius) {
    int orders = orders(radius);
    double[][][] energy = new double[rings][rings][orders];
    for (int l = 0; l < levels(orders); l++) {
      var inside = new Bessel(wave(l) * radius, orders);
      double[] value = radialParts(l, radius, inside, orders);
      for (int a = 0; a < rings; a++) {
        for (int b = 0; b < rings; b++) {
          double axial = axialNorm(l) * atRing(l, a) * atRing(l, b);
          for (int n = 0; n < orders; n++) {
            energy[a][b][n] += axial * angularNorm(n) * value[n] * value[n] * inside.slope(n);
          }
        }
      }
    }
    Matrix cosines =
        Matrix.of(perRing, orders, (step, n) -> Math.cos(2 * Math.PI * n * step / perRing));
    Matrix single =
        Matrix.of(
            electrodes,
            electrodes,
            (e, f) -> cosines.dotRow(Math.abs(e - f) % perRing, energy[e / perRing][f / perRing]));
    return new BoundSensitivity(negatedForPairs(single));
  }

  /** The geometric interpolation with that bound, which is prepared once. */
  Interpolator within(double radius) {
    return interpolators.get(radius, () -> GeometricInterpolation.prepare(bound(radius)));
  }

  /** V for balls and rods. */
  MeasurementMatrix difference(Phantom phantom) {
    Matrix single = Matrix.of(electrodes, electrodes, (e, f) -> 0);
    for (Inclusion inclusion : phantom.inclusions()) {
      single = single.plus(energyIn(inclusion));
    }
    return new MeasurementMatrix(negatedForPairs(single));
  }

  private Matrix energyIn(Inclusion inclusion) {
    Shape shape = inclusion.shape();
    Point centre = shape.centre();
    double halfLength = shape.support(new Point(0, 0, 1)) - centre.z();
    double radius = shape.support(new Point(1, 0, 0)) - centre.x();
    boolean ball = shape instanceof Shape.Ball;
    // The depolarising factor along z; a rod has about that of a square bar of its section.
    double axial = ball ? 1.0 / 3 : 1 / (1 + 4 * halfLength / (Math.sqrt(Math.PI) * radius));
    double contrast = inclusion.conductivity() - 1;
    double across = 1 / (1 + contrast * (1 - axial) / 2);
    double[] screening = {across, across, 1 / (1 + contrast * axial)};
    int orders = orders(centre.inPlane().norm() + radius);
    Matrix turns = Matrix.of(perRing, 2 * orders, (e, i) -> harmonic(i, 2 * Math.PI * e / perRing));
    List<double[]> rows = new ArrayList<>();
    for (int slice = 0; slice < SLICES.getNumberOfPoints(); slice++) {
      double t = SLICES.getPoint(slice);
      double rim = ball ? radius * Math.sqrt(1 - t * t) : radius;
      for (int node = 0; node < AREAS.getNumberOfPoints() * SPOKES; node++) {
        int ring = node / SPOKES;
        double angle = 2 * Math.PI * (node + ring / 2.0) / SPOKES;
        double out = rim * Math.sqrt(AREAS.getPoint(ring));
        double volume =
            halfLength * SLICES.getWeight(slice) * Math.PI * rim * rim * AREAS.getWeight(ring);
        var offset = new Point(out * Math.cos(angle), out * Math.sin(angle), t * halfLength);
        double[][] gradients = gradients(centre.plus(offset), orders, turns);
        for (int axis = 0; axis < 3; axis++) {
          double weight = Math.sqrt(screening[axis] * volume / SPOKES);
          for (int e = 0; e < electrodes; e++) {
            gradients[axis][e] *= weight;
          }
          rows.add(gradients[axis]);
        }
      }
    }
    return Matrix.of(rows.toArray(double[][]::new)).gram().times(contrast);
  }

  /** The radial, angular and axial derivative of each electrode's potential at a point. */
  private double[][] gradients(Point point, int orders, Matrix turns) {
    double rho = Math.max(1e-6, point.inPlane().norm());
    double[][][] sums = new double[rings][3][orders];
    for (int l = 0; l < levels(orders); l++) {
      var inside = new Bessel(wave(l) * rho, orders);
      double[] value = radialParts(l, rho, inside, orders);
      double cos = Math.cos(wave(l) * point.z()) / rho;
      double sin = -wave(l) * Math.sin(wave(l) * point.z());
      for (int ring = 0; ring < rings; ring++) {
        double source = atRing(l, ring);
        for (int n = 0; n < orders; n++) {
          sums[ring][0][n] += source * cos * value[n] * inside.slope(n);
          sums[ring][1][n] += source * cos * value[n] * n;
          sums[ring][2][n] += source * sin * value[n];
        }
      }
    }
    double theta = Math.atan2(point.y(), point.x());
    double[] here = new double[2 * orders];
    for (int i = 0; i < here.length; i++) {
      here[i] = harmonic(i, theta);
    }
    double[][] gradients = new double[3][electrodes];
    double[] terms = new double[2 * orders];
    for (int ring = 0; ring < rings; ring++) {
      for (int axis = 0; axis < 3; axis++) {
        // cos n(θ − θ_e) expanded; along θ, its derivative over n.
        for (int n = 0; n < orders; n++) {
          terms[2 * n] = sums[ring][axis][n] * (axis == 1 ? -here[2 * n + 1] : here[2 * n]);
          terms[2 * n + 1] = sums[ring][axis][n] * (axis == 1 ? here[2 * n] : here[2 * n + 1]);
        }
        System.arraycopy(turns.times(terms), 0, gradients[axis], ring * perRing, perRing);
      }
    }
    return gradients;
  }

  /** The amplitude times I_n(kρ) / I_n(k), for each n. */
  private double[] radialParts(int l, double rho, Bessel inside, int orders) {
    Bessel wall = atWall.get(l);
    double[] value = new double[orders];
    double decay = Math.exp(wave(l) * (rho - 1)) * inside.scaledFirst / wall.scaledFirst;
    for (int n = 0; n < orders; n++) {
      value[n] = amplitudes[l][n] * decay;
      decay *= l == 0 ? rho : inside.ratios[n] / wall.ratios[n];
    }
    return value;
  }

  private Matrix negatedForPairs(Matrix single) {
    int m = electrodes;
    Matrix.Entries entry =
        (j, k) ->
            single.get((j + 1) % m, k)
                + single.get(j, (k + 1) % m)
                - single.get(j, k)
                - single.get((j + 1) % m, (k + 1) % m);
    return Matrix.of(m, m, entry).symmetricPart();
  }

  /** cos nθ at 2n and sin nθ at 2n + 1. */
  private static double harmonic(int index, double theta) {
    int n = index / 2;
    return index % 2 == 0 ? Math.cos(n * theta) : Math.sin(n * theta);
  }

  private int orders(double radius) {
    double needed = perRing / 2.0 + DECAY / -Math.log(Math.min(radius, 0.99));
    return (int) Math.min(MOST_ORDERS, needed);
  }

  private int levels(int orders) {
    return (int) Math.ceil(orders * tank.height() / Math.PI);
  }

  private double wave(int l) {
    return l * Math.PI / tank.height();
  }

  private double atRing(int l, int ring) {
    return Math.cos(wave(l) * tank.rings().get(ring));
  }

  private static double angularNorm(int n) {
    return n == 0 ? 2 * Math.PI : Math.PI;
  }

  private double axialNorm(int l) {
    return l == 0 ? tank.height() : tank.height() / 2;
  }

  /** The modified Bessel functions at one x, as ratios, which neither overflow nor underflow. */
  private static final class Bessel {
    private final double x;

    /** I_{n+1}(x) / I_n(x). */
    private final double[] ratios;

    /** exp(−x) I_0(x). */
    private final double scaledFirst;

    Bessel(double x, int orders) {
      this.x = x;
      ratios = new double[orders + (int) Math.sqrt(50 * x) + 5];
      double tail = 0;
      for (int n = ratios.length - 2; n >= 0; n--) {
        ratios[n] = x / (2 * (n + 1) + x * ratios[n + 1]);
        tail = ratios[n] * (1 + tail);
      }
      // exp(x) = I_0 + 2 Σ I_n.
      scaledFirst = 1 / (1 + 2 * tail);
    }

    /** x I_n′(x) / I_n(x). */
    double slope(int n) {
      return n + x * ratios[n];
    }
  }
}
