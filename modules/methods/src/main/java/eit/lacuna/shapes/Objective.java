package eit.lacuna.shapes;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Minus the logarithm of a scene's posterior density, and its descent by Levenberg–Marquardt. */
record Objective(Misfit misfit) {
  /**
   * A blob's weakness costs up to the first, and most of that by the second. Far from the
   * electrodes a small strong inclusion looks like a large weak one, and in doubt it is taken for
   * strong.
   */
  private static final double WEAKNESS_COST = 3;

  private static final double WEAKNESS_SCALE = 0.4;

  /** Minus the logarithm of the prior odds for one more blob. */
  static final double BLOB_COST = 5;

  /** No step moves a centre by more than this, or another parameter by more than its deviation. */
  private static final double LONGEST_MOVE = 0.15;

  private static final int TRIES = 6;

  double at(Scene scene) {
    double squares =
        StatUtils.sumSq(misfit.residual(scene)) + StatUtils.sumSq(scene.spacing.residuals);
    double weakness = 0;
    for (Blob blob : scene.blobs) {
      weakness += 1 - Math.exp(-blob.weakness() / WEAKNESS_SCALE);
      for (int p = 0; p < blob.size(); p++) {
        squares += blob.isGaussian(p) ? Math.pow(blob.excess(p) / blob.deviation(p), 2) : 0;
      }
    }
    return squares / 2 + WEAKNESS_COST * weakness;
  }

  /**
   * Minus the logarithm of the evidence for a fitted scene's blobs, by Laplace's approximation.
   * Each parameter that the data pins down costs, so a blob must explain more than chance would.
   */
  double cost(Scene scene) {
    return leastCost(scene) + new BlobUncertainty(misfit, scene).logVolume();
  }

  /** A lower bound of the {@link #cost} that needs no derivatives. */
  double leastCost(Scene scene) {
    return at(scene) + misfit.priceOfTempering() + BLOB_COST * scene.blobs.size();
  }

  /** Says, after each step of a descent, whether to go on. */
  interface Watcher {
    boolean wantsMore(int steps, double value, double gain);
  }

  /** Descends until no step gains, or the watcher has had enough. */
  Scene descend(Scene start, Watcher watcher) {
    Scene scene = start;
    double value = at(scene);
    double damping = 1;
    for (int step = 1; !scene.blobs.isEmpty(); step++) {
      var model = new Quadratic(scene);
      double before = value;
      for (int tries = 0; tries < TRIES && value == before; tries++) {
        double[] move = model.minimum(damping);
        double excess = Math.max(1, model.length(move));
        Scene next = scene.plus(MathArrays.scale(1 / excess, move));
        double reached = at(next);
        damping *= (excess > 1 ? 4 : 1) * (reached < value ? 0.25 : 8);
        if (reached < value) {
          scene = next;
          value = reached;
          damping = Math.max(0.1, damping);
        }
      }
      if (value == before || !watcher.wantsMore(step, value, before - value)) {
        break;
      }
    }
    return scene;
  }

  /** The Gauss–Newton model of the objective around a scene. */
  final class Quadratic {
    /** Minus the gradient. */
    final double[] pull;

    private final Matrix curvature;
    private final double[] scales;

    /** A weakness at the end of its range that is pulled beyond it. */
    private final boolean[] held;

    Quadratic(Scene scene) {
      Matrix data = misfit.jacobian(scene);
      Matrix spacing = scene.spacing.jacobian();
      pull =
          MathArrays.ebeSubtract(
              data.times(misfit.residual(scene)), spacing.transposeTimes(scene.spacing.residuals));
      double[][] sum = data.transpose().gram().plus(spacing.gram()).toArray();
      scales = new double[pull.length];
      held = new boolean[pull.length];
      int first = 0;
      for (Blob blob : scene.blobs) {
        int weakness = first + blob.weaknessIndex();
        for (int p = 0, at = first; p < blob.size(); p++, at++) {
          scales[at] = p < blob.dimension ? LONGEST_MOVE : blob.deviation(p);
          if (blob.isGaussian(p)) {
            double precision = 1 / (scales[at] * scales[at]);
            // The radius grows with the weakness too.
            double along = p == blob.dimension ? blob.growth(blob.weaknessIndex()) : 0;
            sum[at][at] += precision;
            sum[at][weakness] += precision * along;
            sum[weakness][at] += precision * along;
            sum[weakness][weakness] += precision * along * along;
            pull[at] -= precision * blob.excess(p);
            pull[weakness] -= precision * along * blob.excess(p);
          }
        }
        pull[weakness] -=
            WEAKNESS_COST / WEAKNESS_SCALE * Math.exp(-blob.weakness() / WEAKNESS_SCALE);
        held[weakness] = blob.weakness() == (pull[weakness] < 0 ? 0 : Blob.MOST_WEAKNESS);
        first += blob.size();
      }
      curvature = Matrix.of(sum);
    }

    double[] minimum(double damping) {
      var factor =
          new PivotedCholesky(
              pull.length,
              (a, b) ->
                  held[a] || held[b]
                      ? 0
                      : curvature.get(a, b) + (a == b ? damping / (scales[a] * scales[a]) : 0),
              1e-15);
      return factor.solveTransposed(factor.solve(pull));
    }

    double length(double[] move) {
      return Arrays.stream(MathArrays.ebeDivide(move, scales)).map(Math::abs).max().orElseThrow();
    }
  }
}
