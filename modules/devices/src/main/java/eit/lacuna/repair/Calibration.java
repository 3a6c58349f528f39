package eit.lacuna.repair;

import static eit.lacuna.repair.Vectors.orZero;

import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What the witnesses are when the device is sound: each one's constant offset and its noise. They
 * are learnt from a sample, with no word on which of its frames are sound.
 *
 * <p>A fault that never ends would be learnt as sound. So each witness's noise, and then its
 * offset, are judged as a frame is, against those of the device as a whole.
 */
final class Calibration {
  /** A departure of this share of a value is no fault, however quiet the device is. */
  private static final double HARMLESS = 0.01;

  /** Before any calibration, reciprocal values may differ by this much. */
  private static final double UNCALIBRATED = 0.1;

  /**
   * Reciprocal channels may see one change differently by this share, and more if their levels
   * differ.
   */
  private static final double MISMATCH = 0.03;

  private static final double MISMATCH_PER_OFFSET = 1.5;

  /** The sample is cut into blocks of time. */
  private static final int MOST_BLOCKS = 20;

  private static final int SHORTEST_BLOCK = 6;

  /** The odds for a state that lasts through the whole recording, over one that is brief. */
  private static final double FOR_LASTING = 8;

  /** A single channel fails throughout if it is so many times noisier than the typical one. */
  private static final double CHANNEL_STANDS_OUT = 12;

  /** Sizes of noise that differ by less than this factor are of one kind. */
  private static final double LEEWAY = 4;

  /** The logarithm of the ratio of two reciprocal values of which one is hardly there. */
  private static final double VANISHED = 1;

  final double[] offsets;
  final double[] variances;

  /** The share of a change in the body by which each sound pair may differ. */
  final double[] mismatches;

  /** The electrodes and the witnesses that are noisy from the first frame to the last. */
  final BitSet noisyElectrodes = new BitSet();

  final BitSet noisyWitnesses = new BitSet();

  /** The electrodes whose pairs differ far more than the others, but always alike. */
  final BitSet miscalibrated = new BitSet();

  /** The noise that is added to every value, over the median value. */
  double addedNoise;

  private final Witnesses witnesses;
  private final int frames;
  private final int blocks;
  private double usualNoise = HARMLESS;

  /**
   * Learns from a sample in the order of time; it sets spoilt witnesses in it to NaN.
   *
   * @param levels each frame's {@link Witnesses#levels}
   * @param jumps the {@link Witnesses#jumps} of each of those
   * @param agreed each frame's {@link Witnesses#exposure}
   */
  Calibration(
      Witnesses witnesses, List<double[]> levels, List<double[]> jumps, List<double[]> agreed) {
    this.witnesses = witnesses;
    frames = levels.size();
    blocks = Math.max(1, Math.min(MOST_BLOCKS, frames / SHORTEST_BLOCK));
    offsets = new double[witnesses.count];
    variances = new double[witnesses.count];
    mismatches = new double[witnesses.pairs];
    if (frames < Repair.LEAST_FRAMES) {
      Arrays.fill(variances, UNCALIBRATED * UNCALIBRATED);
      return;
    }
    // Jumps show a restless electrode, whatever its levels ought to be. A weak value has much
    // relative noise, and no fault.
    double[] weakness = witnesses.weaknesses;
    double[] noise = MathArrays.scale(Robust.NORMAL_PER_MEDIAN, Robust.medians(jumps));
    double relative = 2 * Robust.quantile(Arrays.stream(noise), 0.25);
    double added = Robust.quantile(Arrays.stream(MathArrays.ebeDivide(noise, weakness)), 0.25);
    Arrays.setAll(variances, w -> varianceWith(Math.max(relative, added * weakness[w])));
    BitSet restless = new FaultOdds(witnesses, noise, variances).failing;
    restless.stream().filter(e -> isSteady(jumps, e)).forEach(noisyElectrodes::set);
    setAside(jumps::get, levels, jumps);

    List<double[]> quiet = byBlock(jumps, Robust.NORMAL_PER_MEDIAN);
    double[] typical = Robust.medians(quiet);
    usualNoise = Robust.median(Arrays.stream(typical));
    addedNoise = orZero(Robust.median(Arrays.stream(MathArrays.ebeDivide(typical, weakness))));
    // Few frames give a channel's noise only roughly.
    double limit =
        Math.max(CHANNEL_STANDS_OUT * usualNoise, 3 * HARMLESS * (1 + 4 / Math.sqrt(frames)));
    var loud = new BitSet();
    for (int w = 0; w < variances.length; w++) {
      loud.set(
          w, typical[w] > limit && Robust.column(quiet, w).noneMatch(x -> x <= limit / LEEWAY));
      // Noise that comes and goes is a fault, and is not learnt.
      variances[w] = loud.get(w) || typical[w] < limit ? varianceWith(typical[w]) : variances[w];
    }
    learnPairs(levels, jumps, agreed);
    // The noise of a faint channel counts only if it has also all but vanished beside its
    // reciprocal.
    for (int w : loud.stream().toArray()) {
      boolean vanished = Math.abs(offsets[w]) > Math.max(VANISHED, 5 * typical[w]);
      noisyWitnesses.set(w, vanished || typical[w] > LEEWAY * addedNoise * weakness[w]);
    }
  }

  /** Finds each pair's offset, and adds to its variance how far it moves in a sound device. */
  private void learnPairs(List<double[]> levels, List<double[]> jumps, List<double[]> agreed) {
    List<double[]> states = byBlock(levels, 1);
    double[] apart = ofPairs(w -> Robust.median(Robust.column(states, w).map(Math::abs)));
    double spread = HARMLESS + Robust.median(Arrays.stream(apart));
    for (int w = 0; w < witnesses.pairs; w++) {
      int own = w;
      mismatches[w] = MISMATCH + MISMATCH_PER_OFFSET * orZero(apart[w]) / witnesses.leverages[w];
      IntStream kept = IntStream.range(0, frames).filter(t -> !Double.isNaN(levels.get(t)[own]));
      double usualChange = Robust.quantile(kept.mapToDouble(t -> agreed.get(t)[own]), 0.9);
      variances[w] += Math.pow(mismatches[w] * orZero(usualChange), 2);
    }
    // Of several states, the one nearest to reciprocity is sound: first for all pairs together.
    double[] common = soundest(states, spread, IntStream.range(0, witnesses.pairs).toArray());
    double[] rough =
        ofPairs(w -> Double.isNaN(common[w]) ? soundest(states, spread, w)[w] : common[w]);
    setAside(t -> MathArrays.ebeSubtract(levels.get(t), rough), levels, jumps);
    List<double[]> rest = byBlock(levels, 1);
    for (int w = 0; w < witnesses.pairs; w++) {
      double state = soundest(rest, spread, w)[w];
      double reach = 3 * Math.sqrt(variances[w]);
      offsets[w] =
          orZero(Robust.median(Robust.column(levels, w).filter(x -> Math.abs(x - state) < reach)));
    }
    List<double[]> strays =
        Parallel.map(levels, own -> ofPairs(w -> Math.abs(own[w] - offsets[w])));
    double[] wander = ofPairs(w -> Robust.quantile(Robust.column(strays, w), 0.9) / 2);
    double most = LEEWAY * Robust.median(Arrays.stream(wander));
    Arrays.setAll(variances, w -> variances[w] + orZero(Math.pow(Math.min(most, wander[w]), 2)));
    double[] allowed =
        Vectors.of(witnesses.count, w -> Math.pow(Math.max(UNCALIBRATED, 2 * spread), 2));
    miscalibrated.or(new FaultOdds(witnesses, ofPairs(w -> offsets[w]), allowed).failing);
  }

  /** The relative error of a typical value, from its noise and its calibration; never 0. */
  double typicalError() {
    return Math.ulp(1.0)
        + Math.hypot(usualNoise, Robust.median(Arrays.stream(offsets).map(Math::abs)));
  }

  /** Takes out of the sample the witnesses of the electrodes that fail by some values. */
  private void setAside(IntFunction<double[]> values, List<double[]> levels, List<double[]> jumps) {
    List<BitSet> failing =
        Parallel.mapRange(
            frames, t -> new FaultOdds(witnesses, values.apply(t), variances).failing);
    for (int t = 0; t < frames; t++) {
      for (int w : witnesses.on(Sets.union(failing.get(t), noisyElectrodes)).stream().toArray()) {
        levels.get(t)[w] = Double.NaN;
        jumps.get(t)[w] = Double.NaN;
      }
    }
  }

  /**
   * The block in which some pairs are likeliest to be sound: near 0, and as in most other blocks.
   */
  private double[] soundest(List<double[]> states, double spread, int... pairs) {
    double[] costs = new double[blocks];
    for (int b = 0; b < blocks; b++) {
      double[] own = states.get(b);
      int[] present = Arrays.stream(pairs).filter(w -> !Double.isNaN(own[w])).toArray();
      IntToDoubleFunction cost = w -> 2 * Math.log1p(Math.pow(own[w] / spread, 2));
      double prior =
          Arrays.stream(present).mapToDouble(cost).average().orElse(Double.POSITIVE_INFINITY);
      int unlike = 0;
      for (double[] other : states) {
        IntPredicate differs = w -> Math.pow(other[w] - own[w], 2) > 9 * variances[w];
        unlike += 20 * Arrays.stream(present).filter(differs).count() > present.length ? 1 : 0;
      }
      costs[b] = pairs.length * prior + FOR_LASTING * unlike / blocks;
    }
    return states.get(Robust.cheapest(blocks, b -> costs[b]));
  }

  /** A multiple of each witness's median in each block; NaN if most of the block is set aside. */
  private List<double[]> byBlock(List<double[]> rows, double factor) {
    List<double[]> medians = new ArrayList<>();
    for (int b = 0; b < blocks; b++) {
      List<double[]> own = rows.subList(b * frames / blocks, (b + 1) * frames / blocks);
      IntPredicate isAside =
          w -> 3 * Robust.column(own, w).filter(Double::isFinite).count() < own.size();
      medians.add(
          Vectors.masked(
              MathArrays.scale(factor, Robust.medians(own)), Sets.where(witnesses.count, isAside)));
    }
    return medians;
  }

  /** Whether an electrode's noise is of one size in nearly all frames, and not in spells. */
  private boolean isSteady(List<double[]> jumps, int electrode) {
    double[] sizes =
        Vectors.of(frames, t -> Robust.median(witnesses.of(electrode), w -> jumps.get(t)[w]));
    double median = Robust.median(Arrays.stream(sizes));
    return Robust.quantile(Arrays.stream(sizes), 0.05) > median / LEEWAY
        && Robust.quantile(Arrays.stream(sizes), 0.9) < median * LEEWAY;
  }

  /** A value for each pair, and NaN for the other witnesses. */
  private double[] ofPairs(IntToDoubleFunction value) {
    return Vectors.of(
        witnesses.count, w -> w < witnesses.pairs ? value.applyAsDouble(w) : Double.NaN);
  }

  private static double varianceWith(double noise) {
    return HARMLESS * HARMLESS + orZero(noise * noise);
  }
}
