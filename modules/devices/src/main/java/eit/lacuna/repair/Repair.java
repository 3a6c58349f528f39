package eit.lacuna.repair;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * A recording's faults, and its frames with the spoilt values restored. docs/repair.md has the
 * method.
 *
 * <p>The frames are read once to find the faults, and again when they are asked for, so memory does
 * not grow with their number. All methods may be called from many threads.
 */
public final class Repair {
  /** With fewer frames than this, only gross faults are found. */
  public static final int LEAST_FRAMES = 8;

  /** The prior of more electrodes would take minutes and gigabytes. */
  public static final int MOST_ELECTRODES = 96;

  private final Signals signals;
  private final List<RawFrames> like;
  private final FrameJudge judge;
  private final FaultSearch search;
  private final Timeline timeline;

  /** What nothing is learnt from, beside the faults. */
  private final Timeline untrusted;

  private final List<Finding> faults;
  private final List<Finding> suspects = new ArrayList<>();
  private final Lazy<List<Restorer>> restorers = new Lazy<>();

  private Repair(RawFrames raw, Knowledge knowledge, Progress progress) {
    like = knowledge.like;
    int frames = raw.frames();
    int m = raw.protocol().electrodes();
    if (m > MOST_ELECTRODES) {
      throw new BadInputException(
          "the frames",
          "they are from " + m + " electrodes, and a repair takes up to " + MOST_ELECTRODES,
          "Name the failing ones with ‹bad-electrodes› when you image them.");
    }
    List<Spell> stated = knowledge.spells.stream().map(spell -> spell.within(frames, m)).toList();
    Body body = knowledge.body.orElseGet(() -> Body.disk(m));
    Predicate<RawFrames> unlike =
        other -> other.protocol().electrodes() != m || other.isComplex() != raw.isComplex();
    if (body.electrodes().size() != m || like.stream().anyMatch(unlike)) {
      throw new IllegalArgumentException(
          "the model and the other recordings must have "
              + m
              + " electrodes, and be real or complex alike");
    }
    signals = new Signals(raw, body);
    Faults bad = throughout(stated);
    judge = progress.during("Learning", () -> new FrameJudge(signals, bad.electrodes()));
    var review = new SpellReview(judge);
    try (Progress.Task task = progress.start("Finding faults", frames)) {
      search = new FaultSearch(judge, review, task);
    }
    timeline = search.faults;
    timeline.add(0, frames - 1, bad);
    search.suspects.addAll(GainSuspects.in(judge, timeline));
    stated.forEach(timeline::add);
    faults =
        Parallel.map(
            timeline.spells(),
            spell ->
                stated.stream().anyMatch(spell::overlaps)
                    ? new Finding(spell, Evidence.STATED, Double.NaN)
                    : review.finding(spell, timeline.at(spell.first())));

    untrusted = new Timeline(signals.wiring, frames);
    for (Finding doubt : search.suspects) {
      if (stated.stream().noneMatch(doubt.spell()::liesIn)) {
        suspects.add(doubt);
      }
      // A fault that the user has named may have begun earlier than they say.
      if (stated.stream().anyMatch(doubt.spell()::overlaps) && doubt.spell().length() < frames) {
        untrusted.add(doubt.spell());
      }
    }
    suspects.sort(Comparator.comparingInt(doubt -> doubt.spell().first()));
  }

  /**
   * Finds the faults of a recording.
   *
   * @param raw absolute voltages, not differences
   * @param knowledge what else is known
   * @param progress is told how far the search is
   * @return the faults; values are restored when they are asked for
   * @throws BadInputException if the frames hold no voltage at all
   */
  public static Repair of(RawFrames raw, Knowledge knowledge, Progress progress) {
    return new Repair(raw, knowledge, progress);
  }

  /**
   * Finds the faults of a recording of which nothing else is known.
   *
   * @param raw absolute voltages, not differences
   * @return the faults; values are restored when they are asked for
   * @throws BadInputException if the frames hold no voltage at all
   */
  public static Repair of(RawFrames raw) {
    return of(raw, Knowledge.NONE, Progress.NONE);
  }

  /**
   * What fails when.
   *
   * @return the spells by their first frames; none for a sound recording
   */
  public List<Spell> spells() {
    return faults.stream().map(Finding::spell).toList();
  }

  /** {@return the {@link #spells}, each with the evidence that no body could have produced it} */
  public List<Finding> faults() {
    return faults;
  }

  /** {@return what looks like a fault but could be the body, and so stays as it was measured} */
  public List<Finding> suspects() {
    return List.copyOf(suspects);
  }

  /** {@return how many values of all frames are replaced; a complex one counts once} */
  public long replacedValues() {
    return IntStream.range(0, raw().frames())
        .mapToLong(t -> signals.wiring.spoilt(timeline.at(t)).cardinality())
        .sum();
  }

  /** {@return the frames at which all values change by one factor, with that factor} */
  public SortedMap<Integer, Double> gainChanges() {
    return Collections.unmodifiableSortedMap(search.gainChanges);
  }

  /** {@return whether most values have reciprocals; without them fewer faults can be proven} */
  public boolean hasReciprocalPairs() {
    return 2 * judge.witnesses.pairs > judge.witnesses.count;
  }

  /**
   * The recording as it was given.
   *
   * @return its frames
   */
  public RawFrames raw() {
    return signals.raw;
  }

  /**
   * How much the values of electrodes and channels that never work are worth.
   *
   * @return the expected error of their changes over the size of these, where 1 is no better than a
   *     constant; empty if every channel is sound at some time
   */
  public OptionalDouble guessError() {
    return guesser().mapToDouble(own -> own.error).filter(Double::isFinite).findAny();
  }

  /**
   * The channels whose values are guesses, because they are sound in no frame.
   *
   * @return their places in the protocol
   */
  public IntStream neverSound() {
    return guesser().flatMapToInt(guesser -> guesser.unseen.stream());
  }

  /**
   * A frame of the recording.
   *
   * @param frame counted from 0
   * @return its sound values exactly as they were, and the others restored
   */
  public RepairedFrame frame(int frame) {
    double[] values = signals.raw.values(frame);
    Faults found = timeline.at(frame);
    BitSet spoilt = signals.wiring.spoilt(found);
    double[] errors = new double[values.length];
    if (spoilt.isEmpty()) {
      return new RepairedFrame(values, errors, spoilt);
    }
    double[][] y = new double[signals.coordinates.parts][];
    double[][] deviations = new double[y.length][signals.wiring.size];
    for (int part = 0; part < y.length; part++) {
      y[part] = signals.coordinates.of(values, part);
      if (judge.swaps.canUndo(values, found)) {
        double[] undone = judge.swaps.undone(y[part], part, found.swapped());
        deviations[part] =
            judge.swaps.deviations(y[part], undone, part, judge.calibration.typicalError());
        y[part] = undone;
      } else if (signals.wiring.bears(found) && !restorers().isEmpty()) {
        deviations[part] = restorers().get(part).restore(y[part], found);
      } else {
        Arrays.fill(y[part], Double.NaN);
      }
    }
    spoilt.stream().forEach(c -> signals.coordinates.put(c, y, deviations, values, errors));
    return new RepairedFrame(values, errors, spoilt);
  }

  private Faults throughout(List<Spell> spells) {
    return spells.stream()
        .filter(spell -> spell.length() == raw().frames())
        .map(Faults::of)
        .reduce(Faults.NONE, Faults::and);
  }

  private Stream<Guesser> guesser() {
    return faults.isEmpty()
        ? Stream.empty()
        : restorers().stream().limit(1).flatMap(first -> first.guesser.stream());
  }

  /** One for each part; none if no frame can be restored. */
  private List<Restorer> restorers() {
    return restorers.get(
        () -> IntStream.range(0, signals.coordinates.parts).boxed().flatMap(this::learn).toList());
  }

  private Stream<Restorer> learn(int part) {
    List<double[]> frames = new ArrayList<>();
    List<Faults> spoilt = new ArrayList<>();
    for (int t : signals.sample) {
      Faults found = timeline.at(t).and(untrusted.at(t));
      double[] values = raw().values(t);
      double[] y = signals.coordinates.of(values, part);
      if (signals.wiring.bears(found)) {
        boolean undone = judge.swaps.canUndo(values, found);
        frames.add(undone ? judge.swaps.undone(y, part, found.swapped()) : y);
        spoilt.add(undone ? Faults.NONE : found);
      }
    }
    List<List<double[]>> others =
        like.stream()
            .filter(other -> other.frames() > 0)
            .map(other -> sampleOf(other, part))
            .toList();
    return frames.isEmpty()
        ? Stream.empty()
        : Stream.of(new Restorer(signals, frames, spoilt, others));
  }

  /** A sample of another recording, in the coordinates of this one. */
  private List<double[]> sampleOf(RawFrames other, int part) {
    UnaryOperator<double[]> take = signals.raw.protocol().takingFrom(other.protocol());
    int size = other.protocol().size();
    List<double[]> sample = new ArrayList<>();
    for (int t : Signals.sampleOf(other)) {
      double[] values = other.values(t);
      double[] taken = take.apply(Arrays.copyOf(values, size));
      if (other.isComplex()) {
        taken = ArrayUtils.addAll(taken, take.apply(Arrays.copyOfRange(values, size, 2 * size)));
      }
      sample.add(signals.coordinates.of(taken, part));
    }
    return sample;
  }
}
