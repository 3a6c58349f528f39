package eit.lacuna.repair;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What fails at one time. The sets are never changed.
 *
 * @param singles channels that fail by themselves
 */
record Faults(BitSet electrodes, BitSet singles) {
  static final Faults NONE = new Faults(new BitSet(), new BitSet());

  static Faults ofElectrodes(IntStream electrodes) {
    return new Faults(Sets.of(electrodes), new BitSet());
  }

  boolean isEmpty() {
    return electrodes.isEmpty() && singles.isEmpty();
  }

  Faults and(Faults other) {
    return new Faults(Sets.union(electrodes, other.electrodes), Sets.union(singles, other.singles));
  }
}
