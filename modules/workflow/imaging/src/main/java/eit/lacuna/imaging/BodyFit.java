package eit.lacuna.imaging;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Offer;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Reads off the reference how a body and its electrodes differ from the plain disk. */
final class BodyFit {
  private static final int STEPS = 8;

  /** The prior deviations of a shift, over the spacing, and of the squared coverage. */
  private static final double SHIFT = 0.25;

  private static final double WIDTH = 0.3;
  private static final double LEAST_COVERAGE = 0.05;
  private static final double MOST_COVERAGE = 0.9;
  private static final double NUDGE = 0.01;

  /** No mesh comes nearer to the exact voltages, so a smaller misfit shows nothing. */
  private static final double LEAST_MISFIT = 0.004;

  /**
   * A shape is taken if it leaves less than this share of the misfit. Uneven gains, which it could
   * only mimic, leave more.
   */
  private static final double CONVINCING = 0.45;

  /** A stated coverage that is further off than this is warned of. */
  private static final double CONTRADICTED = 0.1;

  private BodyFit() {}

  /**
   * The shape that the reference shows in place of the plain disk, for a method that is sensitive
   * to it.
   */
  static Optional<DiskShape> of(
      Recording recording,
      Setup setup,
      boolean statesCoverage,
      Configured<Reconstruction> method,
      Notices notes) {
    if (!method.offers(Offer.INCLUSIONS) || !setup.mayBeShaped()) {
      return Optional.empty();
    }
    int m = recording.electrodes();
    Optional<Observation> reference =
        ReferenceValues.comparable(recording).filter(seen -> seen.protocol().size() >= 4 * m);
    if (reference.isEmpty()) {
      return Optional.empty();
    }
    var plain = new DiskShape(new double[m], setup.coverage(m));
    MeasurementMatrix ofPlain = measurements(plain);
    var fit = new ReferenceValues(reference.get(), ofPlain);
    double before = fit.misfit(ofPlain);
    if (before < 2 * LEAST_MISFIT) {
      return Optional.empty();
    }
    DiskShape shape = descend(fit, plain);
    double after = fit.misfit(measurements(shape));
    if (!(after < CONVINCING * before)) {
      return Optional.empty();
    }
    notes.add(
        ImageNotes.SHAPE.of(
            shape.roundness(), shape.largestShift(), shape.coverage, before, after));
    if (statesCoverage && Math.abs(shape.coverage - plain.coverage) > CONTRADICTED) {
      notes.add(ImageNotes.OTHER_COVERAGE.of(shape.coverage, plain.coverage));
    }
    return Optional.of(shape);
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
      List<double[]> columns =
          new ArrayList<>(
              IntStream.range(0, m)
                  .mapToObj(l -> fit.weighted(ElectrodeRing.slope(centres, l)))
                  .toList());
      columns.add(
          MathArrays.scale(
              1 / NUDGE,
              MathArrays.ebeSubtract(
                  fit.weighted(measurements(new DiskShape(shifts, Math.sqrt(square + NUDGE)))),
                  expected)));
      columns.add(expected);
      Matrix slopes = Matrix.of(columns.toArray(double[][]::new));
      double noise =
          Math.max(StatUtils.sumSq(left), LEAST_MISFIT * LEAST_MISFIT * StatUtils.sumSq(expected))
              / left.length;
      double[] precision =
          IntStream.range(0, m + 2)
              .mapToDouble(
                  p ->
                      p < m
                          ? noise / Math.pow(SHIFT * 2 * Math.PI / m, 2)
                          : p == m ? noise / (WIDTH * WIDTH) : 0)
              .toArray();
      double[] offsets = Arrays.copyOf(shifts, m + 2);
      offsets[m] = square - start.coverage * start.coverage;
      Matrix normal = slopes.transpose().gram();
      double[] move =
          DenseCholesky.factor(m + 2, (a, b) -> normal.get(a, b) + (a == b ? precision[a] : 0))
              .solve(
                  MathArrays.ebeSubtract(
                      slopes.times(left), MathArrays.ebeMultiply(precision, offsets)));
      double[] moved = MathArrays.ebeAdd(shifts, Arrays.copyOf(move, m));
      var next =
          new DiskShape(
              moved,
              Math.min(
                  MOST_COVERAGE,
                  Math.sqrt(Math.max(LEAST_COVERAGE * LEAST_COVERAGE, square + move[m]))));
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
