package eit.lacuna.numerics;

import java.util.Arrays;

/** An undirected graph with weighted vertices and edges, in compressed rows. */
@SuppressWarnings("ArrayRecordComponent") // Graphs are never compared.
record Graph(int size, int[] start, int[] neighbour, int[] edgeWeight, int[] weight) {

  /** The graph of a matrix's off-diagonal entries, with unit weights. */
  static Graph of(SparseSymmetricMatrix matrix) {
    int[] ones = new int[Math.max(matrix.size(), matrix.column.length)];
    Arrays.fill(ones, 1);
    return new Graph(matrix.size(), matrix.start, matrix.column, ones, ones);
  }

  /** The subgraph of a graph with unit weights whose vertex i is {@code vertices[i]}. */
  Graph induced(int[] vertices) {
    int[] local = new int[size];
    Arrays.fill(local, -1);
    int edges = 0;
    for (int i = 0; i < vertices.length; i++) {
      local[vertices[i]] = i;
      edges += start[vertices[i] + 1] - start[vertices[i]];
    }
    int[] newStart = new int[vertices.length + 1];
    int[] newNeighbour = new int[edges];
    int count = 0;
    for (int i = 0; i < vertices.length; i++) {
      for (int at = start[vertices[i]]; at < start[vertices[i] + 1]; at++) {
        if (local[neighbour[at]] >= 0) {
          newNeighbour[count++] = local[neighbour[at]];
        }
      }
      newStart[i + 1] = count;
    }
    return new Graph(vertices.length, newStart, newNeighbour, edgeWeight, weight);
  }

  /** The vertices below {@code limit} by distance from a root, one component after another. */
  int[] breadthFirst(int root, int limit) {
    int[] order = new int[limit];
    boolean[] seen = new boolean[limit];
    int count = 0;
    int restart = root;
    for (int head = 0; head < limit; head++) {
      if (head == count) {
        while (seen[restart]) {
          restart = (restart + 1) % limit;
        }
        seen[restart] = true;
        order[count++] = restart;
      }
      for (int at = start[order[head]]; at < start[order[head] + 1]; at++) {
        int next = neighbour[at];
        if (next < limit && !seen[next]) {
          seen[next] = true;
          order[count++] = next;
        }
      }
    }
    return order;
  }

  /** Merges vertices in pairs along heavy edges, and writes where each went to {@code image}. */
  Graph coarsened(int[] image, int maxWeight) {
    Arrays.fill(image, -1);
    int[] members = new int[2 * size];
    int coarse = 0;
    for (int v = 0; v < size; v++) {
      if (image[v] < 0) {
        int mate = heaviestFreeNeighbour(v, image, maxWeight);
        image[v] = coarse;
        image[mate] = coarse;
        members[2 * coarse] = v;
        members[2 * coarse++ + 1] = mate;
      }
    }
    var result =
        new Graph(
            coarse,
            new int[coarse + 1],
            new int[start[size]],
            new int[start[size]],
            new int[coarse]);
    int[] position = new int[coarse];
    Arrays.fill(position, -1);
    for (int c = 0; c < coarse; c++) {
      result.start[c + 1] = result.start[c];
      result.absorb(c, this, members[2 * c], image, position);
      if (members[2 * c + 1] != members[2 * c]) {
        result.absorb(c, this, members[2 * c + 1], image, position);
      }
    }
    return result;
  }

  private int heaviestFreeNeighbour(int v, int[] image, int maxWeight) {
    int mate = v;
    int heaviest = 0;
    for (int at = start[v]; at < start[v + 1]; at++) {
      int u = neighbour[at];
      if (edgeWeight[at] > heaviest && image[u] < 0 && weight[u] + weight[v] <= maxWeight) {
        mate = u;
        heaviest = edgeWeight[at];
      }
    }
    return mate;
  }

  /** Adds vertex v of the finer graph to vertex c, the last one of this graph so far. */
  private void absorb(int c, Graph fine, int v, int[] image, int[] position) {
    weight[c] += fine.weight[v];
    int first = start[c];
    int end = start[c + 1];
    for (int at = fine.start[v]; at < fine.start[v + 1]; at++) {
      int target = image[fine.neighbour[at]];
      if (target != c) {
        // Whether the edge is new is unpredictable, so a mask of all ones says so, not a branch.
        int known = position[target];
        int isNew = (known - first) >> 31;
        int place = known + ((end - known) & isNew);
        end -= isNew;
        position[target] = place;
        neighbour[place] = target;
        edgeWeight[place] += fine.edgeWeight[at];
      }
    }
    start[c + 1] = end;
  }
}
