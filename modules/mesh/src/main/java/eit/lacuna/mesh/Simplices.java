package eit.lacuna.mesh;

import java.util.Arrays;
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
    return Arrays.stream(nodes).distinct().sorted();
  }
}
