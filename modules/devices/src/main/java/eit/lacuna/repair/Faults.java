package eit.lacuna.repair;

import java.util.BitSet;

/**
 * What fails at one time. The sets are never changed.
 *
 * @param singles channels that fail by themselves
 * @param swapped none, or the two electrodes whose leads have changed places
 */
record Faults(BitSet electrodes, BitSet singles, BitSet swapped) {
  static final Faults NONE = new Faults(new BitSet(), new BitSet());

  Faults(BitSet electrodes, BitSet singles) {
    this(electrodes, singles, new BitSet());
  }

  static Faults of(Spell spell) {
    return new Faults(Sets.of(spell.electrode().stream()), Sets.of(spell.channel().stream()));
  }

  boolean isEmpty() {
    return electrodes.isEmpty() && singles.isEmpty() && swapped.isEmpty();
  }

  Faults and(Faults other) {
    return new Faults(
        Sets.union(electrodes, other.electrodes),
        Sets.union(singles, other.singles),
        Sets.union(swapped, other.swapped));
  }

  /** The electrodes that fail or are swapped. */
  BitSet leads() {
    return Sets.union(electrodes, swapped);
  }
}
