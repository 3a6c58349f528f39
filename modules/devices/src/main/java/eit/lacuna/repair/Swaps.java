package eit.lacuna.repair;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.LeastSquares;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Memo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the frames in which two electrodes' leads have changed places, and puts them back.
 *
 * <p>A swap obeys reciprocity, but it turns a frame into one known linear map of itself, which a
 * body does not do by chance. The map is its own inverse.
 */
final class Swaps {
  /** A coordinate that a swap moves by so much marks it. */
  private static final double MARKED = 0.3;

  /** A swap is taken if this share of its marks are there, each to within a quarter. */
  private static final double MATCHING = 0.8;

  /** Their free grounds let a metal object on two electrodes come close to a swap. */
  private static final double MATCHING_POTENTIALS = 0.95;

  private static final int CANDIDATES = 6;

  /** The usual frame is itself swapped if undoing that leaves this share of its improbability. */
  private static final double CONVINCING = 0.25;

  /** A sound device gets its absolute values this wrong, and its weak ones more so. */
  private static final double CALIBRATION = 0.05;

  /** The coordinates of the usual frame, with its leads in their places. */
  final double[] level;

  private final Wiring wiring;
  private final Coordinates coordinates;
  private final Memo<BitSet, Protocol> permuted = new Memo<>();
  private final Memo<BitSet, double[]> swappedLevels = new Memo<>();
  private final Memo<BitSet, double[]> swappedModels = new Memo<>();
  private final Memo<BitSet, Boolean> determined = new Memo<>();

  /**
   * Takes the usual frame from a sample, with a swap undone if that makes it far likelier for any
   * body.
   */
  Swaps(Signals signals, List<double[]> sample) {
    wiring = signals.wiring;
    coordinates = signals.coordinates;
    double[] usual = Robust.commonest(Robust.thinned(sample, 32), MARKED);
    double[] weak =
        Vectors.of(wiring.size, c -> Vectors.orZero(coordinates.weakness(c, usual[c]) / 2));
    double[] noise =
        Vectors.of(wiring.size, c -> CALIBRATION * CALIBRATION * (1 + weak[c] * weak[c]));
    BitSet absent = Sets.where(wiring.size, c -> wiring.unjudged.get(c) || Double.isNaN(usual[c]));
    var anyBody = new Gaussian(signals.prior.unfitted(), noise, absent);
    Gaussian.Fit plain = anyBody.complete(usual);
    double[] best = usual;
    double least = CONVINCING * plain.distance;
    for (BitSet pair : plain.surprise() > 1 ? candidates(usual) : List.<BitSet>of()) {
      double[] undone = undone(usual, 0, pair);
      double distance = anyBody.complete(undone).distance;
      if (distance < least) {
        best = undone;
        least = distance;
      }
    }
    level = best;
  }

  /** The two swapped electrodes of a frame, or none, given its coordinates less the level. */
  BitSet in(double[] change) {
    var best = new BitSet();
    double most = coordinates.straight ? MATCHING_POTENTIALS : MATCHING;
    for (BitSet pair : candidates(change)) {
      double[] swapped = swappedLevels.get(pair, () -> exchanged(values(level, 0), 0, pair));
      for (double[] expected : List.of(swapped, coordinates.unsigned(swapped))) {
        double share = matching(change, MathArrays.ebeSubtract(expected, level), pair);
        if (share > most) {
          best = pair;
          most = share;
        }
      }
    }
    return best;
  }

  /**
   * Whether a swap is all that is wrong with a frame, and its values tell what they would have
   * been.
   */
  boolean canUndo(double[] frame, Faults faults) {
    BitSet pair = faults.swapped();
    if (pair.isEmpty() || !faults.electrodes().isEmpty() || !faults.singles().isEmpty()) {
      return false;
    }
    // Only between neighbours of a ring does the order of the electrodes settle every sign.
    int gap = pair.length() - 1 - pair.nextSetBit(0);
    boolean neighbours = wiring.protocol.isAdjacent() && (gap == 1 || gap == wiring.electrodes - 1);
    return (neighbours || !areMagnitudes(coordinates.of(frame, 0)))
        && determined.get(pair, () -> isDetermined(pair));
  }

  /** The coordinates of one part of a frame, with its leads put back. */
  double[] undone(double[] y, int part, BitSet pair) {
    double[] values = values(y, part);
    if (areMagnitudes(y)) {
      double[] model = swappedModels.get(pair, () -> mapped(coordinates.model, pair));
      Arrays.setAll(values, c -> Math.copySign(values[c], model[c]));
    }
    return exchanged(values, part, pair);
  }

  /** Their deviations. Each value is a sum of about four others, which have some relative error. */
  double[] deviations(double[] y, double[] undone, int part, double error) {
    double[] before = values(y, part);
    double[] after = values(undone, part);
    IntToDoubleFunction size =
        c -> Math.hypot(Math.hypot(before[c], after[c]), coordinates.typical);
    return Vectors.of(
        y.length, c -> 2 * error * size.applyAsDouble(c) * coordinates.slope(c, undone[c], part));
  }

  private boolean areMagnitudes(double[] y) {
    return coordinates.parts == 1
        && !coordinates.straight
        && Arrays.equals(y, coordinates.unsigned(y));
  }

  private double[] values(double[] y, int part) {
    return Vectors.of(y.length, c -> coordinates.value(c, y[c], part));
  }

  private double[] exchanged(double[] values, int part, BitSet pair) {
    double[] mapped = mapped(values, pair);
    return Vectors.of(mapped.length, c -> coordinates.coordinate(c, mapped[c], part));
  }

  /** The signed values under a swap. Driven ones may be saturated, so no others rest on them. */
  private double[] mapped(double[] values, BitSet pair) {
    double[] mapped = values.clone();
    for (BitSet ignored : Stream.of(wiring.blank, wiring.unjudged).distinct().toList()) {
      Observation seen = Observation.of(wiring.protocol, Vectors.masked(values, ignored));
      MeasurementMatrix matrix = seen.protocol().leastSquares().solution(seen);
      double[] before = wiring.centred(wiring.protocol.valuesOf(matrix));
      double[] after = wiring.centred(permuted(pair).valuesOf(matrix));
      // Potentials keep their ground.
      for (int c : Sets.minus(wiring.on(pair), ignored).stream().toArray()) {
        mapped[c] = after[c] + (coordinates.straight ? values[c] - before[c] : 0);
      }
    }
    return mapped;
  }

  /** Whether the channels tell what the swapped ones would be, for an arbitrary body. */
  private boolean isDetermined(BitSet pair) {
    MeasurementMatrix arbitrary = AdjacentMatrices.arbitrary(wiring.electrodes);
    double[] expected = wiring.centred(permuted(pair).valuesOf(arbitrary));
    double[] found = mapped(wiring.centred(wiring.protocol.valuesOf(arbitrary)), pair);
    return IntStream.range(0, wiring.size)
        .allMatch(c -> wiring.unjudged.get(c) || Math.abs(found[c] - expected[c]) < 1e-6);
  }

  private Protocol permuted(BitSet pair) {
    int m = wiring.electrodes;
    int sum = pair.stream().sum();
    UnaryOperator<ElectrodePattern> swap =
        own -> ElectrodePattern.of(Vectors.of(m, e -> own.at(pair.get(e) ? sum - e : e)));
    UnaryOperator<Channel> both =
        own ->
            pair.stream().anyMatch(own::uses)
                ? new Channel(swap.apply(own.currents()), swap.apply(own.weights()))
                : own;
    return permuted.get(
        pair, () -> new Protocol(m, wiring.protocol.channels().stream().map(both).toList()));
  }

  /** The share of a swap's marks that a change has; 0 if it would leave few. */
  private double matching(double[] change, double[] marks, BitSet pair) {
    // A swap may move the ground of each drive's potentials.
    double[] misses = Vectors.masked(MathArrays.ebeSubtract(change, marks), wiring.unjudged);
    for (int[] drive : wiring.potentials) {
      double ground = Robust.median(drive, c -> misses[c] / coordinates.slope(c));
      Arrays.stream(drive).forEach(c -> marks[c] += ground * coordinates.slope(c));
    }
    int marked = 0;
    int matched = 0;
    for (int c : Sets.minus(wiring.on(pair), wiring.unjudged).stream().toArray()) {
      if (Math.max(Math.abs(marks[c]), Math.abs(change[c])) > MARKED) {
        marked++;
        matched += Math.abs(change[c] - marks[c]) < (Math.abs(marks[c]) + MARKED) / 4 ? 1 : 0;
      }
    }
    return marked < wiring.electrodes / 2 ? 0 : matched / (double) marked;
  }

  /** The pairs among the electrodes with the largest marks; none if the change has few. */
  private List<BitSet> candidates(double[] change) {
    int m = wiring.electrodes;
    BitSet plain =
        Sets.where(change.length, c -> wiring.unjudged.get(c) || !(Math.abs(change[c]) > MARKED));
    int marks = change.length - plain.cardinality();
    if (marks < m / 2 || m > LeastSquares.MOST_ELECTRODES) {
      return List.of();
    }
    List<int[]> own = IntStream.range(0, m).mapToObj(e -> wiring.channelsOf(e, plain)).toList();
    // A swap moves far more than one electrode's channels.
    if (own.stream().anyMatch(marked -> marks - marked.length < m / 4)) {
      return List.of();
    }
    double[] sizes =
        Vectors.of(m, e -> Arrays.stream(own.get(e)).mapToDouble(c -> Math.abs(change[c])).sum());
    int[] most = Robust.sorted(IntStream.range(0, m), e -> -sizes[e]);
    List<BitSet> pairs = new ArrayList<>();
    for (int i = 0; i < Math.min(m, CANDIDATES); i++) {
      for (int j = 0; j < i; j++) {
        pairs.add(Sets.of(IntStream.of(most[i], most[j])));
      }
    }
    return pairs;
  }
}
