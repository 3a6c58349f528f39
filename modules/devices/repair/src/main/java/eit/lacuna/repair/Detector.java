package eit.lacuna.repair;

import eit.lacuna.support.Memo;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the likeliest explanation of one frame: which electrodes and channels fail, and how large a
 * new change in the body is.
 */
final class Detector {
  /** A frame is expected if its squared distance per value is below this. */
  private static final double EXPECTED = 3;

  /** What a new change in the body could explain is put down to at most so many electrodes. */
  private static final int MOST_SUBTLE = 2;

  /** The relative sizes of the new changes in the body that a frame may show. */
  private static final List<Prior.Novelty> NOVELTIES =
      List.of(Prior.Novelty.anywhere(0.03), Prior.Novelty.anywhere(0.3));

  /**
   * In −2 log likelihood. An object must fit clearly better, or it would excuse a drift of gain.
   */
  private static final double OBJECT_PENALTY = 160;

  private final Wiring wiring;
  private final double[] level;
  private final Faults standing;
  private final Search.Limits limits;
  private final List<Prior.Novelty> novelties;
  private final Function<Prior.Novelty, Hypothesis> hypotheses;

  /**
   * What a frame shows.
   *
   * @param evidence for each electrode and then each channel, its departure over that at which it
   *     counts as failing; infinite if it has no values
   * @param completed the frame with the expected values in place of the spoilt ones
   * @param scale by how much the rest of the frame departs more than expected
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Verdict(Faults faults, double[] evidence, double[] completed, double scale) {}

  /**
   * A detector.
   *
   * @param standing what fails in every frame
   * @param novel whether a frame may show a new change in the body
   * @param hypothesis of the deviation from the level, given such a change
   */
  Detector(
      Wiring wiring,
      double[] level,
      Faults standing,
      Search.Limits limits,
      boolean novel,
      Function<Prior.Novelty, Hypothesis> hypothesis) {
    this.wiring = wiring;
    this.level = level;
    this.standing = standing;
    this.limits = limits;
    novelties = novel ? NOVELTIES : List.of();
    var made = new Memo<Prior.Novelty, Hypothesis>();
    hypotheses = novelty -> made.get(novelty, () -> hypothesis.apply(novelty));
  }

  /** A detector with a single distribution of mean 0. */
  static Detector of(Signals signals, Faults standing, Search.Limits limits, Gaussian sound) {
    return new Detector(
        signals.wiring,
        new double[signals.wiring.size],
        standing,
        limits,
        false,
        unused -> new Hypothesis(signals, sound, sound));
  }

  Verdict judge(double[] coordinates) {
    double[] frame = MathArrays.ebeSubtract(coordinates, level);
    BitSet absent = Sets.where(frame.length, c -> !Double.isFinite(frame[c]));
    BitSet ignored = Sets.union(wiring.unjudged, wiring.on(standing.electrodes()));
    Faults known = standing.and(wiring.explain(absent, ignored));
    if (!wiring.bears(known)) {
      return new Verdict(
          known, certain(known, new double[wiring.electrodes + wiring.size]), coordinates, 1);
    }
    Hypothesis.View first = hypotheses.apply(Prior.Novelty.NONE).view(frame, known);
    Search best =
        first.fit.surprise() < EXPECTED
            ? Search.from(first, limits, wiring.electrodes)
            : unexpected(frame, first);
    return new Verdict(
        best.view.faults,
        certain(known, best.evidence()),
        MathArrays.ebeAdd(best.view.fit.values, level),
        best.view.scale());
  }

  /** Weighs faults against new changes in the body, and both together. */
  private Search unexpected(double[] frame, Hypothesis.View first) {
    List<Hypothesis.View> novel =
        novelties.stream()
            .map(novelty -> hypotheses.apply(novelty).view(frame, first.faults))
            .toList();
    boolean explicable = novel.stream().anyMatch(view -> view.fit.surprise() < 1);
    Search best = Search.from(first, limits, explicable ? MOST_SUBTLE : wiring.electrodes);
    for (Hypothesis.View start : novel) {
      double least = Search.cost(best.view);
      if (Search.cost(start) < least
          || (best.view.fit.surprise() > EXPECTED
              && Search.cost(start.instead(best.view.faults)) < least)) {
        best = likelier(best, Search.from(start, limits, wiring.electrodes));
      }
    }
    // An object next to an electrode changes little but that electrode's values.
    for (int e :
        explicable
            ? Sets.minus(best.view.faults.electrodes(), first.faults.electrodes()).stream()
                .toArray()
            : new int[0]) {
      Hypothesis.View start =
          hypotheses
              .apply(new Prior.Novelty(NOVELTIES.get(0).size(), OptionalInt.of(e)))
              .view(frame, first.faults);
      best =
          Search.cost(start) + OBJECT_PENALTY < Search.cost(best.view)
              ? likelier(best, Search.from(start, limits, MOST_SUBTLE))
              : best;
    }
    return best;
  }

  private static Search likelier(Search one, Search other) {
    return Search.cost(other.view) < Search.cost(one.view) ? other : one;
  }

  private double[] certain(Faults known, double[] evidence) {
    known.electrodes().stream().forEach(e -> evidence[e] = Double.POSITIVE_INFINITY);
    known.singles().stream()
        .forEach(c -> evidence[wiring.electrodes + c] = Double.POSITIVE_INFINITY);
    return evidence;
  }
}
