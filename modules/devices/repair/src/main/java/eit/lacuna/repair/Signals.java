package eit.lacuna.repair;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A recording in its coordinates, with all that is fixed before any fault is known. */
final class Signals {
  /** The model is learnt from at most so many frames, or values. */
  private static final int MOST_FRAMES = 1500;

  private static final int MOST_VALUES = 800_000;

  /** Quantised values repeat by chance, but not only on a few electrodes. */
  private static final double CHANCE_REPEATS = 0.25;

  final RawFrames raw;
  final Wiring wiring;
  final Coordinates coordinates;

  final Changes.Kinds kinds;

  final Prior prior;

  /** The frames from which to learn, ascending. */
  final int[] sample;

  Signals(RawFrames raw, Body body) {
    this.raw = raw;
    Protocol protocol = raw.protocol();
    int n = protocol.size();
    sample = sampleOf(raw);
    List<double[]> frames = Arrays.stream(sample).mapToObj(raw::values).toList();
    if (frames.isEmpty() || frames.get(0).length != n * (raw.isComplex() ? 2 : 1)) {
      throw new IllegalArgumentException(
          "there must be frames, with a value for each of " + protocol);
    }
    wiring =
        new Wiring(
            protocol,
            Sets.where(n, c -> frames.stream().noneMatch(frame -> hasValue(frame, c, n))));
    coordinates =
        new Coordinates(
            protocol,
            wiring,
            Changes.valuesOf(body.model(), protocol, wiring),
            Robust.thinned(frames, 100));
    if (!coordinates.areDefined()) {
      throw new BadInputException(
          "the frames",
          "they hold no voltage",
          "Give a recording with values other than 0 and NaN.");
    }
    kinds = new Changes(body, protocol, wiring, coordinates).kinds();
    prior = new Prior(kinds, List.of());
  }

  /**
   * A frame from each of equal stretches; at regular steps they could all meet a ventilator's beat.
   */
  static int[] sampleOf(RawFrames raw) {
    long frames = raw.frames();
    int count =
        (int)
            Math.min(
                frames, Math.min(MOST_FRAMES, Math.max(100, MOST_VALUES / raw.protocol().size())));
    var random = new SplittableRandom(1);
    return IntStream.range(0, count)
        .map(i -> (int) random.nextLong(i * frames / count, (i + 1) * frames / count))
        .toArray();
  }

  /** The first coordinates of a frame; NaN also on electrodes whose values stand still. */
  double[] at(int frame) {
    double[] values = raw.values(frame);
    double[] y = coordinates.of(values, 0);
    if (raw.frames() > 1) {
      double[] neighbour = raw.values(frame == 0 ? 1 : frame - 1);
      BitSet absent =
          Sets.union(wiring.unjudged, Sets.where(y.length, c -> !Double.isFinite(y[c])));
      Faults still = wiring.explain(Sets.where(y.length, c -> values[c] == neighbour[c]), absent);
      BitSet stuck = wiring.on(still.electrodes());
      int others = y.length - Sets.union(absent, stuck).cardinality();
      if (wiring.bears(still) && still.singles().cardinality() < CHANCE_REPEATS * others) {
        stuck.stream().forEach(c -> y[c] = Double.NaN);
      }
    }
    return y;
  }

  private static boolean hasValue(double[] frame, int c, int n) {
    double size = Math.abs(frame[c]) + (frame.length > n ? Math.abs(frame[n + c]) : 0);
    return size > 0 && Double.isFinite(size);
  }
}
