package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Whether linear interpolation's error in 3D hangs on where the phantom lies relative to the joins.
 */
public final class RingJoins extends NamedExperiment {
  private static final int RINGS = 3;

  private record Turn(
      double degrees, double rodToJoins, double errorPercent, double share, double defectShare) {}

  public RingJoins() {
    super("ring-joins", Scope.QUICK);
  }

  /**
   * The share of an error's squared norm in the columns of the pairs that join rings, and their
   * neighbours.
   */
  public static double shareAtJoins(MeasurementMatrix error) {
    int m = error.electrodes();
    var near = MeasurementMatrix.of(m, (j, k) -> (k + 2) % (m / RINGS) < 3 ? error.get(j, k) : 0);
    return Math.pow(near.norm() / error.norm(), 2);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    int perRing = example.pictured() / RINGS;
    MeasurementMatrix truth =
        bench.simulation(example.tank(example.pictured())).difference(example.phantom());
    Point rod = FigureFour.centre(example.phantom(), 0);
    List<Turn> turns = new ArrayList<>();
    for (int shift = 0; shift < perRing; shift++) {
      MeasurementMatrix turned = renumbered(truth, shift);
      MeasurementMatrix error =
          new LinearInterpolation().complete(turned.withoutDrivenEntries()).minus(turned);
      double apart = Math.toDegrees(Math.atan2(rod.y(), rod.x())) - 360 * (shift - 0.5) / perRing;
      turns.add(
          new Turn(
              360.0 * shift / perRing,
              Math.abs(Math.IEEEremainder(apart, 360)),
              100 * error.norm() / turned.norm(),
              shareAtJoins(error),
              shareAtJoins(defect(turned))));
    }
    var table =
        new Table("turn", "rod_to_joins", "error_percent", "share_at_joins", "defect_at_joins");
    turns.forEach(
        turn ->
            table.add(
                turn.degrees(),
                turn.rodToJoins(),
                turn.errorPercent(),
                turn.share(),
                turn.defectShare()));
    Spread share = Spread.of(turns.stream().map(Turn::share).toList());
    Spread errors = Spread.of(turns.stream().map(Turn::errorPercent).toList());
    Turn worst = Collections.max(turns, Comparator.comparingDouble(Turn::errorPercent));
    long mostly = turns.stream().filter(turn -> turn.share() >= 0.5).count();
    return new Report("Linear interpolation where pairs join two rings")
        .text(
            """
            Electrodes are numbered ring by ring, so three pairs join different rings. The paper says that linear interpolation \
            fails there. To see whether our fit has merely moved the inclusions away from those pairs, we keep the phantom and \
            start the numbering at each of a ring's %s electrodes in turn.

            “At the joins” means in the columns of V that belong to those three pairs and their neighbours, which are 9 of 72. \
            Shares are of the sum of squares. The method assumes that each diagonal entry of V is the mean of its two neighbours. \
            The *defect* is how far the true V departs from that.
            """,
            perRing)
        .table(
            table.titled(
                "turn of the numbering (°)",
                "angle from the rod to the joins (°)",
                "error in %",
                "share of the error at the joins",
                "share of the defect at the joins"))
        .text(
            "As fitted, the error is %s %% and its share at the joins %s. Over all turns the error is %s %% and the share %s, as median (10th to 90th percentile). The share is at least a half in %s of %s turns. %s",
            turns.get(0).errorPercent(),
            turns.get(0).share(),
            errors,
            share,
            mostly,
            perRing,
            turns.get(0).share() >= 0.5
                ? "So the claim holds as fitted."
                : share.median() >= 0.5
                    ? "**So our check fails only because of where the fit has put the inclusions.**"
                    : "**So our check does not fail merely because of where the fit has put the inclusions.**")
        .conclusion(
            worst.errorPercent() > 2 * turns.get(0).errorPercent()
                && worst.defectShare() > 0.5
                && worst.defectShare() > worst.share(),
            """
            The joins matter all the same. With the rod %s degrees from them the error is %s %%, and a share of %s of the defect lies \
            there, but only %s of the error: the method's equations link each column to the next, and spread a local defect round the \
            whole cycle. We added this measure after the first had failed, so it decides no verdict.
            """,
            worst.rodToJoins(),
            worst.errorPercent(),
            worst.defectShare(),
            worst.share())
        .data(id(), table);
  }

  private static MeasurementMatrix defect(MeasurementMatrix v) {
    int m = v.electrodes();
    return MeasurementMatrix.of(
        m,
        (j, k) ->
            j == k ? v.get(k, k) - (v.get((k + 1) % m, k) + v.get((k + m - 1) % m, k)) / 2 : 0);
  }

  /** V when each ring's numbering starts so many electrodes later. */
  static MeasurementMatrix renumbered(MeasurementMatrix v, int shift) {
    int m = v.electrodes();
    int perRing = m / RINGS;
    IntUnaryOperator old = l -> l % m / perRing * perRing + (l + shift) % perRing;
    // The pair (a, b) is the sum of the adjacent pairs from a up to b.
    Matrix pairs =
        Matrix.of(
            m,
            m,
            (l, k) -> (l >= old.applyAsInt(k) ? 1 : 0) - (l >= old.applyAsInt(k + 1) ? 1 : 0));
    return new MeasurementMatrix(pairs.transpose().times(v.values()).times(pairs));
  }
}
