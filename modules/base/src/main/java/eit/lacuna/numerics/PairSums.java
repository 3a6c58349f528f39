package eit.lacuna.numerics;

import java.util.Arrays;

/**
 * Sums of values that belong to unordered pairs of indices.
 *
 * <p>Terms are only noted as they come. A hash table of all pairs would miss the processor's cache
 * at every term, so {@link #merge} first deals them into groups by their lower index.
 */
final class PairSums {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;
  private static final int TERMS_PER_GROUP = 2048;

  private long[] pairs = new long[128];
  private double[] sums = new double[pairs.length];
  private int count;
  private int largestLow;

  /** Adds a value to the sum of a pair; neither index may be negative. */
  void add(int i, int j, double value) {
    if (count == pairs.length) {
      pairs = Arrays.copyOf(pairs, 2 * count + 1);
      sums = Arrays.copyOf(sums, pairs.length);
    }
    int low = Math.min(i, j);
    largestLow = Math.max(largestLow, low);
    pairs[count] = ((long) low << Integer.SIZE) | Math.max(i, j);
    sums[count++] = value;
  }

  /** Gives each pair one place, with its terms summed in the order they came; tells how many. */
  int merge() {
    int[] ends = group();
    int kept = 0;
    int[] slots = {};
    for (int group = 0, from = 0; group < ends.length; from = ends[group++]) {
      if (2L * (ends[group] - from) > slots.length) {
        slots = new int[4 * Integer.highestOneBit(ends[group] - from)];
      }
      kept = merge(from, ends[group], kept, slots);
    }
    count = kept;
    return count;
  }

  int low(int place) {
    return (int) (pairs[place] >>> Integer.SIZE);
  }

  int high(int place) {
    return (int) pairs[place];
  }

  double sum(int place) {
    return sums[place];
  }

  /** Sorts the terms stably by the leading bits of their lower index; tells where groups end. */
  private int[] group() {
    int shift = 0;
    while ((largestLow >>> shift) > count / TERMS_PER_GROUP) {
      shift++;
    }
    if ((largestLow >>> shift) == 0) {
      return new int[] {count};
    }
    int[] next = new int[(largestLow >>> shift) + 2];
    for (int at = 0; at < count; at++) {
      next[(low(at) >>> shift) + 1]++;
    }
    for (int group = 1; group < next.length; group++) {
      next[group] += next[group - 1];
    }
    long[] groupedPairs = new long[count];
    double[] groupedSums = new double[count];
    for (int at = 0; at < count; at++) {
      int place = next[low(at) >>> shift]++;
      groupedPairs[place] = pairs[at];
      groupedSums[place] = sums[at];
    }
    pairs = groupedPairs;
    sums = groupedSums;
    return next;
  }

  /**
   * Merges the terms in [from, to) into the places from {@code first} on, and tells where those
   * end. A slot holds a place plus one, and counts as free if that belongs to an earlier group.
   */
  private int merge(int from, int to, int first, int[] slots) {
    int mask = slots.length - 1;
    int kept = first;
    for (int at = from; at < to; at++) {
      long pair = pairs[at];
      int slot = (int) ((pair * GOLDEN) >>> Long.numberOfLeadingZeros(mask));
      while (slots[slot] > first && pairs[slots[slot] - 1] != pair) {
        slot = (slot + 1) & mask;
      }
      if (slots[slot] > first) {
        sums[slots[slot] - 1] += sums[at];
      } else {
        pairs[kept] = pair;
        sums[kept] = sums[at];
        slots[slot] = ++kept;
      }
    }
    return kept;
  }
}
