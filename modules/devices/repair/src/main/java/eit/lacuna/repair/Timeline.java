package eit.lacuna.repair;

import eit.lacuna.numerics.Parallel;
import eit.lacuna.support.Progress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What fails when. */
final class Timeline {
  /** One frame's evidence counts for at most so much, as a logarithm. */
  private static final double SUREST = 4;

  /** The cost of a change of state: by itself, a frame must have e² times the evidence. */
  private static final double SWITCH = 1;

  /** Single channels are many, and their evidence scatters more. */
  private static final double CHANNEL_SWITCH = 1.4;

  private static final int BATCH = 1024;

  private final Wiring wiring;
  private final int frames;

  /** The faults from each frame on at which they change. */
  private final NavigableMap<Integer, Faults> stretches = new TreeMap<>();

  /**
   * Follows each electrode and channel through a recording.
   *
   * @param evidence of a frame, as {@link Detector.Verdict#evidence}
   */
  Timeline(Wiring wiring, int frames, IntFunction<double[]> evidence, Progress.Task task) {
    this.wiring = wiring;
    this.frames = frames;
    NavigableMap<Integer, BitSet> switches = new TreeMap<>(Map.of(0, new BitSet()));
    List<Chain> chains =
        IntStream.range(0, wiring.electrodes + wiring.size)
            .mapToObj(
                suspect ->
                    new Chain(
                        suspect < wiring.electrodes ? SWITCH : CHANNEL_SWITCH,
                        frame ->
                            switches.computeIfAbsent(frame, unused -> new BitSet()).flip(suspect)))
            .toList();
    double[][] batch = new double[Math.min(BATCH, frames)][];
    for (int start = 0; start < frames; start += batch.length) {
      int first = start;
      int count = Math.min(batch.length, frames - first);
      Parallel.forRanges(
          count,
          16,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              batch[i] = evidence.apply(first + i);
              task.step();
            }
          });
      for (int i = 0; i < count; i++) {
        for (int suspect = 0; suspect < chains.size(); suspect++) {
          chains.get(suspect).take(first + i, batch[i][suspect]);
        }
      }
    }
    chains.forEach(Chain::end);
    var failing = new BitSet();
    switches.forEach(
        (frame, flipped) -> {
          failing.xor(flipped);
          stretches.put(frame, faultsOf(wiring, failing));
        });
  }

  /** What fails in a frame that stands by itself, where a single channel needs more evidence. */
  static Faults ofOneFrame(Wiring wiring, double[] evidence) {
    return faultsOf(
        wiring,
        Sets.where(
            evidence.length,
            i -> evidence[i] > (i < wiring.electrodes ? 1 : Math.exp(2 * CHANNEL_SWITCH))));
  }

  /** From a set of electrodes and then channels, numbered in one run. */
  static Faults faultsOf(Wiring wiring, BitSet suspects) {
    return new Faults(
        suspects.get(0, wiring.electrodes),
        suspects.get(wiring.electrodes, wiring.electrodes + wiring.size));
  }

  Faults at(int frame) {
    return Objects.requireNonNull(stretches.floorEntry(frame)).getValue();
  }

  /** By their first frames. */
  List<Spell> spells() {
    List<Spell> spells = new ArrayList<>();
    Map<List<Object>, Integer> open = new HashMap<>();
    stretches.forEach(
        (first, faults) -> {
          int last = Objects.requireNonNullElse(stretches.higherKey(first), frames) - 1;
          boolean restored = wiring.bears(faults);
          Stream.concat(
                  faults.electrodes().stream()
                      .mapToObj(
                          e ->
                              new Spell(
                                  first, last, OptionalInt.of(e), OptionalInt.empty(), restored)),
                  faults.singles().stream()
                      .mapToObj(
                          c ->
                              new Spell(
                                  first, last, OptionalInt.empty(), OptionalInt.of(c), restored)))
              .forEach(
                  spell -> {
                    List<Object> kind = List.of(spell.electrode(), spell.channel(), restored);
                    Integer before = open.get(kind);
                    if (before != null && spells.get(before).last() == first - 1) {
                      spells.set(
                          before,
                          new Spell(
                              spells.get(before).first(),
                              last,
                              spell.electrode(),
                              spell.channel(),
                              restored));
                    } else {
                      open.put(kind, spells.size());
                      spells.add(spell);
                    }
                  });
        });
    return spells.stream()
        .filter(spell -> spell.channel().stream().noneMatch(c -> isCovered(spell, c)))
        .toList();
  }

  /** Whether a channel is on an electrode that fails all through its spell. */
  private boolean isCovered(Spell spell, int channel) {
    return stretches.subMap(spell.first(), true, spell.last(), true).values().stream()
        .allMatch(faults -> wiring.on(faults.electrodes()).get(channel));
  }

  /**
   * Viterbi's algorithm for two states, in constant memory: once one state leads by the cost of a
   * switch, all frames that were undecided belong to it.
   */
  private static final class Chain {
    private static final double FAINTEST = Math.exp(-SUREST);

    /** A fault that grows slowly began where its evidence last rose above this, for some frames. */
    private static final double ONSET = 0.3;

    private static final int LEAST_RISE = 4;

    private final IntConsumer switchAt;
    private final double cost;
    private double lead;
    private boolean failing;
    private int undecided;

    /** The first of the latest frames that all had some evidence. */
    private int rising;

    Chain(double cost, IntConsumer switchAt) {
      this.cost = cost;
      lead = -cost;
      this.switchAt = switchAt;
    }

    void take(int frame, double evidence) {
      if (evidence == Double.POSITIVE_INFINITY) {
        // That a value is absent says nothing against those before it.
        end();
        undecided = frame;
      }
      lead =
          Math.max(-cost, Math.min(cost, lead))
              + (evidence > FAINTEST ? Math.min(SUREST, Math.log(evidence)) : -SUREST);
      if (!failing && lead > cost && undecided - rising >= LEAST_RISE) {
        undecided = rising;
      }
      if (Math.abs(lead) > cost) {
        end();
        undecided = frame + 1;
      }
      rising = failing || !(evidence > ONSET) ? frame + 1 : rising;
    }

    void end() {
      if (failing != lead > 0) {
        failing = !failing;
        switchAt.accept(undecided);
      }
    }
  }
}
