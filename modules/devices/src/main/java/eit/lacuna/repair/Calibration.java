package eit.lacuna.repair;

import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What the witnesses are when the device is sound: each one's constant offset and its noise. They
 * are learnt from a sample, with no word on which of its frames are sound.
 */
final class Calibration {
  /** A departure of this share of a value is no fault, however quiet the device is. */
  private static final double HARMLESS = 0.01;

  /** With too few frames to learn from, reciprocal values may differ by this much. */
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

  /** In its quietest block it may be quieter by this factor. */
  private static final double LEEWAY = 4;

  /** A sound pair wanders by at most so many times the typical one. */
  private static final double MOST_WANDER = 4;

  /** An electrode's noise must also be so many times the quieter channels' in volts. */
  private static final double LOUDER = 3;

  /** The logarithm of the ratio of two reciprocal values of which one is hardly there. */
  private static final double VANISHED = 1;

  private static final int SEVERAL = 4;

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
   * @param jumps the {@link Witnesses#jump} of each of those
   * @param agreed each frame's {@link Witnesses#exposure} to its change from the usual frame
   * @param weakness how far each witness moves there if the median value is added to a channel
   */
  Calibration(
      Witnesses witnesses,
      List<double[]> levels,
      List<double[]> jumps,
      List<double[]> agreed,
      double[] weakness) {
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
    // Jumps show a restless electrode, whatever its levels ought to be.
    List<double[]> noise = byBlock(jumps, Robust.NORMAL_PER_MEDIAN);
    var outliers = new Outliers(witnesses);
    BitSet restless = outliers.among(noise, HARMLESS);
    restless.stream()
        .filter(e -> outliers.isSteady(noise, jumps, e, restless))
        .forEach(noisyElectrodes::set);
    // A weak value has much relative noise, and no fault.
    List<double[]> absolute =
        noise.stream().map(own -> MathArrays.ebeDivide(own, weakness)).toList();
    double usualAbsolute = Robust.median(all(absolute));
    for (int e : noisyElectrodes.stream().toArray()) {
      double own = Robust.median(witnesses.of(e), w -> Robust.median(Robust.column(absolute, w)));
      noisyElectrodes.set(e, own > LOUDER * Robust.quantile(all(absolute), 0.25));
    }
    addedNoise = usualAbsolute > 0 ? usualAbsolute : 0;
    Arrays.setAll(
        variances,
        w -> HARMLESS * HARMLESS + Math.pow(Robust.quantile(Robust.column(noise, w), 0), 2));
    setAside(jumps::get, levels, jumps);
    List<double[]> quiet = byBlock(jumps, Robust.NORMAL_PER_MEDIAN);
    usualNoise = Robust.median(all(quiet));
    var faint = new BitSet();
    // Few frames give a channel's noise only roughly.
    double limit =
        Math.max(CHANNEL_STANDS_OUT * usualNoise, 3 * HARMLESS * (1 + 4 / Math.sqrt(frames)));
    for (int w = 0; w < variances.length; w++) {
      double typical = Robust.median(Robust.column(quiet, w));
      double least = Robust.quantile(Robust.column(quiet, w), 0);
      noisyWitnesses.set(w, typical > limit && least > limit / LEEWAY);
      faint.set(w, noisyWitnesses.get(w) && typical < LEEWAY * addedNoise * weakness[w]);
      // A weak value has the device's noise, however quiet a block happens to be.
      double own =
          noisyWitnesses.get(w) || typical < limit
              ? typical
              : Math.max(least, Math.min(typical, addedNoise * weakness[w]));
      variances[w] = HARMLESS * HARMLESS + (own > 0 ? own * own : 0);
    }
    // Of several states, the one nearest to reciprocity is sound: first for all pairs together.
    List<double[]> states = byBlock(levels, 1);
    DoubleStream apart =
        states.stream().flatMapToDouble(own -> Arrays.stream(own, 0, witnesses.pairs));
    double spread = HARMLESS + Robust.median(apart.map(Math::abs));
    for (int w = 0; w < witnesses.pairs; w++) {
      int own = w;
      double offset = Robust.median(Robust.column(states, w).map(Math::abs));
      mismatches[w] =
          MISMATCH + (offset > 0 ? MISMATCH_PER_OFFSET * offset / witnesses.leverages[w] : 0);
      double usualChange =
          Robust.quantile(
              IntStream.range(0, frames)
                  .filter(t -> !Double.isNaN(levels.get(t)[own]))
                  .mapToDouble(t -> agreed.get(t)[own]),
              0.9);
      variances[w] += usualChange > 0 ? Math.pow(mismatches[w] * usualChange, 2) : 0;
    }
    double[] common = soundest(states, spread, IntStream.range(0, witnesses.pairs).toArray());
    for (int w = 0; w < witnesses.pairs; w++) {
      offsets[w] = Double.isNaN(common[w]) ? soundest(states, spread, w)[w] : common[w];
    }
    setAside(t -> ofPairs(w -> levels.get(t)[w] - offsets[w]), levels, jumps);
    List<double[]> rest = byBlock(levels, 1);
    for (int w = 0; w < witnesses.pairs; w++) {
      double state = soundest(rest, spread, w)[w];
      double reach = 3 * Math.sqrt(variances[w]);
      double refined =
          Robust.median(Robust.column(levels, w).filter(level -> Math.abs(level - state) < reach));
      offsets[w] = Double.isNaN(refined) ? 0 : refined;
    }
    // The noise of a faint channel counts only if it has also all but vanished beside its
    // reciprocal.
    for (int w : faint.stream().toArray()) {
      noisyWitnesses.set(
          w, Math.abs(offsets[w]) > Math.max(VANISHED, 5 * Robust.median(Robust.column(quiet, w))));
    }
    // An electrode whose noise comes and goes fails throughout if several of its channels do.
    restless.stream()
        .filter(e -> Arrays.stream(witnesses.of(e)).filter(noisyWitnesses::get).count() >= SEVERAL)
        .forEach(noisyElectrodes::set);
    double[] wander = new double[witnesses.pairs];
    for (int w = 0; w < witnesses.pairs; w++) {
      double offset = offsets[w];
      wander[w] = Robust.quantile(Robust.column(levels, w).map(x -> Math.abs(x - offset)), 0.9) / 2;
    }
    double most = MOST_WANDER * Robust.median(Arrays.stream(wander));
    for (int w = 0; w < witnesses.pairs; w++) {
      variances[w] += wander[w] > 0 ? Math.pow(Math.min(most, wander[w]), 2) : 0;
    }
    double[] sizes = ofPairs(w -> Math.abs(offsets[w]));
    miscalibrated.or(Sets.minus(outliers.among(List.of(sizes), UNCALIBRATED), noisyElectrodes));
  }

  /** The relative error of a typical value, from its noise and its calibration. */
  double typicalError() {
    return Math.hypot(usualNoise, Robust.median(Arrays.stream(offsets).map(Math::abs)));
  }

  /** Takes out of the sample the witnesses of the electrodes that fail by some values. */
  private void setAside(IntFunction<double[]> values, List<double[]> levels, List<double[]> jumps) {
    List<BitSet> failing =
        Parallel.map(
            IntStream.range(0, frames).boxed().toList(),
            t -> new FaultOdds(witnesses, values.apply(t), variances).failing);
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
      double prior =
          Arrays.stream(present)
              .mapToDouble(w -> 2 * Math.log1p(Math.pow(own[w] / spread, 2)))
              .average()
              .orElse(Double.POSITIVE_INFINITY);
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
    return Parallel.map(
        IntStream.range(0, blocks).boxed().toList(),
        b -> {
          List<double[]> own = rows.subList(b * frames / blocks, (b + 1) * frames / blocks);
          double[] medians = new double[witnesses.count];
          for (int w = 0; w < medians.length; w++) {
            double[] present = Robust.column(own, w).filter(Double::isFinite).toArray();
            medians[w] =
                3 * present.length < own.size()
                    ? Double.NaN
                    : factor * Robust.median(Arrays.stream(present));
          }
          return medians;
        });
  }

  /** A value for each pair, and NaN for the other witnesses. */
  private double[] ofPairs(IntToDoubleFunction value) {
    double[] values = new double[witnesses.count];
    Arrays.setAll(values, w -> w < witnesses.pairs ? value.applyAsDouble(w) : Double.NaN);
    return values;
  }

  private static DoubleStream all(List<double[]> rows) {
    return rows.stream().flatMapToDouble(Arrays::stream);
  }
}
