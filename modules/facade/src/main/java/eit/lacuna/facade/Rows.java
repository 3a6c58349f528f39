package eit.lacuna.facade;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.MeshArrays;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Between nested arrays and the library's own types. */
final class Rows {
  private Rows() {}

  /** Rows of equal length end to end; any others, or none, are bad input. */
  static double[] joined(double[][] rows, String what) {
    if (rows.length == 0 || Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
      throw new BadInputException(what, "they are no table", "Give rows of equal length.");
    }
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  static double[][] points(int count, IntFunction<Point> point, int dimension) {
    return IntStream.range(0, count)
        .mapToObj(point)
        .map(at -> Arrays.copyOf(new double[] {at.x(), at.y(), at.z()}, dimension))
        .toArray(double[][]::new);
  }

  static boolean[] mask(int count, IntPredicate test) {
    boolean[] mask = new boolean[count];
    IntStream.range(0, count).filter(test).forEach(at -> mask[at] = true);
    return mask;
  }

  static double[][][] stack(Stream<Matrix> matrices) {
    return matrices.map(Matrix::toArray).toArray(double[][][]::new);
  }

  /** A checked mesh whose cells keep their order. */
  static Mesh mesh(double[][] nodes, int[][] cells, int[][] electrodes, Notices notes) {
    int width = joined(nodes, "the nodes").length / nodes.length;
    int corners = cells.length == 0 ? 0 : cells[0].length;
    if (corners < 3
        || corners > 4
        || width < corners - 1
        || width > 3
        || Arrays.stream(cells).anyMatch(cell -> cell.length != corners)) {
      throw new BadInputException(
          "the nodes and cells",
          "they are neither triangles nor tetrahedra",
          "Give a row of 2 or 3 coordinates for each node, and one of 3 or 4 nodes for each cell.");
    }
    if (electrodes.length == 0) {
      throw new BadInputException("the electrodes", "there are none", "Give the nodes of each.");
    }
    IntSummaryStatistics used =
        Stream.of(cells, electrodes)
            .flatMap(Arrays::stream)
            .flatMapToInt(Arrays::stream)
            .summaryStatistics();
    if (used.getMin() < 0 || used.getMax() >= nodes.length) {
      throw new BadInputException(
          "the cells and electrodes",
          "they name nodes from "
              + used.getMin()
              + " to "
              + used.getMax()
              + ", and there are "
              + nodes.length,
          "Count the nodes from 0.");
    }
    Function<int[], IntStream> fromOne = row -> Arrays.stream(row).map(node -> node + 1);
    var arrays =
        new MeshArrays(
            Arrays.stream(nodes).map(at -> new Point(at[0], at[1], width > 2 ? at[2] : 0)).toList(),
            new Simplices(corners, Arrays.stream(cells).flatMapToInt(fromOne).toArray()));
    for (int[] own : electrodes) {
      arrays.addElectrode(fromOne.apply(own).boxed().collect(Collectors.toSet()));
    }
    Mesh mesh = arrays.mesh(notes);
    if (mesh.cellCount() != cells.length) {
      throw new BadInputException("the cells", "some are listed twice", "Give each once.");
    }
    return mesh;
  }
}
