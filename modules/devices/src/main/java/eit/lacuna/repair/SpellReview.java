package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/** Looks again at the frames of one spell, for what no single frame can tell. */
final class SpellReview {
  private static final int MOST_FRAMES = 24;

  /** The share of an electrode's directions that a body reaches least. */
  private static final double ROUGH_DIRECTIONS = 0.4;

  /** Noise has as much energy in those as in the others, and a body far less than this share. */
  private static final double ROUGH = 0.4;

  /** Of a broken pair, a channel that departs by less than this share of the other is sound. */
  private static final double INNOCENT = 1 / 3.0;

  /** With no reciprocal, a channel must jump so many times more than any other. */
  private static final double ALONE = 4;

  /** In standard deviations. */
  private static final double SUDDEN = 6;

  private final Signals signals;
  private final FrameJudge judge;
  private final Wiring wiring;
  private final Witnesses witnesses;

  SpellReview(FrameJudge judge) {
    signals = judge.signals;
    this.judge = judge;
    wiring = signals.wiring;
    witnesses = judge.witnesses;
  }

  /** The first frame of a spell; one that grows slowly is traced back along a straight line. */
  int onset(int electrode, int first, int last) {
    int[] frames = within(first, first + (last - first + 1) / 2 - 1).toArray();
    if (first == 0 || frames.length < 4) {
      return first;
    }
    int[] own = Arrays.stream(witnesses.of(electrode)).filter(w -> w < witnesses.pairs).toArray();
    double[] variances = judge.calibration.variances;
    IntFunction<double[]> departures =
        t -> {
          double[] values = judge.values(signals::at, t);
          return Vectors.of(
              own.length, i -> Vectors.orZero(values[own[i]] / Math.sqrt(variances[own[i]])));
        };
    List<double[]> seen = Arrays.stream(frames).mapToObj(departures).toList();
    double[] direction = Robust.means(seen);
    var line = new SimpleRegression();
    for (int i = 0; i < frames.length; i++) {
      line.addData(frames[i] - first, MathArrays.linearCombination(direction, seen.get(i)));
    }
    double earlier = line.getIntercept() / line.getSlope();
    // The frame before must be well on the way, or the start was sudden.
    double before = MathArrays.linearCombination(direction, departures.apply(first - 1));
    boolean gradual = before > line.getIntercept() / 2 && line.getRSquare() > 0.9;
    return gradual && earlier > 1 && earlier < 2 * (last - first)
        ? Math.max(0, first + 1 - (int) Math.round(earlier))
        : first;
  }

  /**
   * Whether an electrode's steps go in directions that no body takes, beyond the device's noise.
   */
  boolean isRougherThanAnyBody(int electrode, int first, int last) {
    List<double[]> steps = steps(first, last);
    double[] sizes = sizes(steps);
    int[] channels =
        wiring.channelsOf(electrode, Sets.where(wiring.size, c -> Double.isNaN(sizes[c])));
    int n = channels.length;
    if (last == first || n < 5) {
      return false;
    }
    Matrix directions = directionsOn(channels);
    int rough = (int) Math.round(ROUGH_DIRECTIONS * n);
    double noise =
        Arrays.stream(witnesses.of(electrode))
            .mapToDouble(w -> Math.pow(judge.calibration.addedNoise * witnesses.weaknesses[w], 2))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    DoubleStream.Builder roughness = DoubleStream.builder();
    for (double[] step : steps) {
      double[] parts =
          directions.transposeTimes(Vectors.of(n, i -> Vectors.orZero(step[channels[i]])));
      double excess = StatUtils.sumSq(parts, n - rough, rough) / rough - ALONE * noise;
      roughness.add(excess / (StatUtils.sumSq(parts) / n));
    }
    return Robust.median(roughness.build()) > ROUGH;
  }

  /**
   * Whether an electrode is noisy only when it drives or only when it measures, and not grossly.
   */
  boolean isOneSided(int electrode) {
    double[] sizes = sizes(steps(0, signals.raw.frames() - 1));

    int[] own = wiring.channelsOf(electrode, wiring.unjudged);
    IntPredicate drives = c -> wiring.protocol.channels().get(c).currents().at(electrode) != 0;
    double driving = Robust.median(own, c -> drives.test(c) ? sizes[c] : Double.NaN);
    double measuring = Robust.median(own, c -> drives.test(c) ? Double.NaN : sizes[c]);
    double louder = Math.max(driving, measuring);
    return Math.min(driving, measuring) < INNOCENT * louder && louder < FrameJudge.GROSS;
  }

  /** The channels to blame for a witness, if any, given the electrodes that fail. */
  BitSet blamedFor(int witness, int first, int last, Timeline electrodes) {
    BitSet own = Sets.of(witnesses.channels(witness));
    if (witness >= witnesses.pairs) {
      double[] sizes = sizes(steps(first, last));
      double others = Robust.quantile(Arrays.stream(sizes), 0.95);
      return Sets.of(own.stream().filter(c -> last > first && sizes[c] > ALONE * others));
    } else if (first == 0 && last == signals.raw.frames() - 1) {
      // With no sound frame to compare with, only a quiet channel can vouch for itself.
      double[] sizes = sizes(steps(first, last));
      double most = own.stream().mapToDouble(c -> sizes[c]).max().orElseThrow();
      double least = Math.min(most, Robust.median(Arrays.stream(sizes)) / INNOCENT);
      return Sets.of(own.stream().filter(c -> sizes[c] >= least));
    }
    // A pair of a sound device may drift apart as the body changes, but it does not leap.
    var blamed = new BitSet();
    for (int outside : new int[] {first - 1, last + 1}) {
      if (outside >= 0
          && outside < signals.raw.frames()
          && !own.intersects(wiring.on(electrodes.at(outside).leads()))) {
        double[] step =
            MathArrays.ebeSubtract(signals.at(outside < first ? first : last), signals.at(outside));
        double noise = Math.sqrt(judge.calibration.variances[witness]);
        if (Math.abs(witnesses.levels(step)[witness])
            > SUDDEN * Math.hypot(noise, witnesses.agreed(witness, step))) {
          double most = own.stream().mapToDouble(c -> Math.abs(step[c])).max().orElseThrow();
          own.stream().filter(c -> Math.abs(step[c]) >= INNOCENT * most).forEach(blamed::set);
        }
      }
    }
    return blamed;
  }

  /** What the evidence for a spell is, and how large. */
  Finding finding(Spell spell, Faults faults) {
    int electrode = spell.electrode().orElse(-1);
    if (!spell.restored()) {
      return new Finding(spell, Evidence.LOST_FRAME, Double.NaN);
    } else if (electrode >= 0 && faults.swapped().get(electrode)) {
      OptionalInt partner = faults.swapped().stream().filter(e -> e != electrode).findFirst();
      return new Finding(spell, Evidence.SWAP, Double.NaN, partner);
    }
    BitSet channels = Sets.minus(wiring.spoilt(Faults.of(spell)), wiring.unjudged);
    int middle = (spell.first() + spell.last()) / 2;
    double[] y = signals.at(middle);
    int[] absent = channels.stream().filter(c -> Double.isNaN(y[c])).toArray();
    if (absent.length > 0 && 4 * absent.length >= 3 * channels.cardinality()) {
      return new Finding(spell, signals.absence(middle, absent[absent.length / 2]), Double.NaN);
    }
    int[] own = witnesses.using(channels);
    DoubleStream sizes =
        within(spell.first(), spell.last())
            .mapToObj(t -> judge.values(signals::at, t))
            .flatMapToDouble(all -> Arrays.stream(own).mapToDouble(w -> Math.abs(all[w])));
    Evidence evidence = witnesses.arePairs(own) ? Evidence.RECIPROCITY : Evidence.NOISE;
    return new Finding(spell, evidence, Robust.median(sizes));
  }

  /**
   * Orthonormal columns on some channels, from those that changes of a body reach most to least.
   */
  private Matrix directionsOn(int[] channels) {
    // A change by the wall counts as much as a deep one.
    List<double[]> rows = new ArrayList<>();
    for (Matrix kind : signals.kinds) {
      for (double[] row : kind.toArray()) {
        double norm = MathArrays.safeNorm(row);
        rows.add(Vectors.of(channels.length, i -> Vectors.orZero(row[channels[i]] / norm)));
      }
    }
    return Spectrum.of(Matrix.of(rows.toArray(double[][]::new)).gram()).scaledVectors(value -> 1);
  }

  private List<double[]> steps(int first, int last) {
    return within(Math.max(1, first), Math.min(last + 1, signals.raw.frames() - 1))
        .mapToObj(t -> MathArrays.ebeSubtract(signals.at(t), signals.at(t - 1)))
        .toList();
  }

  /** The median size on each channel that is judged. */
  private double[] sizes(List<double[]> rows) {
    double[] sizes =
        Vectors.of(wiring.size, c -> Robust.median(Robust.column(rows, c).map(Math::abs)));
    return Vectors.masked(sizes, wiring.unjudged);
  }

  private static IntStream within(int first, int last) {
    return Arrays.stream(Robust.spread(last - first + 1, MOST_FRAMES)).map(t -> first + t);
  }
}
