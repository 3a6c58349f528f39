package eit.lacuna.repair;

import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** Weighs a frame's witnesses against what a sound device would show, on any body. */
final class FrameJudge {
  /** A change that comes while a frame is measured reaches the two sides of a pair unequally. */
  private static final double SKEW = 0.5;

  /** A frame is lost if this share of the pairs that no electrode explains are grossly broken. */
  private static final double GARBLED = 0.4;

  /** A departure by this share of a value is gross. */
  static final double GROSS = 0.2;

  /** Less interference than this share of the median value troubles no witness. */
  private static final double LEAST_BURST = 0.01;

  /** The quartile of a squared normal variable; four failing electrodes leave little more sound. */
  private static final double LOWER_QUARTILE = 0.1015;

  /**
   * What a frame shows.
   *
   * @param certain what fails with no need of odds
   */
  record Verdict(Faults certain, FaultOdds odds) {}

  final Signals signals;
  final Witnesses witnesses;
  final Calibration calibration;
  final Swaps swaps;

  private final Wiring wiring;
  private final BitSet ignored;

  /**
   * Learns from a sample of the frames.
   *
   * @param stated electrodes that fail throughout
   */
  FrameJudge(Signals signals, BitSet stated) {
    this.signals = signals;
    wiring = signals.wiring;
    int[] sample = signals.sample;
    List<double[]> frames =
        Parallel.mapRange(
            sample.length, i -> Vectors.masked(signals.at(sample[i]), wiring.on(stated)));
    swaps = new Swaps(signals, frames);
    witnesses = new Witnesses(signals, frames, swaps.level);
    List<double[]> levels =
        Parallel.map(
            frames, y -> Vectors.masked(witnesses.levels(y), witnesses.on(swaps.in(change(y)))));
    List<double[]> jumps =
        Parallel.mapRange(sample.length, i -> jumps(signals::at, sample[i], levels.get(i)));
    calibration =
        new Calibration(witnesses, levels, jumps, Parallel.map(frames, witnesses::exposure));
    ignored = witnesses.on(Sets.union(stated, calibration.noisyElectrodes));
  }

  /** Judges a frame between its neighbours, given the coordinates of each. */
  Verdict judge(IntFunction<double[]> at, int frame) {
    double[] y = at.apply(frame);
    BitSet absent = Sets.where(y.length, c -> Double.isNaN(y[c]) && !wiring.unjudged.get(c));
    Faults certain = wiring.explain(absent, wiring.unjudged);

    double[] lasting = witnesses.exposure(y);
    double[] across =
        MathArrays.ebeSubtract(at.apply(signals.after(frame)), at.apply(signals.before(frame)));
    double[] disagreed = witnesses.levels(across);
    double[] variances = calibration.variances.clone();
    for (int w = 0; w < witnesses.pairs; w++) {
      double seenUnequally = calibration.mismatches[w] * lasting[w];
      double passing = witnesses.agreed(w, across);
      // The start of a fault moves both sides too, but unequally.
      double seenLate = passing > Math.abs(disagreed[w]) ? SKEW * passing : 0;
      variances[w] += seenUnequally * seenUnequally + seenLate * seenLate;
    }
    BitSet swapped = swaps.in(change(y));
    BitSet aside = Sets.union(ignored, witnesses.on(Sets.union(certain.electrodes(), swapped)));
    double[] values = Vectors.masked(values(at, frame), aside);
    FaultOdds odds = oddsOf(values, variances);
    boolean many = 4 * odds.failing.cardinality() >= wiring.electrodes;
    double[] rest = Vectors.masked(values, witnesses.on(odds.failing));
    int[] left = IntStream.range(0, witnesses.pairs).filter(w -> !Double.isNaN(rest[w])).toArray();
    IntPredicate isBroken =
        w -> Math.abs(rest[w]) > Math.max(GROSS, many ? 0 : 3 * Math.sqrt(variances[w]));
    long broken = Arrays.stream(left).filter(isBroken).count();
    boolean garbled =
        broken > GARBLED * left.length
            && broken >= (many ? 2 : wiring.electrodes)
            && signals.sample.length >= Repair.LEAST_FRAMES;
    Faults all = new Faults(Sets.where(wiring.electrodes, e -> true), new BitSet());
    return new Verdict(
        garbled ? all : new Faults(certain.electrodes(), certain.singles(), swapped), odds);
  }

  /** Each witness of a frame, less its constant offset. */
  double[] values(IntFunction<double[]> at, int frame) {
    double[] levels = witnesses.levels(at.apply(frame));
    double[] jumps = witnesses.pairs == witnesses.count ? levels : jumps(at, frame, levels);
    return Vectors.of(
        levels.length, w -> w < witnesses.pairs ? levels[w] - calibration.offsets[w] : jumps[w]);
  }

  /**
   * A frame's coordinates less those of the usual frame, and less a gain that all channels share.
   */
  double[] change(double[] y) {
    double[] change = MathArrays.ebeSubtract(y, swaps.level);
    double gain =
        Vectors.orZero(Robust.median(signals.strong, c -> change[c] / signals.coordinates.gain(c)));
    return Vectors.of(y.length, c -> change[c] - gain * signals.coordinates.gain(c));
  }

  private double[] jumps(IntFunction<double[]> at, int frame, double[] levels) {
    double[] before = witnesses.levels(at.apply(signals.before(frame)));
    return witnesses.jumps(before, levels, witnesses.levels(at.apply(signals.after(frame))));
  }

  /**
   * A frame may be disturbed as a whole, which is no fault of the channels that show it most. A
   * movement widens all witnesses by one factor, and interference adds one noise to all values.
   * Both show best in the witnesses that no fault explains.
   */
  private FaultOdds oddsOf(double[] values, double[] variances) {
    var odds = new FaultOdds(witnesses, values, variances);
    if (StatUtils.max(odds.odds) <= 0) {
      return odds;
    }
    double rough = Math.max(1, commonVariance(values, w -> variances[w]));
    odds = rough == 1 ? odds : new FaultOdds(witnesses, values, MathArrays.scale(rough, variances));
    double[] rest = Vectors.masked(values, witnesses.on(odds.failing));
    double factor = Math.max(1, commonVariance(rest, w -> variances[w]));
    double added = Math.sqrt(commonVariance(rest, w -> Math.pow(witnesses.weaknesses[w], 2)));
    double burst = added > Math.max(LEAST_BURST, 3 * calibration.addedNoise) ? added : 0;
    double[] wider =
        Vectors.of(
            values.length,
            w -> factor * variances[w] + Math.pow(burst * witnesses.weaknesses[w], 2));
    return factor == rough && burst == 0 ? odds : new FaultOdds(witnesses, values, wider);
  }

  /** The variance of some values in given units, even if most are spoilt; 0 if there is none. */
  private static double commonVariance(double[] values, IntToDoubleFunction unit) {
    double[] squares =
        Vectors.of(values.length, w -> values[w] * values[w] / unit.applyAsDouble(w));
    double quartile = Robust.quantile(Arrays.stream(squares), 0.25);
    return quartile > 0 ? quartile / LOWER_QUARTILE : 0;
  }
}
