package eit.lacuna.numerics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A light set of vertices whose removal cuts a graph into two sides of similar weight.
 *
 * <p>It is found on a coarsened graph and improved on every finer one by Fiduccia–Mattheyses moves.
 */
final class Separator {
  private static final byte CUT = 2;
  private static final int COARSEST = 60;
  private static final int STARTS = 5;
  private static final int PASSES = 12;
  private static final int PATIENCE = 200;
  private static final double LARGEST_SHARE = 0.6;

  private final Graph graph;
  private final byte[] side;
  private final int[] sideWeight = new int[3];
  private final GainQueue queue;

  /** The moves since the best state, each as 4 · vertex + its former side. */
  private final int[] undo;

  private int undoCount;

  private Separator(Graph graph, byte[] side) {
    this.graph = graph;
    this.side = side;
    this.queue = new GainQueue(graph.size());
    this.undo = new int[2 * graph.size()];
    for (int v = 0; v < graph.size(); v++) {
      sideWeight[side[v]] += graph.weight()[v];
    }
  }

  /** The vertices of one side, of the other, and of the separator of a graph with unit weights. */
  static int[][] split(Graph graph) {
    Separator best = find(graph, Math.max(2, 2 * graph.size() / COARSEST));
    int[][] parts = new int[3][];
    Arrays.setAll(parts, part -> new int[best.sideWeight[part]]);
    int[] filled = new int[3];
    for (int v = 0; v < graph.size(); v++) {
      parts[best.side[v]][filled[best.side[v]]++] = v;
    }
    return parts;
  }

  private static Separator find(Graph graph, int maxWeight) {
    if (graph.size() > COARSEST) {
      int[] image = new int[graph.size()];
      Graph coarse = graph.coarsened(image, maxWeight);
      if (coarse.size() < 0.9 * graph.size()) {
        byte[] coarseSide = find(coarse, maxWeight).side;
        byte[] side = new byte[graph.size()];
        for (int v = 0; v < side.length; v++) {
          side[v] = coarseSide[image[v]];
        }
        return new Separator(graph, side).refined();
      }
    }
    return IntStream.range(0, STARTS)
        .mapToObj(
            start -> grown(graph, (int) ((graph.size() - 1L) * start / (STARTS - 1))).refined())
        .min(Comparator.comparingDouble(Separator::cost))
        .orElseThrow();
  }

  /** Half the weight, gathered round a root, against the rest. */
  private static Separator grown(Graph graph, int root) {
    var separator = new Separator(graph, new byte[graph.size()]);
    for (int v : graph.breadthFirst(root, graph.size())) {
      if (separator.sideWeight[1] >= separator.sideWeight[0]) {
        break;
      }
      separator.put(v, 1);
      for (int at = graph.start()[v]; at < graph.start()[v + 1]; at++) {
        if (separator.side[graph.neighbour()[at]] == 0) {
          separator.put(graph.neighbour()[at], CUT);
        }
      }
    }
    return separator;
  }

  /** The separator's weight, with a surcharge for uneven sides. */
  private double cost() {
    double imbalance = (sideWeight[0] - sideWeight[1]) / (sideWeight[0] + sideWeight[1] + 1.0);
    return (sideWeight[CUT] + 1) * (1 + imbalance * imbalance);
  }

  private Separator refined() {
    int to = sideWeight[0] < sideWeight[1] ? 0 : 1;
    int failures = 0;
    for (int pass = 0; pass < PASSES && failures < 2; pass++) {
      failures = push(to) ? 0 : failures + 1;
      to = 1 - to;
    }
    return this;
  }

  /** Moves separator vertices to one side, best first, and keeps the best state met on the way. */
  private boolean push(int to) {
    for (int v = 0; v < side.length; v++) {
      if (side[v] == CUT) {
        queue.add(v, gain(v, to));
      }
    }
    double limit = LARGEST_SHARE * (sideWeight[0] + sideWeight[1] + sideWeight[CUT]);
    int patience = Math.min(PATIENCE, 5 + graph.size() / 16);
    double initial = cost();
    double best = initial;
    for (int fruitless = 0; fruitless < patience && !queue.isEmpty(); fruitless++) {
      int v = queue.removeBest();
      if (sideWeight[to] + graph.weight()[v] > limit) {
        break;
      }
      move(v, to);
      if (cost() < best) {
        best = cost();
        undoCount = 0;
        fruitless = 0;
      }
    }
    queue.clear();
    while (undoCount > 0) {
      int entry = undo[--undoCount];
      put(entry >> 2, entry & 3);
    }
    return best < initial;
  }

  /** Moves v out of the separator, which then needs v's neighbours on the other side. */
  private void move(int v, int to) {
    undo[undoCount++] = 4 * v + CUT;
    put(v, to);
    for (int at = graph.start()[v]; at < graph.start()[v + 1]; at++) {
      int u = graph.neighbour()[at];
      if (side[u] == 1 - to) {
        undo[undoCount++] = 4 * u + side[u];
        put(u, CUT);
        for (int next = graph.start()[u]; next < graph.start()[u + 1]; next++) {
          queue.raise(graph.neighbour()[next], graph.weight()[u]);
        }
        queue.add(u, gain(u, to));
      }
    }
  }

  private int gain(int v, int to) {
    int gain = graph.weight()[v];
    for (int at = graph.start()[v]; at < graph.start()[v + 1]; at++) {
      int u = graph.neighbour()[at];
      // The factor is 1 on the other side and else 0, without a branch that is hard to predict.
      gain -= graph.weight()[u] * (((side[u] ^ (1 - to)) - 1) >>> 31);
    }
    return gain;
  }

  private void put(int v, int to) {
    sideWeight[side[v]] -= graph.weight()[v];
    sideWeight[to] += graph.weight()[v];
    side[v] = (byte) to;
  }
}
