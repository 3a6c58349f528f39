package eit.lacuna.repair;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recording's faults, and its frames with the spoilt values restored. docs/repair.md has the
 * method.
 *
 * <p>The frames are read once to find the faults, and again when they are asked for, so memory does
 * not grow with their number. All methods may be called from many threads.
 */
public final class Repair {
  /** With fewer frames than this, each is compared only with the physical prior. */
  public static final int LEAST_FRAMES = FrameDistribution.LEAST_FRAMES;

  private final Signals signals;
  private final Knowledge knowledge;
  private final Examination examination;
  private final Timeline timeline;
  private final List<Spell> spells;
  private @Nullable List<Restorer> restorers;

  private Repair(RawFrames raw, Knowledge knowledge, Progress progress) {
    this.knowledge = knowledge;
    int m = raw.protocol().electrodes();
    Body body = knowledge.body.orElseGet(() -> Body.disk(m));
    if (body.electrodes().size() != m
        || knowledge.bad.stream().anyMatch(e -> e < 0 || e >= m)
        || knowledge.like.stream()
            .anyMatch(
                other ->
                    other.protocol().electrodes() != m || other.isComplex() != raw.isComplex())) {
      throw new IllegalArgumentException(
          "the model, the bad electrodes and the other recordings must be for "
              + m
              + " electrodes, and real or complex alike");
    }
    signals = new Signals(raw, body);
    examination =
        progress.during(
            "Learning",
            () ->
                new Examination(
                    signals, Faults.ofElectrodes(knowledge.bad.stream().mapToInt(e -> e))));
    try (Progress.Task task = progress.start("Finding faults", raw.frames())) {
      timeline =
          new Timeline(
              signals.wiring, raw.frames(), frame -> examination.evidence(signals.at(frame)), task);
    }
    spells = timeline.spells();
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
    return spells;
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
   * Whether there were enough frames to compare them with one another.
   *
   * @return false if only faults were sought that no body could produce in a single frame
   */
  public boolean hasLearnt() {
    return examination.learns();
  }

  /**
   * How much the values of electrodes and channels that never work are worth.
   *
   * @return the expected error of their changes over the size of these, where 1 is no better than a
   *     constant; empty if every channel is sound at some time
   */
  public OptionalDouble guessError() {
    return guesser().mapToDouble(Guesser::error).filter(Double::isFinite).findAny();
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
   * The recording with its restored values in place, and no longer marked.
   *
   * @return frames that are restored when they are asked for
   */
  public RawFrames restored() {
    return RawFrames.of(
        raw().protocol(), raw().frames(), raw().isComplex(), frame -> frame(frame).values());
  }

  /**
   * A frame of the recording.
   *
   * @param frame counted from 0
   * @return its sound values exactly as they were, and the others restored
   */
  public RepairedFrame frame(int frame) {
    return restored(signals.raw.values(frame), timeline.at(frame));
  }

  /**
   * All frames of the recording.
   *
   * @return them in order; each is read when the stream comes to it
   */
  public Stream<RepairedFrame> stream() {
    return IntStream.range(0, signals.raw.frames()).mapToObj(this::frame);
  }

  /**
   * Repairs a further frame as it arrives, with what the recording has taught. The frame is judged
   * by itself, so a fault must be clearer than within the recording.
   *
   * @param values as in {@link RawFrames#values}
   * @return its sound values exactly as they were, and the others restored
   */
  public RepairedFrame next(double[] values) {
    double[] evidence = examination.evidence(signals.coordinates.of(values, 0));
    return restored(values.clone(), Timeline.ofOneFrame(signals.wiring, evidence));
  }

  private RepairedFrame restored(double[] values, Faults faults) {
    Wiring wiring = signals.wiring;
    BitSet spoilt = wiring.spoilt(faults);
    double[] errors = new double[values.length];
    if (!spoilt.isEmpty()) {
      int parts = signals.coordinates.parts;
      List<Restorer> own = wiring.bears(faults) ? restorers() : List.of();
      List<double[]> y =
          IntStream.range(0, own.size())
              .mapToObj(part -> signals.coordinates.of(values, part))
              .toList();
      List<double[]> deviations =
          IntStream.range(0, own.size())
              .mapToObj(part -> own.get(part).restore(y.get(part), faults))
              .toList();
      double[] value = new double[parts];
      double[] deviation = new double[parts];
      spoilt.stream()
          .forEach(
              c -> {
                Arrays.setAll(value, part -> own.isEmpty() ? Double.NaN : y.get(part)[c]);
                Arrays.setAll(
                    deviation,
                    part -> Double.isNaN(value[part]) ? Double.NaN : deviations.get(part)[c]);
                signals.coordinates.put(c, value, deviation, values, errors);
              });
    }
    return new RepairedFrame(values, errors, spoilt);
  }

  private Stream<Guesser> guesser() {
    return spells.isEmpty()
        ? Stream.empty()
        : restorers().stream().limit(1).flatMap(first -> first.guesser.stream());
  }

  /** One for each part; none if no frame can be restored. */
  private synchronized List<Restorer> restorers() {
    if (restorers == null) {
      List<List<double[]>> others =
          knowledge.like.stream().map(this::sampleOf).filter(frames -> !frames.isEmpty()).toList();
      int[] usable =
          Arrays.stream(signals.sample).filter(t -> signals.wiring.bears(timeline.at(t))).toArray();
      restorers =
          IntStream.range(0, usable.length == 0 ? 0 : signals.coordinates.parts)
              .mapToObj(
                  part ->
                      new Restorer(
                          signals,
                          Arrays.stream(usable)
                              .mapToObj(t -> signals.coordinates.of(signals.raw.values(t), part))
                              .toList(),
                          Arrays.stream(usable).mapToObj(timeline::at).toList(),
                          others.stream()
                              .map(
                                  frames ->
                                      frames.stream()
                                          .map(values -> signals.coordinates.of(values, part))
                                          .toList())
                              .toList()))
              .toList();
    }
    return restorers;
  }

  /** A sample of another recording, in the order of this one's channels. */
  private List<double[]> sampleOf(RawFrames other) {
    UnaryOperator<double[]> take = signals.raw.protocol().takingFrom(other.protocol());
    int size = other.protocol().size();
    return Arrays.stream(Signals.sampleOf(other))
        .mapToObj(other::values)
        .map(
            values ->
                IntStream.range(0, signals.coordinates.parts)
                    .mapToObj(
                        part ->
                            take.apply(Arrays.copyOfRange(values, part * size, (part + 1) * size)))
                    .flatMapToDouble(Arrays::stream)
                    .toArray())
        .toList();
  }
}
