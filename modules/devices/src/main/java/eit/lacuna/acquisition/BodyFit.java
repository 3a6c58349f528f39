package eit.lacuna.acquisition;

import eit.lacuna.acquisition.Body.Kind;
import eit.lacuna.measurement.Observation;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A {@link Body} that is fitted to some voltages.
 *
 * @param fit their likelihood under it
 */
record BodyFit(Body body, Likelihood.Fit fit) {
  private static final Comparator<BodyFit> BY_ODDS = Comparator.comparingDouble(BodyFit::odds);
  private static final int STEPS = 12;
  private static final int HALVINGS = 3;

  /** The step of a difference quotient, over the parameter's prior deviation. */
  private static final double NUDGE = 0.01;

  /** A step that saves less on each value is the last. */
  private static final double NEGLIGIBLE = 0.001;

  /** Two rings miss any one ring by more than this. */
  private static final double TWO_RINGS = 0.2;

  /** A body that saves less on each error is too far off for its parameters to mean anything. */
  private static final double EXPLAINS = 1.5;

  /** An error of so many times the typical one weighs half. */
  private static final double WILD = 2.4;

  /** The body as it is. */
  static BodyFit at(Likelihood seen, Body body) {
    return new BodyFit(body, seen.of(body.measurements()));
  }

  /** A few bodies whose electrodes are points, from which any such body can be reached. */
  static List<Body> starts(int electrodes) {
    Body disk = Body.disk(electrodes, OptionalDouble.empty());
    Body deep = disk.as(Kind.DEEP_AND_SHAPED);
    List<Body> starts = new ArrayList<>(List.of(deep, deep.flattened()));
    for (Kind kind : EnumSet.range(Kind.ZIGZAG, Kind.RING_BY_RING)) {
      starts.addAll(List.of(disk.as(kind, 0.25), disk.as(kind, 0.6)));
    }
    return starts;
  }

  /**
   * The likeliest of some bodies. With care two are refined, since one may end in a local peak, and
   * so is a disk with wide electrodes, which no body of points comes near.
   */
  static BodyFit among(Likelihood seen, List<Body> bodies, boolean withCare) {
    Stream<BodyFit> near = bodies.stream().map(body -> at(seen, body)).sorted(BY_ODDS.reversed());
    if (!withCare) {
      return likeliest(near);
    }
    Body wide = Body.disk(seen.protocol.electrodes(), OptionalDouble.empty()).as(Kind.ROUND);
    Stream<Body> starts = Stream.concat(near.limit(2).map(BodyFit::body), Stream.of(wide));
    return likeliest(starts.map(body -> refined(seen, body)));
  }

  /**
   * The likeliest body of any kind that explains the values, or else the disk.
   *
   * @param coverage the user's, which holds unless the values clearly contradict it
   */
  static BodyFit of(Observation values, OptionalDouble coverage) {
    // The large values beside the drive show the electrodes' size, and are measured best.
    var seen = new Likelihood(values, 1);
    int m = seen.protocol.electrodes();
    BodyFit stated = at(seen, Body.disk(m, coverage));
    if (coverage.isEmpty()) {
      // Small electrodes are points, or as wide as those of Lacuna's own disk.
      BodyFit small =
          at(seen, Body.disk(m, OptionalDouble.of(Disk.with(m).width() * m / (2 * Math.PI))));
      stated = small.fit.wholeMisfit() < stated.fit.wholeMisfit() ? small : stated;
    }
    if (seen.protocol.isMostlyDriven()
        || seen.protocol.size() < 2 * m
        || stated.fit.wholeMisfit() < 2 * Likelihood.FLOOR) {
      return stated;
    }
    BodyFit round = refined(seen, stated.body.as(Kind.ROUND));
    BodyFit best = stated;
    if (Math.abs(round.body.coverage() - stated.body.coverage()) > Body.LIKE_COVERAGE
        && round.odds() > best.odds() + (coverage.isPresent() ? Odds.DECISIVE : 0)) {
      best = round;
    }
    boolean enough = m <= ReadingLimits.MOST_SEARCHED && seen.protocol.size() >= 4 * m;
    for (Kind kind : EnumSet.range(Kind.SHAPED, Kind.RING_BY_RING)) {
      // No kind is tried that could not win.
      double left = best.fit.wholeMisfit();
      double utmost = best.fit.ofBody() + Math.log(Math.hypot(1, left / Likelihood.FLOOR));
      if (enough
          && Odds.ofBody(utmost, kind) > best.odds()
          && (!kind.hasTwoRings() || left > TWO_RINGS)) {
        best = likeliest(Stream.of(best, refined(seen, round.body.as(kind))));
      }
    }
    return best.fit.ofBody() > EXPLAINS ? best : stated;
  }

  private static BodyFit likeliest(Stream<BodyFit> fits) {
    return fits.max(BY_ODDS).orElseThrow();
  }

  double odds() {
    return Odds.ofBody(fit.ofBody(), body.kind);
  }

  /** Gauss–Newton steps on the posterior, in which wild values weigh little. */
  private static BodyFit refined(Likelihood seen, Body start) {
    BodyFit best = at(seen, start);
    for (int step = 0; step < STEPS; step++) {
      double scale = Math.max(WILD * best.fit.misfit(), best.fit.wholeMisfit() / 2);
      double[] move = best.step(seen, scale);
      BodyFit next = at(seen, best.body.moved(move));
      for (int i = 0; i < HALVINGS && !(next.cost(scale) < best.cost(scale)); i++) {
        MathArrays.scaleInPlace(0.5, move);
        next = at(seen, best.body.moved(move));
      }
      double saved = best.cost(scale) - next.cost(scale);
      best = saved > 0 ? next : best;
      if (!(saved > NEGLIGIBLE)) {
        break;
      }
    }
    return best;
  }

  /** Of each error, under Cauchy's distribution at a fixed scale. */
  private double cost(double scale) {
    return Arrays.stream(fit.errors())
        .map(error -> Math.log(scale * scale + error * error))
        .average()
        .orElse(0);
  }

  private double[] step(Likelihood seen, double scale) {
    int[] free = body.free();
    double[] errors = fit.errors();

    double[] weights =
        Arrays.stream(errors).map(error -> WILD / Math.hypot(scale, error)).toArray();
    // Points have nearly the slopes of wide electrodes, and are far quicker to solve for.
    double[] expected = seen.expected(body.measurements());
    double[] ofPoints = seen.expected(body.ofPoints());
    double[][] slopes = new double[free.length + 1][];
    for (int a = 0; a <= free.length; a++) {
      double[] nudged = MathArrays.scale(1 + NUDGE, expected);
      if (a < free.length) {
        double[] move = new double[free.length];
        boolean isWidth = free[a] == Body.WIDTH;
        move[a] = (isWidth && body.coverage() > 0.5 ? -NUDGE : NUDGE) * Body.deviation(free[a]);
        Body other = body.moved(move);
        double[] change =
            isWidth
                ? MathArrays.ebeSubtract(seen.expected(other.measurements()), expected)
                : MathArrays.ebeSubtract(seen.expected(other.ofPoints()), ofPoints);
        nudged = MathArrays.ebeAdd(expected, MathArrays.scale(Math.signum(move[a]), change));
      }
      double[] fall = MathArrays.ebeSubtract(errors, seen.errors(nudged, fit));
      slopes[a] = MathArrays.scale(1 / NUDGE, MathArrays.ebeMultiply(fall, weights));
    }
    // The unknowns are in prior deviations, and the last is the gain's logarithm.
    Matrix jacobian = Matrix.of(slopes);
    Matrix normal = jacobian.transpose().gram();
    double[] pull = jacobian.times(MathArrays.ebeMultiply(errors, weights));
    for (int a = 0; a < free.length; a++) {
      pull[a] -= body.standardised(free[a]);
    }
    double[] move =
        DenseCholesky.factor(pull.length, (a, b) -> normal.get(a, b) + (a == b ? 1 : 0))
            .solve(pull);
    return IntStream.range(0, free.length)
        .mapToDouble(a -> move[a] * Body.deviation(free[a]))
        .toArray();
  }
}
