package eit.lacuna.repair;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What fails when. Faults may overlap, and are all added before it is shared between threads. */
final class Timeline {
  private final Wiring wiring;
  private final int frames;

  /** The frames in which each member of the three sets of {@link Faults} is there. */
  private final Map<Integer, BitSet> electrodes = new TreeMap<>();

  private final Map<Integer, BitSet> singles = new TreeMap<>();
  private final Map<Integer, BitSet> swapped = new TreeMap<>();

  Timeline(Wiring wiring, int frames) {
    this.wiring = wiring;
    this.frames = frames;
  }

  /** Adds faults from one frame to another, both included. */
  void add(int first, int last, Faults faults) {
    mark(electrodes, faults.electrodes(), first, last);
    mark(singles, faults.singles(), first, last);
    mark(swapped, faults.swapped(), first, last);
  }

  void add(Spell spell) {
    add(spell.first(), spell.last(), Faults.of(spell));
  }

  Faults at(int frame) {
    return new Faults(marked(electrodes, frame), marked(singles, frame), marked(swapped, frame));
  }

  /**
   * By their first frames. Frames of which too little is left make one spell, whatever the cause.
   */
  List<Spell> spells() {
    OptionalInt none = OptionalInt.empty();
    BitSet lost = Sets.where(frames, t -> !at(t).isEmpty() && !wiring.bears(at(t)));
    List<Spell> spells = new ArrayList<>();
    Sets.runs(lost)
        .forEach(run -> spells.add(new Spell(run.first(), run.last(), none, none, false)));
    for (int e = 0; e < wiring.electrodes; e++) {
      BitSet exchanged = swapped.getOrDefault(e, new BitSet());
      BitSet failing = Sets.minus(electrodes.getOrDefault(e, new BitSet()), exchanged);
      for (BitSet own : List.of(exchanged, failing)) {
        for (Sets.Run run : Sets.runs(Sets.minus(own, lost))) {
          spells.add(Spell.ofElectrode(run.first(), run.last(), e, true));
        }
      }
    }
    for (int c : singles.keySet()) {
      for (Sets.Run run : Sets.runs(Sets.minus(singles.getOrDefault(c, new BitSet()), lost))) {
        // A channel goes without saying while its electrode fails.
        if (IntStream.rangeClosed(run.first(), run.last())
            .anyMatch(t -> !wiring.on(at(t).leads()).get(c))) {
          spells.add(new Spell(run.first(), run.last(), none, OptionalInt.of(c), true));
        }
      }
    }
    spells.sort(Comparator.comparingInt(Spell::first));
    return spells;
  }

  private static void mark(Map<Integer, BitSet> when, BitSet members, int first, int last) {
    members.stream()
        .forEach(i -> when.computeIfAbsent(i, unused -> new BitSet()).set(first, last + 1));
  }

  private static BitSet marked(Map<Integer, BitSet> when, int frame) {
    var members = new BitSet();
    when.forEach((member, own) -> members.set(member, own.get(frame)));
    return members;
  }
}
