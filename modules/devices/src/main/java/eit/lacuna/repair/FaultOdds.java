package eit.lacuna.repair;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The statistical model of one frame: how much likelier its witnesses are with a fault than with a
 * sound device on any body. Odds are natural logarithms of likelihood ratios.
 *
 * <p>A sound witness follows Student's distribution with its own variance. A failing electrode adds
 * one variance to all of its witnesses, and a failing channel adds one to its own.
 */
final class FaultOdds {
  /** The relative sizes that a fault may have. */
  private static final double[] SIZES = {0.06, 0.25, 1.2};

  private static final int DEGREES_OF_FREEDOM = 8;

  /** The prior odds against a channel that fails by itself. */
  private static final double AGAINST_A_CHANNEL = 5;

  /**
   * Each witness starts so far in favour of the device, or a slight misfit would add up in time.
   */
  private static final double HANDICAP = 0.25;

  /** Single pairs of real devices stray far more than a whole electrode's do. */
  private static final double CHANNEL_HANDICAP = 2;

  /** The odds of what is plainly sound. */
  private static final double SOUND = -50;

  /** For each electrode, given the other failing ones; then for each witness by itself. */
  final double[] odds;

  /** The electrodes that fail, by this frame alone. */
  final BitSet failing = new BitSet();

  /** A value is NaN if the witness is absent. */
  FaultOdds(Witnesses witnesses, double[] values, double[] variances) {
    int m = witnesses.ofElectrodes.size();
    odds = Vectors.of(m + values.length, i -> SOUND);
    // A quick look, which passes only frames whose odds are all well below 0.
    double[] squares =
        Vectors.of(values.length, w -> Vectors.orZero(values[w] * values[w] / variances[w]));
    if (StatUtils.max(squares) <= 4 && StatUtils.mean(squares) < 0.5) {
      return;
    }
    double[][] terms = new double[SIZES.length][values.length];
    for (int w = 0; w < values.length; w++) {
      if (!Double.isNaN(values[w])) {
        double alone = SOUND;
        for (int size = 0; size < SIZES.length; size++) {
          terms[size][w] = ratio(values[w], variances[w], SIZES[size]) - HANDICAP;
          alone = Math.max(alone, terms[size][w]);
        }
        odds[m + w] = alone - CHANNEL_HANDICAP;
        for (double[] own : terms) {
          own[w] -= Math.max(0, alone - AGAINST_A_CHANNEL);
        }
      }
    }
    var blame = new Blame(witnesses.ofElectrodes, AGAINST_A_CHANNEL, terms);
    failing.or(blame.failing);
    Arrays.setAll(
        odds, i -> i < m ? blame.oddsOf(i) : blame.explained[i - m] > 0 ? SOUND : odds[i]);
  }

  /** The logarithm of a value's likelihood with a fault of that size over that without. */
  private static double ratio(double value, double variance, double size) {
    double square = value * value / DEGREES_OF_FREEDOM;
    double wider = variance + size * size;
    double tails = (1 + square / variance) / (1 + square / wider);
    double cube = tails * tails * tails;
    return Math.log(cube * cube * cube * variance / wider) / 2; // The power is ν + 1.
  }
}
