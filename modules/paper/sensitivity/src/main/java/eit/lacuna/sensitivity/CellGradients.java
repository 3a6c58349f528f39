package eit.lacuna.sensitivity;

import eit.lacuna.forward.LinearElement;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Network;
import java.nio.DoubleBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Takes gradients, times √volume, of many nodal functions at once.
 *
 * <p>Functions are the columns of a matrix with a row per node. A gradient is a combination of the
 * differences along a cell's three edges from its first corner; a triangle's third edge is empty.
 */
final class CellGradients {
  private final Simplices cells;
  private final int dimension;

  /** For each cell a 3 × 3 block: the weight of each edge's difference along each axis. */
  private final double[] weights;

  CellGradients(Mesh mesh) {
    cells = mesh.cells();
    dimension = mesh.dimension();
    weights = new double[9 * mesh.cellCount()];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      var element = new LinearElement(mesh, cell);
      double root = Math.sqrt(element.volume());
      for (int at = 0; at < 9; at++) {
        weights[9 * cell + at] = root * element.gradient(1 + at % 3).along(at / 3);
      }
    }
  }

  /** The d rows of gradients on each of some cells, one below the other. */
  Matrix factors(Matrix functions, int[] chosen) {
    return Matrix.byRows(
        dimension * chosen.length,
        functions.columns(),
        (index, row) -> {
          int cell = chosen[index / dimension];
          int at = 9 * cell + 3 * (index % dimension);
          functions.combineRowDifferences(
              row,
              node(cell, 0),
              weights[at],
              node(cell, 1),
              weights[at + 1],
              node(cell, 2),
              weights[at + 2],
              node(cell, 3));
        });
  }

  /** Writes −GᵀG of some cells into an array of functions × functions × all cells. */
  void writeProducts(Matrix functions, int from, int to, DoubleBuffer all) {
    int m = functions.columns();
    int count = to - from;
    // With the cells running fastest, every loop below is a long one over whole arrays.
    double[][][] along = new double[m][3][count];
    Matrix factors = factors(functions, IntStream.range(from, to).toArray());
    for (int row = 0; row < factors.rows(); row++) {
      for (int k = 0; k < m; k++) {
        along[k][row % dimension][row / dimension] = factors.get(row, k);
      }
    }
    double[] products = new double[count];
    for (int j = 0; j < m; j++) {
      for (int k = 0; k <= j; k++) {
        negativeDots(along[j], along[k], products);
        all.put((j * m + k) * cells.count() + from, products);
        all.put((k * m + j) * cells.count() + from, products);
      }
    }
  }

  private static void negativeDots(double[][] a, double[][] b, double[] products) {
    for (int i = 0; i < products.length; i++) {
      products[i] = -(a[0][i] * b[0][i] + a[1][i] * b[1][i] + a[2][i] * b[2][i]);
    }
  }

  /**
   * The network whose energy is Σ weight · GᵀG over these cells, where G holds a cell's {@link
   * #factors}. Neighbours share their edges, so it has fewer terms than that sum.
   */
  Network network(int[] pixels, IntToDoubleFunction weight) {
    var network = new Network();
    for (int cell : pixels) {
      connect(network, cell, weight.applyAsDouble(cell));
    }
    return network;
  }

  private void connect(Network network, int cell, double weight) {
    for (int a = 1; a <= dimension; a++) {
      double toFirst = 0;
      for (int b = 1; b <= dimension; b++) {
        double product = weight * product(cell, a, b);
        toFirst += product;
        if (b < a) {
          network.connect(node(cell, a), node(cell, b), -product);
        }
      }
      network.connect(node(cell, a), node(cell, 0), toFirst);
    }
  }

  /** ∫ ∇φ_a · ∇φ_b over a cell, for the basis functions of two corners other than the first. */
  private double product(int cell, int a, int b) {
    int i = 9 * cell + a - 1;
    int j = 9 * cell + b - 1;
    return weights[i] * weights[j]
        + weights[i + 3] * weights[j + 3]
        + weights[i + 6] * weights[j + 6];
  }

  /** Σ_k ∫ ∇f_k · ∇g_k over a cell. */
  double innerProduct(Matrix f, Matrix g, int cell) {
    double sum = 0;
    for (int a = 1; a <= dimension; a++) {
      for (int b = 1; b <= dimension; b++) {
        sum += product(cell, a, b) * alongEdges(f, node(cell, a), g, node(cell, b), node(cell, 0));
      }
    }
    return sum;
  }

  /** Σ_k of the products of the differences of f_k and g_k, each along an edge from one origin. */
  private static double alongEdges(Matrix f, int end, Matrix g, int otherEnd, int origin) {
    double sum = 0;
    for (int k = 0; k < f.columns(); k++) {
      sum += (f.get(end, k) - f.get(origin, k)) * (g.get(otherEnd, k) - g.get(origin, k));
    }
    return sum;
  }

  /** The largest eigenvalue of G Gᵀ, where G holds the {@link #factors} of a cell. */
  double squaredNorm(Matrix functions, int cell) {
    int n0 = node(cell, 0);
    int n1 = node(cell, 1);
    int n2 = node(cell, 2);
    int n3 = node(cell, 3);
    double aa = 0;
    double ab = 0;
    double ac = 0;
    double bb = 0;
    double bc = 0;
    double cc = 0;
    for (int k = 0; k < functions.columns(); k++) {
      double base = functions.get(n0, k);
      double a = functions.get(n1, k) - base;
      double b = functions.get(n2, k) - base;
      double c = functions.get(n3, k) - base;
      aa += a * a;
      ab += a * b;
      ac += a * c;
      bb += b * b;
      bc += b * c;
      cc += c * c;
    }
    return new Symmetric3(aa, ab, ac, bb, bc, cc)
        .transformed(axis(cell, 0), axis(cell, 1), axis(cell, 2))
        .largestEigenvalue();
  }

  private Point axis(int cell, int axis) {
    int at = 9 * cell + 3 * axis;
    return new Point(weights[at], weights[at + 1], weights[at + 2]);
  }

  private int node(int cell, int corner) {
    return cells.node(cell, corner <= dimension ? corner : 0);
  }
}
