package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A fill-reducing elimination order: each separator comes after the two sides that it parts. */
final class NestedDissection {
  private static final int LEAF = 200;

  private final Graph whole;
  private final int[] order;

  private NestedDissection(Graph whole) {
    this.whole = whole;
    this.order = IntStream.range(0, whole.size()).toArray();
  }

  /** The unknowns in the order of elimination; those from {@code free} on keep their places. */
  static int[] order(SparseSymmetricMatrix matrix, int free) {
    var dissection = new NestedDissection(Graph.of(matrix));
    // Breadth-first numbering keeps neighbours close in memory and makes the matchings regular.
    int[] labels = dissection.whole.breadthFirst(0, free);
    dissection.dissect(dissection.whole, labels, labels, 0);
    return dissection.order;
  }

  /** Orders a part of {@code parent}, whose vertices are {@code labels} in the whole graph. */
  private void dissect(Graph parent, int[] part, int[] labels, int offset) {
    if (part.length <= LEAF) {
      place(MinimumDegree.order(whole, labels), offset);
      return;
    }
    Graph graph = parent.induced(part);
    int[][] parts = Separator.split(graph);
    int[] left = parts[0];
    int[] right = parts[1];
    if (Math.max(left.length, right.length) == part.length) {
      place(labels, offset);
      return;
    }
    place(select(labels, parts[2]), offset + left.length + right.length);
    Parallel.all(
        List.of(
            () -> dissect(graph, left, select(labels, left), offset),
            () -> dissect(graph, right, select(labels, right), offset + left.length)));
  }

  private void place(int[] labels, int offset) {
    System.arraycopy(labels, 0, order, offset, labels.length);
  }

  private static int[] select(int[] labels, int[] vertices) {
    return Arrays.stream(vertices).map(v -> labels[v]).toArray();
  }
}
