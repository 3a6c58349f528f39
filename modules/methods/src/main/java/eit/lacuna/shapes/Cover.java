package eit.lacuna.shapes;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The share of each cell that a blob covers.
 *
 * <p>It is a smooth step of the level's mean on the cell over its spread there, so it is
 * differentiable, and the same formula serves triangles and tetrahedra.
 */
final class Cover {
  /** A little more variance than the exact share has keeps the objective smooth. */
  private static final double SOFTENING = 1.3;

  final Blob blob;

  /** The cells with a share above 0. */
  final int[] cells;

  final double[] shares;
  private final Domain domain;

  /** The level at each node where it was needed. */
  private final double[] levels;

  private final int corners;

  Cover(Domain domain, Blob blob) {
    this.domain = domain;
    this.blob = blob;
    corners = domain.dimension + 1;
    levels = new double[domain.nodes.length];
    Arrays.fill(levels, Double.NaN);
    int[] found = new int[domain.innerCells.length];
    double[] covered = new double[found.length];
    int count = 0;
    for (int i = 0; i < found.length; i++) {
      if (blob.mayReach(domain.innerCentroids[i], domain.cellRadius)) {
        found[count] = domain.innerCells[i];
        covered[count] = share(found[count]);
        count += covered[count] > 0 ? 1 : 0;
      }
    }
    cells = Arrays.copyOf(found, count);
    shares = Arrays.copyOf(covered, count);
  }

  private double share(int cell) {
    double mean = mean(cell);
    return Ramp.at(mean / halfWidth(squares(cell, mean)));
  }

  /** The positions in {@link #cells} of those that the edge cuts. */
  int[] edge() {
    return IntStream.range(0, cells.length).filter(i -> shares[i] < 1).toArray();
  }

  /** The derivatives of some of the shares, a row each, by the blob's parameters. */
  Matrix derivatives(int[] positions) {
    Map<Integer, double[]> gradients = new HashMap<>();
    return Matrix.byRows(
        positions.length,
        blob.size(),
        (i, row) -> {
          int cell = cells[positions[i]];
          double mean = mean(cell);
          double squares = squares(cell, mean);
          double t = mean / halfWidth(squares);
          for (int corner = 0; corner < corners; corner++) {
            int node = domain.mesh.cells().node(cell, corner);
            double byLevel =
                Ramp.slope(t)
                    * (1 / (corners * halfWidth(squares)) - t * (levels[node] - mean) / squares);
            double[] gradient =
                gradients.computeIfAbsent(node, unused -> blob.levelGradient(domain.nodes[node]));
            for (int p = 0; p < row.length; p++) {
              row[p] += byLevel * gradient[p];
            }
          }
        });
  }

  private double level(int cell, int corner) {
    int node = domain.mesh.cells().node(cell, corner);
    if (Double.isNaN(levels[node])) {
      levels[node] = blob.level(domain.nodes[node]);
    }
    return levels[node];
  }

  private double mean(int cell) {
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      sum += level(cell, corner);
    }
    return sum / corners;
  }

  private double squares(int cell, double mean) {
    double sum = 1e-12;
    for (int corner = 0; corner < corners; corner++) {
      sum += (level(cell, corner) - mean) * (level(cell, corner) - mean);
    }
    return sum;
  }

  /** The half-width of the ramp whose slope has the variance of a linear function on a simplex. */
  private double halfWidth(double squares) {
    return Math.sqrt(5 * SOFTENING * squares / (corners * (corners + 1)));
  }
}
