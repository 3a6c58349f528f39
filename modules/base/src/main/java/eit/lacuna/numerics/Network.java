package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Nodes joined by conductances of either sign, and the energy of potentials on them.
 *
 * <p>Potentials are the columns of a matrix with a row per node. Their energy matrix is Σ c d dᵀ
 * over the edges, where c is an edge's conductance and d the difference between the rows of its
 * ends. Only differences enter, so a large constant in a potential costs no digits. A network is
 * for one thread at a time.
 */
public final class Network {
  private static final int EDGES_PER_TASK = 2048;

  private final PairSums edges = new PairSums();

  /** Starts with no edge. */
  public Network() {}

  /** Adds a conductance between two nodes, in parallel with any that is there. */
  public void connect(int node, int other, double conductance) {
    if (node < 0 || other < 0) {
      throw new IllegalArgumentException("nodes are counted from 0");
    }
    edges.add(node, other, conductance);
  }

  /** The energy matrix of these potentials, exactly symmetric. */
  public Matrix energy(Matrix potentials) {
    int count = edges.merge();
    return energy(potentials, IntStream.range(0, count).filter(e -> !(edges.sum(e) <= 0)))
        .minus(energy(potentials, IntStream.range(0, count).filter(e -> edges.sum(e) < 0)));
  }

  /** Σ |c| d dᵀ over some edges. */
  private Matrix energy(Matrix potentials, IntStream chosen) {
    int[] members = chosen.toArray();
    int m = potentials.columns();
    List<Integer> starts =
        IntStream.iterate(0, at -> at < members.length, at -> at + EDGES_PER_TASK).boxed().toList();
    double[][] rows = potentials.storage();
    List<Matrix> parts =
        Parallel.map(
            starts,
            from ->
                Products.gram(
                    Math.min(members.length - from, EDGES_PER_TASK),
                    m,
                    (i, row) -> {
                      int edge = members[from + i];
                      double root = Math.sqrt(Math.abs(edges.sum(edge)));
                      Kernels.difference(row, root, rows[edges.low(edge)], rows[edges.high(edge)]);
                    }));
    return parts.stream().reduce(Matrix::plus).orElseGet(() -> Matrix.byRows(m, m, (i, row) -> {}));
  }

  /**
   * The largest eigenvalue of the {@link #energy}, which must be positive semidefinite. The matrix
   * is never formed, so for a network of few nodes this is far quicker than its {@link Spectrum}.
   */
  public double largestEnergy(Matrix potentials) {
    int[] ends = new int[2 * edges.merge()];
    Arrays.setAll(ends, at -> at % 2 == 0 ? edges.low(at / 2) : edges.high(at / 2));
    int[] nodes = Arrays.stream(ends).sorted().distinct().toArray();
    Arrays.setAll(ends, at -> Arrays.binarySearch(nodes, ends[at]));
    double[][] rows = potentials.storage();
    Matrix local =
        Matrix.byRows(
            nodes.length,
            potentials.columns(),
            (i, row) -> Kernels.difference(row, 1, rows[nodes[i]], rows[nodes[0]]));
    return Lanczos.largestEigenvalue(
        potentials.columns(), mix -> local.transposeTimes(currents(ends, local.times(mix))));
  }

  /** What flows out of each node, where {@code ends} has two places in the potential per edge. */
  private double[] currents(int[] ends, double[] potential) {
    double[] currents = new double[potential.length];
    for (int edge = 0; edge < ends.length / 2; edge++) {
      int from = ends[2 * edge];
      int to = ends[2 * edge + 1];
      double current = edges.sum(edge) * (potential[from] - potential[to]);
      currents[from] += current;
      currents[to] -= current;
    }
    return currents;
  }
}
