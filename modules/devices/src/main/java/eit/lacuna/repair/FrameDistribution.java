package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import eit.lacuna.support.Memo;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The distribution of a recording's sound frames: their mean, their leading principal components,
 * and so much of the physical prior as held-out frames call for.
 */
final class FrameDistribution {
  /** From fewer frames than this, nothing is learnt but their mean. */
  static final int LEAST_FRAMES = 8;

  private static final int RANK = 48;
  private static final int FOLDS = 4;
  private static final int MOST_HELD_OUT = 60;
  private static final double[] WEIGHTS = {0.002, 0.008, 0.03, 0.12, 0.5, 2};

  final double[] level;
  private final Prior.Fitted physical;
  private final Matrix components;
  private final Memo<Double, Matrix> factors = new Memo<>();

  /** The variance in each channel that the components leave. */
  private final double[] rest;

  private final double weight;

  private FrameDistribution(
      List<double[]> frames, Prior.Fitted physical, double[] noise, BitSet absent, double weight) {
    this.physical = physical;
    this.weight = weight;
    level = Robust.means(frames);
    Matrix raw = Robust.deviations(frames, level);
    double[] spread = Arrays.stream(noise).map(Math::sqrt).toArray();
    Matrix white =
        Matrix.of(
            raw.rows(), raw.columns(), (t, c) -> absent.get(c) ? 0 : raw.get(t, c) / spread[c]);
    boolean learns = frames.size() >= LEAST_FRAMES / 2;
    Matrix leading =
        learns
            ? Subspace.factor(white, Math.min(RANK, frames.size() / 2))
            : Matrix.of(level.length, 0, (c, j) -> 0);
    components = Gaussian.scaled(leading, c -> spread[c]);
    rest = new double[level.length];
    for (int c = 0; c < rest.length; c++) {
      double[] column = white.column(c);
      double total = MathArrays.linearCombination(column, column) / frames.size();
      double left =
          learns && !absent.get(c) ? Math.max(0, total - leading.dotRow(c, leading.row(c))) : 1;
      rest[c] = noise[c] * left;
    }
  }

  /**
   * Learns from frames in the order of time.
   *
   * @param noise each channel's variance that neither the prior nor the components will explain
   */
  static FrameDistribution of(
      List<double[]> frames, Prior.Fitted physical, double[] noise, BitSet absent) {
    double[] costs = new double[WEIGHTS.length];
    int count = frames.size();
    if (count >= LEAST_FRAMES) {
      Matrix prior = physical.factor();
      Function<Integer, double[]> ofFold =
          fold -> {
            int from = fold * count / FOLDS;
            int to = (fold + 1) * count / FOLDS;
            List<double[]> others = new ArrayList<>(frames);
            others.subList(from, to).clear();
            return new FrameDistribution(others, physical, noise, absent, 1)
                .costs(
                    Robust.thinned(frames.subList(from, to), MOST_HELD_OUT), prior, noise, absent);
          };
      for (double[] own : Parallel.map(IntStream.range(0, FOLDS).boxed().toList(), ofFold)) {
        Arrays.setAll(costs, i -> costs[i] + own[i]);
      }
    }
    int best = Robust.cheapest(costs.length, i -> costs[i]);
    return new FrameDistribution(
        frames, physical, noise, absent, count >= LEAST_FRAMES ? WEIGHTS[best] : 1);
  }

  /**
   * The distribution of the deviations from the level. Predicting gains from less of the prior than
   * the likelihood asks.
   *
   * @param novelty the relative size of a change of conductivity that no frame has shown
   */
  Gaussian predicting(double[] noise, double novelty, BitSet absent) {
    Matrix factor =
        factors.get(
            novelty, () -> Subspace.beside(components, physical.factor(weight / 2, novelty)));
    return new Gaussian(factor, MathArrays.ebeAdd(noise, rest), absent);
  }

  /** −2 log likelihood of other frames for each weight, up to a constant. */
  private double[] costs(List<double[]> heldOut, Matrix prior, double[] noise, BitSet absent) {
    double[] precision = new double[noise.length];
    Arrays.setAll(precision, c -> absent.get(c) ? 0 : 1 / (noise[c] + rest[c]));
    Matrix both = Subspace.beside(components, prior);
    Matrix gram = Gaussian.scaled(both, c -> Math.sqrt(precision[c])).gram();
    Matrix seen = Robust.deviations(heldOut, level).times(Gaussian.scaled(both, c -> precision[c]));
    double[] costs = new double[WEIGHTS.length];
    for (int k = 0; k < costs.length; k++) {
      double w = WEIGHTS[k];
      Matrix.Entries entries =
          (i, j) -> gram.get(i, j) + (i != j ? 0 : i < components.columns() ? 1 : 1 / w);
      var inner = new PivotedCholesky(gram.rows(), entries, 0);
      double explained =
          IntStream.range(0, seen.rows())
              .mapToDouble(t -> Math.pow(MathArrays.safeNorm(inner.solve(seen.row(t))), 2))
              .sum();
      costs[k] = seen.rows() * (inner.logDeterminant() + prior.columns() * Math.log(w)) - explained;
    }
    return costs;
  }
}
