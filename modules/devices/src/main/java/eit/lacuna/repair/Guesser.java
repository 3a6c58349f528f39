package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;

/** The values of channels that are sound in no frame, from the others and a prior. */
final class Guesser {
  /** From fewer frames, spoilt values tell nothing. */
  private static final int LEAST_FRAMES = 24;

  /** The level of a failing channel is never trusted to better than this share. */
  private static final double LEAST_BIAS = 0.1;

  /** Those channels; a driven one cannot be guessed. */
  final BitSet unseen;

  /** The expected error of the changes over their size; NaN if only driven channels are unseen. */
  final double error;

  private final BitSet unused;

  /** The unseen channels whose spoilt values still follow the body. */
  private final BitSet live;

  private final Gaussian physical;
  private final ResidualSignal remnant;

  /** What those add to the guess, for each of the remnant's components. */
  private final List<double[]> corrections = new ArrayList<>();

  private final double[] level;
  private final double[] deviations;

  /**
   * Prepares the guesses.
   *
   * @param seen the distribution of the other channels
   * @param base the level to expect: that of other recordings, or 0 for the model's
   * @param completed frames as deviations from their level, with all other faults restored
   * @param own the same frames as they were measured
   */
  Guesser(
      Wiring wiring,
      BitSet unseen,
      Prior prior,
      FrameDistribution seen,
      double[] base,
      List<double[]> completed,
      List<double[]> own) {
    this.unseen = unseen;
    int n = wiring.size;
    int frames = own.size();
    unused = Sets.union(unseen, wiring.unjudged);
    BitSet guessed = Sets.minus(unseen, wiring.unjudged);
    Prior.Fitted moving = seen.physical;
    physical = new Gaussian(moving.factor(1), moving.noise, unused);
    IntPredicate isThere =
        c -> Robust.column(own, c).filter(Double::isFinite).count() > 0.9 * frames;
    live = Sets.of(guessed.stream().filter(isThere));
    Matrix sound = Robust.deviations(completed, c -> !unused.get(c));
    remnant = new ResidualSignal(sound, Robust.deviations(own, live::get));
    if (frames < LEAST_FRAMES || !remnant.followsTheBody(live, physical)) {
      live.clear();
    }
    double[] doubts = moving.noise.clone();
    for (int j = 0; j < remnant.slopes.rows() && !live.isEmpty(); j++) {
      double[] slope = remnant.slopes.row(j);
      double size = Prior.LEAST_VARIANCE + physical.complete(slope).surprise();
      double[] guess = physical.fitted(slope);
      double[] left = heed(moving, MathArrays.scale(1 / size, remnant.variances.row(j)), slope);
      corrections.add(MathArrays.ebeSubtract(slope, guess));
      Arrays.setAll(doubts, c -> doubts[c] + size * left[c]);
    }
    Arrays.setAll(
        doubts,
        c -> live.get(c) ? Math.min(doubts[c], physical.variance(c)) : physical.variance(c));

    double[] means = Robust.means(own);
    double[] offset = Vectors.of(n, c -> (unused.get(c) ? means[c] : seen.level[c]) - base[c]);
    Prior.Fitted still =
        prior.fit(Matrix.of(1, n, (t, c) -> unused.get(c) ? 0 : offset[c]), unused);
    Gaussian.Fit plain = new Gaussian(still.factor(1), still.noise, unused).complete(offset);
    IntToDoubleFunction excess =
        c -> Math.pow(offset[c] - plain.values[c], 2) - Math.pow(plain.deviation(c), 2);
    double bias =
        Math.max(LEAST_BIAS * LEAST_BIAS, live.stream().mapToDouble(excess).average().orElse(0));
    double[] levelDoubts = heed(still, Vectors.of(n, c -> bias), offset);
    level = Vectors.of(n, c -> wiring.isDriven(c) ? Double.NaN : base[c] + offset[c]);
    deviations = Vectors.of(n, c -> Math.sqrt(doubts[c] + levelDoubts[c]));

    double power = guessed.stream().mapToDouble(physical::variance).sum();
    for (double[] frame : sound.toArray()) {
      double[] guess = physical.fitted(frame);
      power += guessed.stream().mapToDouble(c -> guess[c] * guess[c]).sum() / frames;
    }
    double doubt = guessed.stream().mapToDouble(c -> doubts[c]).sum() / power;
    // The changes are relative, so an error of the level scales them too.
    double ofLevel = guessed.stream().mapToDouble(c -> levelDoubts[c]).average().orElse(0);
    error = Math.sqrt(doubt + (1 - doubt) * Math.min(1, ofLevel));
  }

  /**
   * Writes the unseen channels of a frame, and their standard deviations.
   *
   * @param completed the deviations of the others from their level
   */
  void guess(double[] completed, double[] frame, double[] errors) {
    double[] guesses = physical.fitted(completed);
    double[] scores = remnant.whitening.transposeTimes(completed);
    for (int c : unseen.stream().toArray()) {
      frame[c] = level[c] + guesses[c];
      for (int j = 0; j < corrections.size(); j++) {
        frame[c] += scores[j] * corrections.get(j)[c];
      }
      errors[c] = deviations[c];
    }
  }

  /**
   * Sets the unseen ones of some values to what a prior expects, given the sound and the live ones.
   *
   * @param errors the variance by which each live value is spoilt
   * @return the variance of each value that was set
   */
  private double[] heed(Prior.Fitted prior, double[] errors, double[] values) {
    double[] noise = prior.noise.clone();
    live.stream().forEach(c -> noise[c] += errors[c]);
    var given = new Gaussian(prior.factor(1), noise, Sets.minus(unused, live));
    double[] fitted = given.fitted(values);
    double[] variances = new double[values.length];
    for (int c : unseen.stream().toArray()) {
      // A live value also shows some of what is peculiar to its channel.
      double doubt = live.get(c) ? errors[c] / noise[c] : 1;
      values[c] = doubt * fitted[c] + (1 - doubt) * values[c];
      variances[c] = doubt * doubt * given.uncertainty[c] + doubt * prior.noise[c];
    }
    return variances;
  }
}
