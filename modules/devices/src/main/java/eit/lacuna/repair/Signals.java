package eit.lacuna.repair;

import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A recording in its coordinates, with all that is fixed before any fault is known. */
final class Signals {
  /** The model is learnt from at most so many frames, or values. */
  private static final int MOST_FRAMES = 1500;

  private static final int MOST_VALUES = 800_000;

  /** Quantised values repeat by chance, but not only on a few electrodes. */
  private static final double CHANCE_REPEATS = 0.25;

  /** Saturated values agree to this share. */
  private static final double SATURATED = 0.02;

  /** A frame's gain is read from so many channels. */
  private static final int GAIN_CHANNELS = 31;

  final RawFrames raw;
  final Wiring wiring;
  final Coordinates coordinates;
  final Prior prior;

  /** The {@link Changes} that a body makes, and those of the grounds. */
  final List<Matrix> kinds;

  /** The frames from which to learn, ascending. */
  final int[] sample;

  /** Strong channels, spread over the protocol. */
  final int[] strong;

  /** For each electrode, a few sets of a weak, a middling and a strong channel. */
  private final List<int[]> probes = new ArrayList<>();

  Signals(RawFrames raw, Body body) {
    this.raw = raw;
    int n = raw.protocol().size();
    sample = sampleOf(raw);
    List<double[]> frames = Arrays.stream(sample).mapToObj(raw::values).toList();
    if (frames.isEmpty() || frames.get(0).length != n * (raw.isComplex() ? 2 : 1)) {
      throw new IllegalArgumentException(
          "there must be frames, with a value for each of " + raw.protocol());
    }
    BitSet empty = Sets.where(n, c -> frames.stream().noneMatch(frame -> size(frame, c) > 0));
    wiring = new Wiring(raw.protocol(), empty);
    coordinates = new Coordinates(wiring, body, Robust.thinned(frames, 100));
    var changes = new Changes(body, wiring, coordinates);
    List<Matrix> smooth = changes.smooth();
    prior = Prior.of(smooth, changes.grounds(), changes.reciprocal());
    kinds = Stream.concat(smooth.stream(), Stream.of(changes.grounds())).toList();
    double[] sizes =
        Vectors.of(n, c -> wiring.unjudged.get(c) ? 0 : Math.abs(coordinates.model[c]));
    int[] large = IntStream.range(0, n).filter(c -> sizes[c] >= coordinates.typical).toArray();
    strong = Arrays.stream(Robust.spread(large.length, GAIN_CHANNELS)).map(i -> large[i]).toArray();
    for (int e = 0; e < wiring.electrodes; e++) {
      int[] own =
          Robust.sorted(Arrays.stream(wiring.channelsOf(e, wiring.unjudged)), c -> sizes[c]);
      for (int i = 0; i < Math.min(4, own.length / 3); i++) {
        probes.add(new int[] {own[i], own[own.length / 2 + i / 2], own[own.length - 1 - i]});
      }
    }
  }

  /**
   * A frame from each of equal stretches; at regular steps they could all meet a ventilator's beat.
   */
  static int[] sampleOf(RawFrames raw) {
    long frames = raw.frames();
    int most = Math.min(MOST_FRAMES, Math.max(100, MOST_VALUES / raw.protocol().size()));
    int count = Math.min(raw.frames(), most);
    var random = new SplittableRandom(1);
    return IntStream.range(0, count)
        .map(i -> (int) random.nextLong(i * frames / count, (i + 1) * frames / count))
        .toArray();
  }

  /** The first and the last frame are compared with the two next to them. */
  int before(int frame) {
    return frame > 0 ? frame - 1 : Math.min(2, raw.frames() - 1);
  }

  int after(int frame) {
    return frame < raw.frames() - 1 ? frame + 1 : Math.max(0, frame - 2);
  }

  /** The first coordinates of a frame; NaN where its values plainly are no voltages. */
  double[] at(int frame) {
    double[] values = raw.values(frame);
    double[] before = previous(frame);
    double[] y = coordinates.of(values, 0);
    BitSet zeros = Sets.where(y.length, c -> values[c] == 0);
    BitSet absent = Sets.where(y.length, c -> wiring.unjudged.get(c) || Double.isNaN(y[c]));
    BitSet failing =
        wiring.explain(zeros, Sets.union(wiring.unjudged, Sets.minus(absent, zeros))).electrodes();
    absent.or(wiring.on(failing));
    failing.or(alone(Sets.where(y.length, c -> values[c] == before[c]), absent));
    absent.or(wiring.on(failing));
    failing.or(alone(saturated(values), absent));
    return failing.isEmpty() ? y : Vectors.masked(y, wiring.on(failing));
  }

  /** Why a channel has no coordinate in a frame. */
  Evidence absence(int frame, int c) {
    double[] values = raw.values(frame);
    if (Double.isNaN(size(values, c))) {
      return Evidence.NO_VALUES;
    }
    return values[c] == 0
        ? Evidence.ZEROS
        : values[c] == previous(frame)[c] ? Evidence.STANDSTILL : Evidence.SATURATION;
  }

  private double[] previous(int frame) {
    return raw.values(frame > 0 ? frame - 1 : after(0));
  }

  /** The electrodes that have some odd values, if the others have few. */
  private BitSet alone(BitSet odd, BitSet ignored) {
    Faults found = wiring.explain(odd, ignored);
    int others = wiring.size - Sets.union(ignored, wiring.on(found.electrodes())).cardinality();
    boolean alone = wiring.bears(found) && found.singles().cardinality() < CHANCE_REPEATS * others;
    return alone ? found.electrodes() : new BitSet();
  }

  /** The channels of a size that a weak and a strong channel of one electrode share. */
  private BitSet saturated(double[] values) {
    for (int[] probe : probes) {
      double rail = Math.abs(values[probe[0]]);
      IntPredicate isAtRail = c -> Math.abs(Math.abs(values[c]) - rail) < SATURATED * rail;
      if (isAtRail.test(probe[1]) && isAtRail.test(probe[2])) {
        return Sets.where(wiring.size, isAtRail);
      }
    }
    return new BitSet();
  }

  /** Of both parts of a value; NaN unless they are finite. */
  private double size(double[] frame, int c) {
    double size = Math.abs(frame[c]) + Math.abs(raw.isComplex() ? frame[frame.length / 2 + c] : 0);
    return Double.isFinite(size) ? size : Double.NaN;
  }
}
