package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The physical prior: a sum of kinds of change, whose weights the marginal likelihood of some
 * frames decides. All are expressed in one basis of limited rank.
 */
final class Prior {
  /** Enough for every reciprocal pair of 16 electrodes. */
  private static final int RANK = 144;

  /** The weight of the reciprocal changes in the choice of the basis. */
  private static final double FILLING = 3e-3;

  private static final int STEPS = 10;
  private static final int MOST_FRAMES = 200;

  /** Full steps can overshoot when kinds compete. */
  private static final double DAMPING = 0.7;

  /** Keeps frames without any noise from making the covariance singular. */
  static final double LEAST_VARIANCE = 1e-11;

  /** A channel's noise is known too roughly to be believed far below the median one's. */
  private static final double QUIETEST = 0.1;

  private final Matrix basis;
  private final Matrix transposed;
  private final Matrix grounds;

  /** Each kind's covariance in the basis, with a mean variance of 1 over the channels. */
  private final List<Matrix> kinds;

  private final double[] sizes;

  /**
   * The prior of a protocol.
   *
   * @param more further kinds of change, as from other recordings
   */
  Prior(Changes.Kinds physical, List<Matrix> more) {
    List<Matrix> changes = Stream.concat(physical.smooth().stream(), more.stream()).toList();
    Matrix reciprocal = physical.reciprocal();
    List<double[]> weighted = new ArrayList<>();
    for (Matrix kind : Stream.concat(changes.stream(), Stream.of(physical.grounds())).toList()) {
      Collections.addAll(weighted, kind.times(1 / kind.frobeniusNorm()).toArray());
    }
    Collections.addAll(weighted, reciprocal.times(FILLING / reciprocal.frobeniusNorm()).toArray());
    basis = Subspace.basis(Matrix.of(weighted.toArray(double[][]::new)), RANK);
    transposed = basis.transpose();
    grounds = physical.grounds().times(basis).gram();
    List<Matrix> given =
        Stream.concat(changes.stream(), Stream.of(reciprocal))
            .map(kind -> kind.times(basis).gram())
            .toList();
    sizes = given.stream().mapToDouble(kind -> kind.trace() / basis.rows()).toArray();
    kinds = given.stream().map(kind -> kind.times(basis.rows() / kind.trace())).toList();
  }

  /** F with F Fᵀ = the sum of the kinds at the sizes that they were given. */
  Matrix unfitted() {
    return new Fitted(sizes, new double[0]).factor();
  }

  /** The same for a change of conductivity alone, of some relative size. */
  Matrix ofConductivity(double size) {
    return new Fitted(new double[sizes.length], new double[0]).factor(1, size);
  }

  /** Fitted weights, and the variance that they leave unexplained in each channel. */
  final class Fitted {
    final double[] noise;
    private final Matrix covariance;

    private Fitted(double[] weights, double[] noise) {
      this.noise = noise;
      covariance =
          IntStream.range(0, weights.length)
              .mapToObj(j -> kinds.get(j).times(weights[j]))
              .reduce(Matrix::plus)
              .orElseThrow();
    }

    /** F with F Fᵀ = the fitted covariance. */
    Matrix factor() {
      return factor(1, 0);
    }

    /** The same for a multiple of it, plus a new change of conductivity of some relative size. */
    Matrix factor(double weight, double novelty) {
      Matrix fresh = kinds.get(0).plus(kinds.get(1)).plus(kinds.get(kinds.size() - 1).times(0.01));
      Matrix sum = covariance.times(weight).plus(grounds).plus(fresh.times(novelty * novelty / 2));
      return basis.times(new PivotedCholesky(sum.rows(), sum::get, 1e-14).factor());
    }
  }

  /**
   * Maximises the marginal likelihood, by MacKay's fixed-point steps.
   *
   * @param deviations finite rows of mean 0
   * @param uneven whether each channel gets a noise of its own, which needs several rows
   */
  Fitted fit(Matrix deviations, BitSet absent, boolean uneven) {
    int[] chosen = Robust.spread(deviations.rows(), MOST_FRAMES);
    int n = deviations.columns();
    Matrix rows =
        Matrix.of(chosen.length, n, (t, c) -> absent.get(c) ? 0 : deviations.get(chosen[t], c));
    int[] present = IntStream.range(0, n).filter(c -> !absent.get(c)).toArray();
    double start =
        LEAST_VARIANCE
            + Math.pow(rows.frobeniusNorm(), 2) / (chosen.length * n * (kinds.size() + 1.0));
    double[] weights = new double[kinds.size()];
    double[] noise = new double[n];
    Arrays.fill(weights, start);
    Arrays.fill(noise, start);
    for (int step = 0; step < STEPS; step++) {
      Gaussian given = new Gaussian(new Fitted(weights, noise).factor(), noise.clone(), absent);
      Matrix scores = given.scores(rows);
      Matrix seen = scores.times(basis).gram().times(1.0 / chosen.length);
      Matrix expected = given.scores(transposed).times(basis);
      for (int j = 0; j < weights.length; j++) {
        weights[j] *=
            Math.pow(ratio(inner(seen, kinds.get(j)), inner(expected, kinds.get(j))), DAMPING);
      }
      double[] squares = new double[n];
      Arrays.setAll(
          squares, c -> Math.pow(MathArrays.safeNorm(scores.column(c)), 2) / chosen.length);
      double common =
          ratio(
              Arrays.stream(squares).sum(),
              Arrays.stream(present).mapToDouble(given::precision).sum());
      for (int c = 0; c < n; c++) {
        noise[c] *= uneven && !absent.get(c) ? ratio(squares[c], given.precision(c)) : common;
      }
      double median = Robust.median(present, c -> noise[c]);
      double least = QUIETEST * median;
      Arrays.setAll(
          noise, c -> Math.max(LEAST_VARIANCE, absent.get(c) ? median : Math.max(noise[c], least)));
    }
    return new Fitted(weights, noise);
  }

  /** The same for whole frames, about their mean. */
  Fitted fit(List<double[]> frames, BitSet absent) {
    return fit(
        Robust.deviations(frames, Robust.means(frames)),
        absent,
        frames.size() >= FrameDistribution.LEAST_FRAMES);
  }

  private static double ratio(double seen, double expected) {
    return expected > 0 ? Math.max(1e-3, seen / expected) : 1;
  }

  private static double inner(Matrix a, Matrix b) {
    return IntStream.range(0, a.rows()).mapToDouble(i -> a.dotRow(i, b.row(i))).sum();
  }
}
