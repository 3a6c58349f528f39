package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What the spoilt values of channels that are never sound still tell. A noisy electrode often goes
 * on following the body, and over many frames that shows through the noise.
 *
 * <p>What the guesses miss of those values is regressed on the leading components of the sound
 * channels. Each coefficient is shrunk by its own uncertainty, as in empirical Bayes.
 */
final class ResidualSignal {
  private static final int COMPONENTS = 8;
  private static final int LEAST_FRAMES = 24;
  private static final int BLOCKS = 8;

  /** The values follow the body if they rise by at least this share of what the guesses do. */
  private static final double LEAST_RESPONSE = 0.5;

  /** In standard errors. */
  private static final double SIGNIFICANT = 4;

  /** The level of a failing channel is never trusted to better than this share. */
  private static final double LEAST_BIAS = 0.1;

  private final int[] channels;

  /** From a frame's deviations to components of variance 1. */
  private final Matrix whitening;

  private final double[][] corrections;
  private final double[] doubts;
  private final double[] offsets;
  private final boolean responds;

  private ResidualSignal(int[] channels, Matrix sound, Matrix guesses, List<double[]> own) {
    this.channels = channels;
    int frames = sound.rows();
    Matrix basis = Subspace.basis(sound, COMPONENTS);
    whitening =
        basis.times(
            Spectrum.of(sound.times(basis).gram().times(1.0 / frames))
                .scaledVectors(value -> value > 0 ? 1 / Math.sqrt(value) : 0));
    Matrix scores = sound.times(whitening);
    double[] means = Robust.means(own);
    offsets = Arrays.stream(channels).mapToDouble(c -> means[c]).toArray();
    Matrix misses =
        Matrix.of(
            frames,
            channels.length,
            (t, i) ->
                Double.isFinite(own.get(t)[channels[i]])
                    ? own.get(t)[channels[i]] - offsets[i] - guesses.get(t, channels[i])
                    : 0);
    Matrix slopes = scores.transpose().times(misses).times(1.0 / frames);
    Matrix expected = scores.transpose().times(guesses).times(1.0 / frames);
    Matrix rest = misses.minus(scores.times(slopes));
    corrections = new double[slopes.rows()][channels.length];
    doubts = new double[channels.length];
    double agreement = 0;
    double information = 0;
    for (int j = 0; j < slopes.rows(); j++) {
      double[] score = scores.column(j);
      double[] slope = slopes.row(j);
      double[] variances =
          IntStream.range(0, channels.length)
              .mapToDouble(i -> varianceOfTheMean(MathArrays.ebeMultiply(score, rest.column(i))))
              .toArray();
      DoubleStream excess =
          IntStream.range(0, channels.length).mapToDouble(i -> slope[i] * slope[i] - variances[i]);
      double spread = Math.max(0, excess.average().orElse(0));
      for (int i = 0; i < channels.length; i++) {
        double guess = expected.get(j, channels[i]);
        agreement += guess * (guess + slope[i]) / variances[i];
        information += guess * guess / variances[i];
        corrections[j][i] = slope[i] * spread / (spread + variances[i]);
        doubts[i] += spread * variances[i] / (spread + variances[i]);
      }
    }
    responds =
        agreement > LEAST_RESPONSE * information
            && agreement > SIGNIFICANT * Math.sqrt(information);
  }

  /**
   * Empty unless the values follow the body.
   *
   * @param candidates the channels that are never sound
   * @param sound each frame's deviations, with 0 on all but the sound channels
   * @param guesses the deviations that the prior expects from those
   * @param own the frames as they were measured
   */
  static Optional<ResidualSignal> of(
      BitSet candidates, Matrix sound, Matrix guesses, List<double[]> own) {
    int[] channels =
        candidates.stream()
            .filter(c -> Robust.column(own, c).filter(Double::isFinite).count() > 0.9 * own.size())
            .toArray();
    if (channels.length == 0 || own.size() < LEAST_FRAMES || sound.frobeniusNorm() == 0) {
      return Optional.empty();
    }
    var remnant = new ResidualSignal(channels, sound, guesses, own);
    return remnant.responds ? Optional.of(remnant) : Optional.empty();
  }

  /**
   * Improves what is known of the channels, in place.
   *
   * @param variance of the changes
   * @param noise the part of that which no other channel can tell
   */
  void improve(double[] level, double[] levelVariance, double[] variance, double[] noise) {
    double excess =
        IntStream.range(0, channels.length)
            .mapToDouble(
                i -> Math.pow(offsets[i] - level[channels[i]], 2) - levelVariance[channels[i]])
            .average()
            .orElse(0);
    double bias = Math.max(LEAST_BIAS * LEAST_BIAS, excess);
    for (int i = 0; i < channels.length; i++) {
      int c = channels[i];
      double trust = levelVariance[c] / (levelVariance[c] + bias);
      level[c] += trust * (offsets[i] - level[c]);
      levelVariance[c] = trust * bias;
      variance[c] = Math.min(variance[c], noise[c] + doubts[i]);
    }
  }

  /** Adds to the guesses of one frame. */
  void correct(double[] deviations, double[] guesses) {
    double[] scores = whitening.transposeTimes(deviations);
    for (int j = 0; j < scores.length; j++) {
      for (int i = 0; i < channels.length; i++) {
        guesses[channels[i]] += scores[j] * corrections[j][i];
      }
    }
  }

  /** The larger of the estimates for independent terms and for slow drifts. */
  private static double varianceOfTheMean(double[] terms) {
    int count = terms.length;
    double blocks =
        IntStream.range(0, BLOCKS)
            .mapToDouble(
                b -> Arrays.stream(terms, b * count / BLOCKS, (b + 1) * count / BLOCKS).sum())
            .map(sum -> Math.pow(sum, 2))
            .sum();
    return Math.max(blocks, Arrays.stream(terms).map(term -> term * term).sum()) / count / count
        + Prior.LEAST_VARIANCE;
  }
}
