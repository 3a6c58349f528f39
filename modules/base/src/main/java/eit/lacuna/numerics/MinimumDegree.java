package eit.lacuna.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Orders a small part of a graph by exact minimum degree, counting neighbours outside it too. */
final class MinimumDegree {
  private MinimumDegree() {}

  static int[] order(Graph graph, int[] part) {
    int n = part.length;
    BitSet[] adjacent = adjacency(graph, part);
    int[] degree = Arrays.stream(adjacent).mapToInt(BitSet::cardinality).toArray();
    int[] order = new int[n];
    for (int step = 0; step < n; step++) {
      int pivot = 0;
      for (int v = 1; v < n; v++) {
        pivot = degree[v] < degree[pivot] ? v : pivot;
      }
      order[step] = part[pivot];
      degree[pivot] = Integer.MAX_VALUE;
      BitSet clique = adjacent[pivot];
      for (int v = clique.nextSetBit(0); v >= 0 && v < n; v = clique.nextSetBit(v + 1)) {
        adjacent[v].or(clique);
        adjacent[v].clear(v);
        adjacent[v].clear(pivot);
        degree[v] = adjacent[v].cardinality();
      }
    }
    return order;
  }

  /** Each vertex's neighbours, with the part numbered first and its surroundings after it. */
  private static BitSet[] adjacency(Graph graph, int[] part) {
    Map<Integer, Integer> local = new HashMap<>(8 * part.length);
    for (int v : part) {
      local.put(v, local.size());
    }
    BitSet[] adjacent = new BitSet[part.length];
    for (int i = 0; i < part.length; i++) {
      adjacent[i] = new BitSet(3 * part.length);
      for (int at = graph.start()[part[i]]; at < graph.start()[part[i] + 1]; at++) {
        adjacent[i].set(local.computeIfAbsent(graph.neighbour()[at], v -> local.size()));
      }
    }
    return adjacent;
  }
}
