package eit.lacuna.repair;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sets of electrodes or channels; no argument is changed. */
final class Sets {
  private Sets() {}

  static BitSet of(IntStream members) {
    return members.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  static BitSet where(int count, IntPredicate test) {
    var set = new BitSet(count);
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        set.set(i);
      }
    }
    return set;
  }

  static BitSet union(BitSet a, BitSet b) {
    BitSet set = copy(a);
    set.or(b);
    return set;
  }

  static BitSet minus(BitSet a, BitSet b) {
    BitSet set = copy(a);
    set.andNot(b);
    return set;
  }

  /** Members that follow one another, with both ends included. */
  record Run(int first, int last) {}

  static List<Run> runs(BitSet set) {
    return set.stream()
        .filter(i -> i == 0 || !set.get(i - 1))
        .mapToObj(i -> new Run(i, set.nextClearBit(i) - 1))
        .toList();
  }

  /** {@link BitSet#clone} trims its original, which other threads may be reading. */
  private static BitSet copy(BitSet a) {
    var set = new BitSet();
    set.or(a);
    return set;
  }
}
