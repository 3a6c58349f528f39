package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A normal distribution of mean 0 and covariance F Fᵀ + D, for a thin F and a diagonal D, and what
 * follows from all channels but some.
 *
 * <p>With W = D⁻¹ on the channels that are present and 0 elsewhere, their precision is Λ = W − W H
 * Hᵀ W, where H Hᵀ is what remains of F Fᵀ once they are known.
 */
final class Gaussian {
  private final BitSet absent;
  private final double[] noise;
  private final double[] weights;
  private final Matrix h;
  private final Matrix transposed;

  /** The variance of F z on each channel, given those that are present. */
  final double[] uncertainty;

  Gaussian(Matrix factor, double[] noise, BitSet absent) {
    this.noise = noise;
    this.absent = absent;
    weights = Vectors.of(noise.length, c -> absent.get(c) ? 0 : 1 / noise[c]);
    Matrix gram = scaled(factor, c -> Math.sqrt(weights[c])).gram();
    h = factor.times(Subspace.inverseRoot(gram.plus(Matrix.identity(gram.rows())), 0));
    transposed = h.transpose();
    uncertainty = Vectors.of(noise.length, c -> h.dotRow(c, h.row(c)));
  }

  /** The expected value of F z on every channel. */
  double[] fitted(double[] y) {
    double[] weighted = Vectors.of(y.length, c -> weights[c] == 0 ? 0 : weights[c] * y[c]);
    return transposed.transposeTimes(h.transposeTimes(weighted));
  }

  /** Λ times each row, which must be finite. */
  Matrix scores(Matrix rows) {
    Matrix weighted = Matrix.of(rows.rows(), weights.length, (t, c) -> weights[c] * rows.get(t, c));
    Matrix fitted = weighted.times(h).times(transposed);
    return Matrix.of(
        rows.rows(), weights.length, (t, c) -> weighted.get(t, c) - weights[c] * fitted.get(t, c));
  }

  /** Λ_cc. */
  double precision(int c) {
    return weights[c] * Math.max(1e-12, 1 - weights[c] * uncertainty[c]);
  }

  /** The block of Λ on some channels. */
  Matrix precision(int[] channels) {
    int n = channels.length;
    Matrix shared =
        Matrix.of(h.columns(), n, (j, i) -> weights[channels[i]] * h.get(channels[i], j)).gram();
    return Matrix.of(n, n, (i, j) -> (i == j ? weights[channels[i]] : 0) - shared.get(i, j));
  }

  /** The variance of a channel, given the others that are present. */
  double variance(int c) {
    return absent.get(c) ? uncertainty[c] + noise[c] : 1 / precision(c);
  }

  /** A frame in which the absent channels, and any that are NaN, have their expected values. */
  Fit complete(double[] frame) {
    double[] y = frame.clone();
    int[] free =
        IntStream.range(0, y.length)
            .filter(c -> weights[c] > 0 && !Double.isFinite(y[c]))
            .toArray();
    if (free.length > 0) {
      Arrays.stream(free).forEach(c -> y[c] = 0);
      double[] fitted = fitted(y);
      var block = new PivotedCholesky(free.length, precision(free)::get, 0);
      double[] pull = Vectors.of(free.length, i -> weights[free[i]] * fitted[free[i]]);
      double[] step = block.solveTransposed(block.solve(pull));
      IntStream.range(0, free.length).forEach(i -> y[free[i]] = step[i]);
    }
    return new Fit(y, y.length - absent.cardinality() - free.length);
  }

  /** A completed frame. */
  final class Fit {
    final double[] values;

    /** Λ y. */
    final double[] score;

    /** The squared Mahalanobis distance of the values that were used. */
    final double distance;

    final int used;

    private Fit(double[] y, int used) {
      double[] fitted = fitted(y);
      values = Vectors.of(y.length, c -> weights[c] == 0 ? fitted[c] : y[c]);
      score = Vectors.of(y.length, c -> weights[c] * (values[c] - fitted[c]));
      distance = Math.max(0, MathArrays.linearCombination(score, values));
      this.used = used;
    }

    /** About 1 for a frame that the distribution expects. */
    double surprise() {
      return distance / Math.max(1, used);
    }

    /** Of a value that was filled in; the more surprising the frame, the larger it is. */
    double deviation(int channel) {
      return Math.sqrt(variance(channel) * Math.max(1, surprise()));
    }
  }

  /** Each row times a number. */
  static Matrix scaled(Matrix matrix, IntToDoubleFunction factor) {
    double[] factors = Vectors.of(matrix.rows(), factor);
    return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> factors[i] * matrix.get(i, j));
  }
}
