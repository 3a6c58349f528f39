package eit.lacuna.repair;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The numbers that are near 0 in a frame of any body, so that a large one bears witness of a fault.
 *
 * <p>Where a value has a reciprocal, the witness is their difference. Where it has none, the
 * witness is its jump away from the frames before and after. That is weaker, since a body can jump
 * too.
 */
final class Witnesses {
  /** Pairs that never differ by more are copies of each other, and show nothing. */
  private static final double COPIES = 1e-6;

  /** Makes the jump of white noise as large as that noise. */
  private static final double JUMP_PER_NOISE = 1.5;

  /** A sum of a frame's coordinates. */
  @SuppressWarnings("ArrayRecordComponent") // Sides are never compared.
  private record Side(int[] channels, double[] weights) {
    double sizeOf(double[] y) {
      double sum = 0;
      for (int i = 0; i < channels.length; i++) {
        sum += Math.abs(weights[i] * y[channels[i]]);
      }
      return sum;
    }

    double of(double[] y) {
      double sum = 0;
      for (int i = 0; i < channels.length; i++) {
        sum += weights[i] * y[channels[i]];
      }
      return sum;
    }
  }

  final int count;

  /** The first so many are reciprocal pairs. */
  final int pairs;

  /** How far each pair moves if the gains of its channels are off by 1. */
  final double[] leverages;

  /** How far each witness moves in the usual frame if the median value is added to a channel. */
  final double[] weaknesses;

  /** The witnesses that each failing electrode would raise. */
  final List<int[]> ofElectrodes;

  private final double[] usual;
  private final List<Side> first = new ArrayList<>();
  private final List<Side> second = new ArrayList<>();

  /** The witnesses of a protocol; some frames show whether its pairs were both measured. */
  Witnesses(Signals signals, List<double[]> sample, double[] usual) {
    this.usual = usual;
    Wiring wiring = signals.wiring;
    Coordinates coordinates = signals.coordinates;
    if (!wiring.protocol.isMostlyDriven()) {
      addPairs(wiring, coordinates);
    }
    if (sample.size() >= Repair.LEAST_FRAMES && sample.stream().allMatch(this::hasCopies)) {
      first.clear();
      second.clear();
    }
    pairs = first.size();
    double[] gains = Vectors.of(wiring.size, coordinates::gain);
    leverages = Vectors.of(pairs, w -> Math.max(1, first.get(w).sizeOf(gains)));
    BitSet paired = Sets.of(IntStream.range(0, pairs).flatMap(this::channels));
    for (int c = 0; c < wiring.size; c++) {
      if (!paired.get(c) && !wiring.unjudged.get(c)) {
        first.add(new Side(new int[] {c}, new double[] {1}));
      }
    }
    count = first.size();
    double[] weak = Vectors.of(wiring.size, c -> coordinates.weakness(c, usual[c]));
    weaknesses = Vectors.of(count, w -> channels(w).mapToDouble(c -> weak[c]).min().orElseThrow());
    ofElectrodes = wiring.members.stream().map(this::using).toList();
  }

  int[] of(int electrode) {
    return ofElectrodes.get(electrode);
  }

  BitSet on(BitSet electrodes) {
    return Sets.of(electrodes.stream().flatMap(e -> Arrays.stream(of(e))));
  }

  IntStream channels(int witness) {
    IntStream own = Arrays.stream(first.get(witness).channels);
    return witness < second.size()
        ? IntStream.concat(own, Arrays.stream(second.get(witness).channels))
        : own;
  }

  /** The witnesses that rest on any of some channels. */
  int[] using(BitSet some) {
    return IntStream.range(0, count).filter(w -> channels(w).anyMatch(some::get)).toArray();
  }

  /** Whether most of some witnesses are reciprocal pairs. */
  boolean arePairs(int[] some) {
    return 2 * Arrays.stream(some).filter(w -> w < pairs).count() > some.length;
  }

  /** Each pair's difference, and each other channel's coordinate. */
  double[] levels(double[] y) {
    return Vectors.of(count, w -> first.get(w).of(y) - (w < pairs ? second.get(w).of(y) : 0));
  }

  /** The part of a change on which both sides of a pair agree, so that it may be the body's. */
  double agreed(int pair, double[] change) {
    double a = first.get(pair).of(change);
    double b = second.get(pair).of(change);
    return a * b > 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
  }

  /**
   * That of a frame's change from the usual one, for each pair. Of potentials it is their whole
   * change, which may be far more than their differences'.
   */
  double[] exposure(double[] y) {
    double[] change = MathArrays.ebeSubtract(y, usual);
    IntToDoubleFunction whole =
        w -> Math.max(first.get(w).sizeOf(change), second.get(w).sizeOf(change));
    return Vectors.of(
        pairs, w -> first.get(w).channels.length > 1 ? whole.applyAsDouble(w) : agreed(w, change));
  }

  /**
   * How far each level lies from both its neighbours and from the line between them; a step has
   * none.
   */
  double[] jumps(double[] before, double[] now, double[] after) {
    double[] jumps = new double[count];
    for (int w = 0; w < count; w++) {
      // Beside a gap, the other neighbour stands for both.
      double back = now[w] - (Double.isNaN(before[w]) ? after[w] : before[w]);
      double forth = Double.isNaN(after[w]) ? back : now[w] - after[w];
      double least = Math.min(Math.abs(back), Math.abs(forth));
      jumps[w] = JUMP_PER_NOISE * Math.min(least, Math.abs(back + forth) / Math.sqrt(3));
    }
    return jumps;
  }

  private boolean hasCopies(double[] y) {
    return IntStream.range(0, first.size())
        .noneMatch(w -> Math.abs(first.get(w).of(y) - second.get(w).of(y)) > COPIES);
  }

  /** For two drives, each one's currents are the weights of a voltage under the other. */
  private void addPairs(Wiring wiring, Coordinates coordinates) {
    List<Channel> channels = wiring.protocol.channels();
    Map<ElectrodePattern, Map<BitSet, Integer>> drives = new LinkedHashMap<>();
    for (int c = 0; c < channels.size(); c++) {
      if (!wiring.unjudged.get(c)) {
        drives
            .computeIfAbsent(channels.get(c).currents(), unused -> new HashMap<>())
            .putIfAbsent(Sets.of(channels.get(c).weights().electrodes()), c);
      }
    }
    var all = List.copyOf(drives.entrySet());
    for (int k = 0; k < all.size(); k++) {
      for (int l = 0; l < k; l++) {
        Optional<Side> one = side(channels, all.get(k).getValue(), all.get(l).getKey());
        Optional<Side> other = side(channels, all.get(l).getValue(), all.get(k).getKey());
        if (one.isPresent() && other.isPresent()) {
          first.add(one.get());
          second.add(other.get());
        }
      }
    }
    double[] sizes = Vectors.of(first.size(), w -> Math.abs(first.get(w).of(coordinates.model)));
    double typical = Robust.median(Arrays.stream(sizes));
    for (int w = 0; w < sizes.length; w++) {
      double size = Math.hypot(sizes[w], typical);
      for (Side side : List.of(first.get(w), second.get(w))) {
        for (int i = 0; i < side.weights.length; i++) {
          double linear = side.weights[i] / coordinates.slope(side.channels[i]) / size;
          side.weights[i] = coordinates.straight ? linear : Math.signum(linear);
        }
      }
    }
  }

  /** From a drive's channels, by their electrodes: the one on that pair, or a sum of potentials. */
  private static Optional<Side> side(
      List<Channel> channels, Map<BitSet, Integer> measured, ElectrodePattern wanted) {
    int[] electrodes = wanted.electrodes().toArray();
    Integer pair = measured.get(Sets.of(Arrays.stream(electrodes)));
    int[] own =
        Arrays.stream(electrodes)
            .map(e -> measured.getOrDefault(Sets.of(IntStream.of(e)), -1))
            .toArray();
    int[] used = pair != null && electrodes.length == 2 ? new int[] {pair} : own;
    IntToDoubleFunction weight =
        i -> wanted.at(electrodes[i]) / channels.get(used[i]).weights().at(electrodes[i]);
    return ArrayUtils.contains(used, -1)
        ? Optional.empty()
        : Optional.of(new Side(used, Vectors.of(used.length, weight)));
  }
}
