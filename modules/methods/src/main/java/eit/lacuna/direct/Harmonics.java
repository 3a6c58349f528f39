package eit.lacuna.direct;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Footprint;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Lets electrodes stand in for the boundary values of harmonic functions, on any flat body.
 *
 * <p>A place is the complex number ζ, which is 0 at the body's centre and has modulus 1 at its
 * farthest point. For each power ζⁿ, least squares find the currents whose potential in the model
 * is nearest to it well inside the body. So the outline, and the electrodes' places, sizes and
 * contacts, all enter through the model alone.
 */
final class Harmonics {
  /** The currents for a complex function, as amounts of the adjacent pairs. */
  @SuppressWarnings("ArrayRecordComponent") // Currents are never compared.
  record Currents(double[] real, double[] imaginary) {

    double squaredNorm() {
      return StatUtils.sumSq(real) + StatUtils.sumSq(imaginary);
    }

    /** The form of a matrix between the conjugate of these currents and some others. */
    Complex pair(Matrix form, Currents other) {
      double[] re = form.times(other.real);
      double[] im = form.times(other.imaginary);
      double sum = 0;
      double cross = 0;
      for (int j = 0; j < re.length; j++) {
        sum += real[j] * re[j] + imaginary[j] * im[j];
        cross += real[j] * im[j] - imaginary[j] * re[j];
      }
      return new Complex(sum, cross);
    }
  }

  /** m electrodes can make exp(ikζ) up to about |k| = m times this. */
  private static final double REACH_PER_ELECTRODE = 0.275;

  /** Off the disk, electrodes make parts of powers beyond m / 2 too. */
  private static final int FURTHER_POWERS = 8;

  private static final int MOST_POWERS = 48;

  /** The fit keeps this share of the body's smaller extent away from the wall. */
  private static final double MARGIN = 0.125;

  /** The circles of {@link #circle} are so far apart, and have so many points. */
  static final double CIRCLE_STEP = 0.05;

  private static final int DIRECTIONS = 16;

  private static final double RANK = 1e-9;

  /** No current pattern meets less than this share of the reference's resistance. */
  private static final double LEAST_RESISTANCE = 0.05;

  private final Footprint footprint;
  private final int powers;

  /** The real parts of the powers come first, and then the imaginary ones; a column for each. */
  private final Matrix currents;

  /** L, where L Lᵀ is the reference's Dirichlet-to-Neumann map in terms of the pairs' voltages. */
  private final Matrix root;

  private final Memo<Integer, List<Currents>> circles = new Memo<>();

  Harmonics(Sensitivity sensitivity) {
    Mesh mesh = sensitivity.mesh();
    footprint = Footprint.of(mesh);
    powers = Math.min(MOST_POWERS, sensitivity.electrodes() / 2 + FURTHER_POWERS);
    int[] inner = inner(mesh).stream().toArray();
    Matrix fields = stacked(inner, sensitivity::factor);
    Spectrum energy = Spectrum.onZeroSumVectors(fields.gram());
    currents =
        energy
            .apply(value -> 1 / (Math.max(0, value) + RANK * energy.largest()))
            .times(fields.transpose().times(stacked(inner, cell -> gradients(mesh, cell))))
            .times(1 / Math.sqrt(sensitivity.reference().background().at(0)));
    Spectrum gram =
        Spectrum.of(
            stacked(IntStream.range(0, mesh.cellCount()).toArray(), cell -> gradients(mesh, cell))
                .gram());
    root =
        currents.times(
            gram.scaledVectors(value -> value > RANK * gram.largest() ? 1 / Math.sqrt(value) : 0));
  }

  /** Those of a problem's model, which are computed once. */
  static Harmonics of(Problem problem) {
    return problem.shared(Harmonics.class, "", () -> new Harmonics(problem.sensitivity()));
  }

  /** ζ. */
  Complex placeOf(Point point) {
    Point offset = point.minus(footprint.centre()).times(1 / footprint.radius());
    return new Complex(offset.x(), offset.y());
  }

  /** The largest |c| for which the electrodes can make exp(cζ). */
  double reach() {
    return REACH_PER_ELECTRODE * currents.rows();
  }

  /** The currents for exp(cζ). */
  Currents exponential(Complex c) {
    double[] real = new double[2 * powers];
    double[] imaginary = new double[2 * powers];
    Complex term = Complex.ONE;
    for (int n = 0; n < powers; n++) {
      term = term.multiply(c).divide(n + 1);
      real[n] = term.getReal();
      real[powers + n] = -term.getImaginary();
      imaginary[n] = term.getImaginary();
      imaginary[powers + n] = term.getReal();
    }
    return new Currents(currents.times(real), currents.times(imaginary));
  }

  /**
   * The change of the Dirichlet-to-Neumann map over σ₀, as a form on {@link Currents}: −V + V L (I
   * + LᵀV L)⁻¹ LᵀV.
   */
  Matrix changeOfMap(Matrix difference) {
    Matrix mixed = difference.times(root);
    Matrix inverse =
        Spectrum.of(root.transpose().times(mixed))
            .apply(value -> 1 / Math.max(LEAST_RESISTANCE, 1 + value));
    return mixed.times(inverse).times(mixed.transpose()).minus(difference);
  }

  /**
   * The currents for an even number of evenly spread c with |c| at so many steps; frames share
   * them.
   */
  List<Currents> circle(int steps) {
    return circles.get(
        steps,
        () ->
            IntStream.range(0, DIRECTIONS)
                .mapToObj(
                    i ->
                        ComplexUtils.polar2Complex(
                            steps * CIRCLE_STEP, 2 * Math.PI * i / DIRECTIONS))
                .map(this::exponential)
                .toList());
  }

  private static CellSet inner(Mesh mesh) {
    Point extent = Box.around(mesh).extent();
    double whole = mesh.volumes().sum();
    // A thin or bent body has little that deep.
    return DoubleStream.iterate(MARGIN, share -> share / 2)
        .limit(4)
        .mapToObj(share -> Region.margin(share * Math.min(extent.x(), extent.y())).cells(mesh))
        .filter(cells -> mesh.volumeOf(cells) > whole / 3)
        .findFirst()
        .orElseGet(() -> mesh.allCells());
  }

  /** The gradients of all powers on a cell, times the root of its area; a row for each axis. */
  private Matrix gradients(Mesh mesh, int cell) {
    Complex place = placeOf(mesh.centroid(cell));
    Complex power = new Complex(Math.sqrt(mesh.volume(cell)) / footprint.radius());
    double[][] rows = new double[2][2 * powers];
    for (int n = 0; n < powers; n++) {
      rows[0][n] = (n + 1) * power.getReal();
      rows[1][n] = -(n + 1) * power.getImaginary();
      rows[0][powers + n] = -rows[1][n];
      rows[1][powers + n] = rows[0][n];
      power = power.multiply(place);
    }
    return Matrix.of(rows);
  }

  private static Matrix stacked(int[] cells, IntFunction<Matrix> rows) {
    return Matrix.of(
        Arrays.stream(cells)
            .mapToObj(rows)
            .flatMap(each -> Arrays.stream(each.toArray()))
            .toArray(double[][]::new));
  }
}
