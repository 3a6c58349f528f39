package eit.lacuna.acquisition;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * How a body and its electrodes differ from the plain disk, as read off its reference.
 *
 * @param before the plain disk's misfit
 * @param after that of the shape
 */
public record ShapeFit(DiskShape shape, double before, double after) {
  private static final int STEPS = 8;

  /** The prior deviations of a shift, over the spacing, and of the squared coverage. */
  private static final double SHIFT = 0.25;

  private static final double WIDTH = 0.3;
  private static final double LEAST_COVERAGE = 0.05;
  private static final double MOST_COVERAGE = 0.9;
  private static final double NUDGE = 0.01;

  /**
   * A shape is taken if it leaves less than this share of the misfit. Uneven gains, which it could
   * only mimic, leave more.
   */
  private static final double CONVINCING = 0.45;

  /** Empty unless a shape explains the reference far better than the disk with that coverage. */
  public static Optional<ShapeFit> of(Observation reference, double coverage) {
    int m = reference.protocol().electrodes();
    var plain = new DiskShape(new double[m], coverage);
    MeasurementMatrix ofPlain = measurements(plain);
    return ReferenceValues.of(reference, ofPlain)
        .filter(
            values ->
                values.protocol.size() >= 4 * m && values.misfit(ofPlain) >= 2 * MisfitLimits.MESH)
        .map(
            values -> {
              DiskShape shape = descend(values, plain);
              return new ShapeFit(
                  shape, values.misfit(ofPlain), values.misfit(measurements(shape)));
            })
        .filter(fit -> fit.after < CONVINCING * fit.before);
  }

  /** The electrodes' angles on the disk that has this body's voltages. */
  public List<Double> angles() {
    return Arrays.stream(shape.centres()).boxed().toList();
  }

  private static MeasurementMatrix measurements(DiskShape shape) {
    return ElectrodeRing.measurements(shape.centres(), shape.halves());
  }

  /** Gauss–Newton steps, with the noise taken from what each leaves. */
  private static DiskShape descend(ReferenceValues fit, DiskShape start) {
    int m = fit.protocol.electrodes();
    double[] shifts = new double[m];
    DiskShape shape = start;
    for (int step = 0; step < STEPS; step++) {
      double[] expected = fit.weighted(measurements(shape));
      double[] left = fit.residual(expected);
      double square = shape.coverage * shape.coverage;
      double[] centres = shape.centres();
      double[][] columns = new double[m + 2][];
      for (int l = 0; l < m; l++) {
        columns[l] = fit.weighted(ElectrodeRing.slope(centres, l));
      }
      double[] wider = fit.weighted(measurements(new DiskShape(shifts, Math.sqrt(square + NUDGE))));
      columns[m] = MathArrays.scale(1 / NUDGE, MathArrays.ebeSubtract(wider, expected));
      columns[m + 1] = expected;
      Matrix slopes = Matrix.of(columns);
      double noise =
          Math.max(
                  StatUtils.sumSq(left),
                  MisfitLimits.MESH * MisfitLimits.MESH * StatUtils.sumSq(expected))
              / left.length;
      double[] precision = new double[m + 2];
      Arrays.fill(precision, 0, m, noise / Math.pow(SHIFT * 2 * Math.PI / m, 2));
      precision[m] = noise / (WIDTH * WIDTH);
      double[] offsets = Arrays.copyOf(shifts, m + 2);
      offsets[m] = square - start.coverage * start.coverage;
      Matrix normal = slopes.transpose().gram();
      double[] move =
          DenseCholesky.factor(m + 2, (a, b) -> normal.get(a, b) + (a == b ? precision[a] : 0))
              .solve(
                  MathArrays.ebeSubtract(
                      slopes.times(left), MathArrays.ebeMultiply(precision, offsets)));
      double[] moved = MathArrays.ebeAdd(shifts, Arrays.copyOf(move, m));
      double coverage = Math.sqrt(Math.max(LEAST_COVERAGE * LEAST_COVERAGE, square + move[m]));
      var next = new DiskShape(moved, Math.min(MOST_COVERAGE, coverage));
      if (!next.isValid()) {
        next = new DiskShape(moved, Math.min(shape.coverage, next.coverage) * (1 - SHIFT));
      }
      if (!next.isValid()) {
        break;
      }
      shifts = moved;
      shape = next;
      if (MathArrays.safeNorm(slopes.transposeTimes(move)) < MathArrays.safeNorm(left) / STEPS) {
        break;
      }
    }
    return shape;
  }
}
