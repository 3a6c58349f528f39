package eit.lacuna.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** An immutable list of points, segments, triangles or tetrahedra, each given by its nodes. */
public final class Simplices {
  private final int corners;
  private final int[] nodes;

  /**
   * Copies {@code nodes}, which lists {@code corners} node indices for one simplex after another.
   */
  public Simplices(int corners, int... nodes) {
    if (corners < 1 || corners > 4 || nodes.length % corners != 0) {
      throw new IllegalArgumentException(
          nodes.length + " nodes do not make simplices of " + corners + " corners");
    }
    this.corners = corners;
    this.nodes = nodes.clone();
  }

  /** The number of simplices. */
  public int count() {
    return nodes.length / corners;
  }

  /** The number of corners of each. */
  public int corners() {
    return corners;
  }

  /** The node at one corner of one simplex. */
  public int node(int simplex, int corner) {
    return nodes[simplex * corners + corner];
  }

  /** The nodes in use, each once, ascending. */
  public IntStream distinctNodes() {
    return nodes().collect(BitSet::new, BitSet::set, BitSet::or).stream();
  }

  /** The corners of one simplex after another. */
  IntStream nodes() {
    return Arrays.stream(nodes);
  }

  /** Some of these simplices. */
  Simplices select(IntStream chosen) {
    return new Simplices(
        corners,
        chosen.flatMap(i -> Arrays.stream(nodes, i * corners, (i + 1) * corners)).toArray());
  }

  /** The same simplices with a new number for each node. */
  Simplices renumbered(int[] numbers) {
    return new Simplices(corners, nodes().map(node -> numbers[node]).toArray());
  }

  /** Numbers the different simplices in order of first appearance, and gives each its number. */
  int[] distinctIndices() {
    int[] sorted = nodes.clone();
    int[] indices = new int[count()];
    // Simplices with the same hash are chained, and only those are compared.
    int[] chain = new int[2 * Integer.highestOneBit(count() | 1)];
    Arrays.fill(chain, -1);
    int[] next = new int[count()];
    int distinct = 0;
    for (int i = 0; i < indices.length; i++) {
      int from = i * corners;
      Arrays.sort(sorted, from, from + corners);
      int hash = 0;
      for (int at = from; at < from + corners; at++) {
        hash = (hash ^ sorted[at]) * 0x9e3779b1;
        hash ^= hash >>> 15;
      }
      int slot = hash & (chain.length - 1);
      int twin = chain[slot];
      while (twin >= 0 && !sameNodes(sorted, from, twin * corners)) {
        twin = next[twin];
      }
      if (twin >= 0) {
        indices[i] = indices[twin];
      } else {
        indices[i] = distinct++;
        next[i] = chain[slot];
        chain[slot] = i;
      }
    }
    return indices;
  }

  /** Each simplex once, given the {@link #distinctIndices}. */
  Simplices distinct(int[] indices) {
    int[] kept = new int[(Arrays.stream(indices).max().orElse(-1) + 1) * corners];
    for (int i = indices.length - 1; i >= 0; i--) {
      System.arraycopy(nodes, i * corners, kept, indices[i] * corners, corners);
    }
    return new Simplices(corners, kept);
  }

  /** The simplices that occur exactly once. */
  Simplices unpaired() {
    int[] indices = distinctIndices();
    int[] occurrences = new int[indices.length];
    for (int index : indices) {
      occurrences[index]++;
    }
    return select(IntStream.range(0, indices.length).filter(i -> occurrences[indices[i]] == 1));
  }

  private boolean sameNodes(int[] sorted, int first, int second) {
    for (int corner = 0; corner < corners; corner++) {
      if (sorted[first + corner] != sorted[second + corner]) {
        return false;
      }
    }
    return true;
  }

  /** All facets of some of these simplices. */
  Simplices facets(IntStream chosen) {
    int[] members = chosen.toArray();
    int each = corners * (corners - 1);
    int[] facets = new int[members.length * each];
    // Going round a simplex's corners, each run of all but one of them is another facet.
    for (int i = 0; i < members.length; i++) {
      for (int at = 0; at < each; at += corners) {
        System.arraycopy(nodes, members[i] * corners, facets, i * each + at, corners);
      }
    }
    return new Simplices(corners - 1, facets);
  }
}
