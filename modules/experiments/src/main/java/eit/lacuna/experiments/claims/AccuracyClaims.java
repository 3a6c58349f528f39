package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.verification.Criterion.ALWAYS;
import static eit.lacuna.experiments.verification.Criterion.CLOSE;
import static eit.lacuna.experiments.verification.Criterion.FAR_BETTER;
import static eit.lacuna.experiments.verification.Criterion.MOSTLY;
import static eit.lacuna.experiments.verification.Criterion.SLOW;
import static eit.lacuna.experiments.verification.Criterion.UNDER_ONE;
import static eit.lacuna.experiments.verification.Criterion.WITHIN_AIM;

import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.calibration.Prediction;
import eit.lacuna.experiments.calibration.SolidPrediction;
import eit.lacuna.experiments.paper.Completion;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.experiments.verification.Row;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.MeasurementMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** What section 4 says of the interpolation errors, for any phantom. */
final class AccuracyClaims {
  private static final PaperExample PLANAR = PaperExample.planar();
  private static final PaperExample SOLID = PaperExample.solid();

  private AccuracyClaims() {}

  /** For the fitted phantoms, with the predictions. */
  static List<Claim> measure(Workbench bench) {
    List<Claim> claims = new ArrayList<>(inDisk(Errors.of(bench, PLANAR)));
    claims.add(predictedInDisk(bench.stored("prediction")));
    claims.addAll(inCylinder(Errors.of(bench, SOLID)));
    claims.add(predictedInCylinder(bench.stored("prediction-3d")));
    return claims;
  }

  static List<Claim> inDisk(Errors errors) {
    IntToDoubleFunction linear = m -> errors.percent(Completion.LINEAR, m);

    return List.of(
        new Claim(
                "§3.3",
                "Linear interpolation converges, but slowly",
                "its order in m from 16 to 40",
                SLOW,
                order(linear))
            .against(order(errors::ofZeros)),
        new Claim(
                "Fig. 2",
                "Geometric is far more precise than linear",
                "linear over geometric error at m = 24, r = 0.7",
                FAR_BETTER,
                linear.applyAsDouble(24) / errors.percent(Completion.geometric(0.7), 24))
            .against(linear.applyAsDouble(24) / errors.ofZeros(24)),
        new Claim(
                "Table 1",
                "The printed errors of Table 1",
                "the held-out cells; baseline: the paper's own neighbouring columns",
                WITHIN_AIM,
                PLANAR.heldOutScore(errors::percent))
            .against(PLANAR.heldOutScore(PLANAR::fromNeighbours)),
        new Claim(
                "Table 1",
                "Geometric is superior to linear",
                "the share of the 15 cells in which it is",
                ALWAYS,
                shareBetter(errors::percent, errors))
            .against(shareBetter(cell -> errors.ofZeros(cell.electrodes()), errors)),
        new Claim(
                "Table 1",
                "The error is under 1 % at m = 32, r = 0.8",
                "that held-out cell",
                UNDER_ONE,
                errors.percent(Completion.geometric(0.8), 32))
            .against(errors.ofZeros(32)));
  }

  /** The share of linear interpolation's error at the joins is for the pictured tank. */
  static List<Claim> inCylinder(Errors errors) {

    MeasurementMatrix truth = errors.truth(SOLID.pictured());
    return List.of(
        new Claim(
                "Table 2",
                "The printed errors of Table 2",
                "all of them but the worst, after a fit to them; baseline: a straight line fitted to each row",
                WITHIN_AIM,
                SOLID.agreement(cell -> true, errors::percent).scoreButOne())
            .against(SOLID.agreement(cell -> true, SOLID::fromRow).scoreButOne()),
        new Claim(
                "§4, 3D",
                "Linear errors are near 40 %",
                "the worst factor to 40 %, to which the geometry was fitted",
                CLOSE,
                errors.worstFactor(Cell::isLinear))
            .against(SOLID.worstFactor(Cell::isLinear, cell -> errors.ofZeros(cell.electrodes()))),
        new Claim(
                "§4, 3D",
                "Linear interpolation fails where pairs join two rings",
                "the share of its squared error in the columns of those pairs and their neighbours, 9 of 72",
                MOSTLY,
                shareAtJoins(
                    new LinearInterpolation().complete(truth.withoutDrivenEntries()).minus(truth)))
            .against(shareAtJoins(truth.withoutDrivenEntries().zeroFilled().minus(truth))),
        new Claim(
                "§4, 3D",
                "3 × 28 electrodes give about 2.5 %",
                "the factor to 2.5 % at r = 0.7, a cell to which the geometry was fitted",
                CLOSE,
                factor(errors.percent(Completion.geometric(0.7), 84), 2.5))
            .against(factor(errors.ofZeros(84), 2.5)));
  }

  /** From the rows that {@link Prediction} stored. */
  private static Claim predictedInDisk(List<Row> fits) {
    return new Claim(
            "Table 1",
            "The geometric rows follow from the linear one",
            "the 15 cells after a fit to the linear row alone, the median of "
                + fits.size()
                + " fits; baseline: before the fit",
            WITHIN_AIM,
            median(fits, "score_after"))
        .against(median(fits, "score_before"));
  }

  /** From the rows that {@link SolidPrediction} stored. */
  private static Claim predictedInCylinder(List<Row> fits) {
    return new Claim(
            "Table 2",
            "The rows r = 0.7 and 0.9 follow from the other two",
            "those 8 cells after a fit to the other rows, the median of "
                + fits.size()
                + " fits; baseline: the row r = 0.8, scaled as in Table 1",
            WITHIN_AIM,
            median(fits, "score"))
        .against(median(fits, "guess_score"));
  }

  /** The share of the geometric cells in which some errors are below our linear ones. */
  private static double shareBetter(ToDoubleFunction<Cell> error, Errors ours) {
    List<Cell> cells = PLANAR.cells().stream().filter(cell -> !cell.isLinear()).toList();
    Predicate<Cell> better =
        cell -> error.applyAsDouble(cell) < ours.percent(Completion.LINEAR, cell.electrodes());
    return cells.stream().filter(better).count() / (double) cells.size();
  }

  private static double median(List<Row> rows, String column) {
    return Spread.of(rows, row -> row.number(column)).median();
  }

  private static double order(IntToDoubleFunction error) {
    return Math.log(error.applyAsDouble(16) / error.applyAsDouble(40)) / Math.log(40.0 / 16);
  }

  private static double factor(double a, double b) {
    return Math.max(a / b, b / a);
  }

  /**
   * The share of an error's squared norm in the columns of the pairs that join the three rings, and
   * their neighbours.
   */
  private static double shareAtJoins(MeasurementMatrix error) {
    int m = error.electrodes();
    var near = MeasurementMatrix.of(m, (j, k) -> (k + 2) % (m / 3) < 3 ? error.get(j, k) : 0);
    return Math.pow(near.norm() / error.norm(), 2);
  }
}
