package eit.lacuna.repair;

import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds electrodes whose values all change by one factor, reciprocals alike. A failing contact does
 * that, but so does a change in the body beside it, so they are only suspected.
 */
final class GainSuspects {
  private static final double LEAST_GAIN = 0.03;

  /** A spell reaches out to where its gain falls below this. */
  private static final double ONSET = 0.005;

  private static final int LEAST_FRAMES = 3;

  private GainSuspects() {}

  /** From the frames of the sample; between those, a spell's ends are taken halfway. */
  static List<Finding> in(FrameJudge judge, Timeline faults) {
    Signals signals = judge.signals;
    Wiring wiring = signals.wiring;
    IntFunction<BitSet> spoilt = t -> wiring.spoilt(faults.at(t));
    BitSet absent = Sets.where(wiring.size, c -> true);
    Arrays.stream(signals.sample).mapToObj(spoilt).forEach(absent::and);
    absent.or(
        Sets.where(wiring.size, c -> wiring.unjudged.get(c) || Double.isNaN(judge.swaps.level[c])));
    int[] frames =
        Arrays.stream(signals.sample)
            .filter(t -> Sets.minus(spoilt.apply(t), absent).isEmpty())
            .toArray();
    int count = frames.length;
    if (count < Repair.LEAST_FRAMES) {
      return List.of();
    }
    // A change of about a tenth in the body, as a fair device sees it.
    double[] noise = Vectors.of(wiring.size, c -> 0.005 * 0.005);
    var body = new Gaussian(signals.prior.ofConductivity(0.1), noise, absent);
    List<Gaussian.Fit> fits =
        Parallel.mapRange(count, i -> body.complete(judge.change(signals.at(frames[i]))));
    IntUnaryOperator start =
        i -> i == 0 ? 0 : i == count ? signals.raw.frames() : (frames[i - 1] + frames[i]) / 2 + 1;
    List<Finding> suspects = new ArrayList<>();
    for (int e = 0; e < wiring.electrodes; e++) {
      double[] direction = new double[wiring.size];
      Arrays.stream(wiring.channelsOf(e, absent))
          .forEach(c -> direction[c] = signals.coordinates.gain(c));
      double precision = body.complete(direction).distance;
      double[] gains =
          Vectors.of(
              count, i -> MathArrays.linearCombination(fits.get(i).score, direction) / precision);
      double usual = densest(gains);
      double[] sizes = Vectors.of(count, i -> Math.abs(gains[i] - usual));
      double[] left =
          Vectors.of(count, i -> fits.get(i).distance / precision - gains[i] * gains[i]);
      // The gain must explain most of what a change of conductivity leaves unexplained.
      BitSet marked =
          Sets.where(count, i -> sizes[i] > LEAST_GAIN && sizes[i] * sizes[i] > left[i]);
      for (int sign : new int[] {-1, 1}) {
        for (Sets.Run run : Sets.runs(Sets.where(count, i -> sign * (gains[i] - usual) > ONSET))) {
          int from = run.first();
          int to = run.last() + 1;
          if (marked.get(from, to).cardinality() >= LEAST_FRAMES) {
            Spell spell =
                Spell.ofElectrode(start.applyAsInt(from), start.applyAsInt(to) - 1, e, false);
            suspects.add(new Finding(spell, Evidence.GAIN, StatUtils.max(sizes, from, to - from)));
          }
        }
      }
    }
    return suspects;
  }

  /** The middle of the narrowest interval that holds a quarter of the values. */
  private static double densest(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int width = sorted.length / 4;
    int start = Robust.cheapest(sorted.length - width, i -> sorted[i + width] - sorted[i]);
    return sorted[start + width / 2];
  }
}
