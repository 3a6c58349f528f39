package eit.lacuna.repair;

import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The expected values of spoilt channels, given the sound ones, for one part of the values. */
final class Restorer {
  private static final int LIKE_RANK = 24;

  /** If this share of the frames is sound, the others are not needed. */
  private static final double ENOUGH = 0.2;

  /** An electrode that is absent from more frames than this would spoil its own model. */
  private static final double OFTEN = 0.1;

  /** Present if some measured channel is sound in no frame. */
  final Optional<Guesser> guesser;

  private final Wiring wiring;
  private final BitSet absent;
  private final FrameDistribution model;

  /**
   * Learns from a sample.
   *
   * @param own its coordinates as they were measured
   * @param faults of each of its frames
   * @param like samples of other recordings of the same body
   */
  Restorer(Signals signals, List<double[]> own, List<Faults> faults, List<List<double[]>> like) {
    wiring = signals.wiring;
    int count = own.size();
    List<double[]> frames =
        Parallel.mapRange(
            count,
            t ->
                Vectors.masked(own.get(t), Sets.union(wiring.blank, wiring.spoilt(faults.get(t)))));
    absent = Sets.where(wiring.size, c -> Robust.column(frames, c).noneMatch(Double::isFinite));
    Prior prior = signals.prior;
    for (List<double[]> other : like) {
      prior =
          prior.with(
              Subspace.factor(Robust.deviations(other, c -> !wiring.unjudged.get(c)), LIKE_RANK));
    }
    List<double[]> sound = new ArrayList<>();
    Map<BitSet, List<double[]>> spoilt = new LinkedHashMap<>();
    for (int t = 0; t < count; t++) {
      double[] frame = frames.get(t);
      if (IntStream.range(0, frame.length)
          .allMatch(c -> absent.get(c) || Double.isFinite(frame[c]))) {
        sound.add(frame);
      } else {
        spoilt.computeIfAbsent(unknown(faults.get(t)), unused -> new ArrayList<>()).add(frame);
      }
    }
    boolean enough =
        spoilt.isEmpty() || sound.size() >= Math.max(Repair.LEAST_FRAMES, ENOUGH * count);
    model = new FrameDistribution(prior, absent, enough ? sound : imputed(frames, prior), spoilt);
    BitSet unseen = Sets.minus(absent, wiring.blank);
    if (unseen.isEmpty()) {
      guesser = Optional.empty();
    } else {
      double[] base =
          like.isEmpty()
              ? new double[wiring.size]
              : Robust.means(like.stream().map(Robust::means).toList());
      List<double[]> completed =
          IntStream.range(0, count)
              .mapToObj(t -> model.asFamiliar(frames.get(t), unknown(faults.get(t))).values)
              .toList();
      guesser = Optional.of(new Guesser(wiring, unseen, prior, model, base, completed, own));
    }
  }

  /**
   * Restores a frame.
   *
   * @param frame its coordinates; the spoilt ones are replaced
   * @return the standard deviation of each that is spoilt
   */
  double[] restore(double[] frame, Faults faults) {
    Gaussian.Fit fit = model.complete(Vectors.masked(frame, faults.singles()), unknown(faults));
    double[] deviations = new double[frame.length];
    for (int c : wiring.spoilt(faults).stream().toArray()) {
      frame[c] = model.level[c] + fit.values[c];
      deviations[c] = fit.deviation(c);
    }
    guesser.ifPresent(prior -> prior.guess(fit.values, frame, deviations));
    return deviations;
  }

  private BitSet unknown(Faults faults) {
    return Sets.union(absent, wiring.on(faults.leads()));
  }

  /**
   * Whole frames from ones with gaps. Each electrode is filled in from the frames that have it, in
   * turn, as in imputation by chained equations.
   */
  private List<double[]> imputed(List<double[]> frames, Prior prior) {
    int count = frames.size();
    double[] means = Robust.means(frames);
    List<double[]> filled = new ArrayList<>(frames);
    filled.replaceAll(y -> Vectors.of(y.length, c -> Double.isFinite(y[c]) ? y[c] : means[c]));
    for (int turn = 0; turn < 2 * wiring.electrodes; turn++) {
      int[] own = wiring.channelsOf(turn % wiring.electrodes, absent);
      BitSet lacking =
          Sets.where(count, t -> Arrays.stream(own).allMatch(c -> Double.isNaN(frames.get(t)[c])));
      if (lacking.cardinality() > OFTEN * count && lacking.cardinality() < count) {
        BitSet unknown = Sets.union(absent, Sets.of(Arrays.stream(own)));
        List<double[]> spoilt = lacking.stream().mapToObj(filled::get).toList();
        List<double[]> others =
            IntStream.range(0, count).filter(t -> !lacking.get(t)).mapToObj(filled::get).toList();
        var theirs = new FrameDistribution(prior, absent, others, Map.of(unknown, spoilt));
        lacking.stream().forEach(t -> filled.set(t, theirs.filled(filled.get(t), unknown)));
      }
    }
    var all = new FrameDistribution(prior, absent, filled, Map.of());
    return frames.stream().map(frame -> all.filled(frame, absent)).toList();
  }
}
