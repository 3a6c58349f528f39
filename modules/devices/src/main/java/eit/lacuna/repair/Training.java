package eit.lacuna.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Turns frames with faults into whole frames from which to learn.
 *
 * @param absent channels that no frame has
 */
record Training(Wiring wiring, Prior prior, BitSet absent) {
  /** If this share of the frames is sound, the others are not needed. */
  private static final double ENOUGH = 0.2;

  /** A channel that is absent from more frames than this would spoil its own model. */
  private static final double OFTEN = 0.1;

  private static final int MOST_CHAINED = 8;

  /** A frame with NaN on the channels that some faults spoil. */
  static double[] masked(double[] frame, BitSet spoilt) {
    double[] copy = frame.clone();
    spoilt.stream().forEach(c -> copy[c] = Double.NaN);
    return copy;
  }

  /**
   * The sound frames if there are enough. Otherwise all, in which each fault is filled in from the
   * frames that do not have it, in turn, as in imputation by chained equations.
   *
   * @param frames with NaN where they are spoilt
   * @return whole frames, in the order given
   */
  List<double[]> whole(List<double[]> frames) {
    BitSet ignored = Sets.union(absent, wiring.unjudged);
    Map<BitSet, Integer> counts = new LinkedHashMap<>();
    for (double[] frame : frames) {
      Faults faults = wiring.explain(gaps(frame), ignored);
      for (int e : faults.electrodes().stream().toArray()) {
        counts.merge(Sets.minus(wiring.on(Sets.of(IntStream.of(e))), absent), 1, Integer::sum);
      }
      faults.singles().stream()
          .forEach(c -> counts.merge(Sets.of(IntStream.of(c)), 1, Integer::sum));
    }
    List<BitSet> groups =
        counts.entrySet().stream()
            .filter(
                each -> each.getKey().cardinality() > 1 || each.getValue() > OFTEN * frames.size())
            .sorted(Comparator.comparingInt(each -> -each.getValue()))
            .map(Map.Entry::getKey)
            .toList();
    List<double[]> sound =
        frames.stream()
            .filter(frame -> groups.stream().noneMatch(group -> lacks(frame, group)))
            .toList();
    boolean enough =
        sound.size() >= Math.max(FrameDistribution.LEAST_FRAMES, ENOUGH * frames.size());
    List<double[]> gapped = enough ? sound : frames;
    double[] means = Robust.means(gapped);
    List<double[]> filled = gapped.stream().map(double[]::clone).toList();
    filled.forEach(
        frame -> Arrays.setAll(frame, c -> Double.isFinite(frame[c]) ? frame[c] : means[c]));
    if (gapped.stream().anyMatch(frame -> !Sets.minus(gaps(frame), ignored).isEmpty())) {
      List<BitSet> chained = enough ? List.of() : groups.stream().limit(MOST_CHAINED).toList();
      for (int round = 0; round < Math.min(2, chained.size()); round++) {
        chained.forEach(group -> refill(gapped, filled, group));
      }
      refillTheRest(gapped, filled, chained);
    }
    return filled;
  }

  private void refill(List<double[]> gapped, List<double[]> filled, BitSet group) {
    BitSet lacking = Sets.where(gapped.size(), t -> lacks(gapped.get(t), group));
    List<double[]> others =
        IntStream.range(0, filled.size())
            .filter(t -> !lacking.get(t))
            .mapToObj(filled::get)
            .toList();
    if (!others.isEmpty()) {
      BiConsumer<Integer, BitSet> filler = filler(others, filled, Sets.union(absent, group));
      lacking.stream().forEach(t -> filler.accept(t, group));
    }
  }

  private void refillTheRest(List<double[]> gapped, List<double[]> filled, List<BitSet> chained) {
    Map<Integer, BitSet> left = new LinkedHashMap<>();
    for (int t = 0; t < gapped.size(); t++) {
      double[] frame = gapped.get(t);
      BitSet gaps = Sets.minus(gaps(frame), absent);
      chained.stream().filter(group -> lacks(frame, group)).forEach(gaps::andNot);
      if (!gaps.isEmpty()) {
        left.put(t, gaps);
      }
    }
    if (!left.isEmpty()) {
      left.forEach(filler(filled, filled, absent));
    }
  }

  /** Learns from some frames, and then sets channels of a frame to their expected values. */
  private BiConsumer<Integer, BitSet> filler(
      List<double[]> teachers, List<double[]> filled, BitSet unknown) {
    Prior.Fitted physical = prior.fit(filled, unknown);
    FrameDistribution learnt = FrameDistribution.of(teachers, physical, physical.noise, absent);
    Gaussian given = learnt.predicting(physical.noise, 0, unknown);
    return (t, channels) -> {
      double[] frame = filled.get(t);
      double[] expected =
          given.complete(MathArrays.ebeSubtract(frame, learnt.level), channels).values;
      channels.stream().forEach(c -> frame[c] = learnt.level[c] + expected[c]);
    };
  }

  private boolean lacks(double[] frame, BitSet group) {
    BitSet judged = Sets.minus(group, wiring.unjudged);
    return 4 * judged.stream().filter(c -> Double.isNaN(frame[c])).count()
        >= 3L * Math.max(1, judged.cardinality());
  }

  private static BitSet gaps(double[] frame) {
    return Sets.where(frame.length, c -> !Double.isFinite(frame[c]));
  }
}
