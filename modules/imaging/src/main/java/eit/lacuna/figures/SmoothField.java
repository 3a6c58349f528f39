package eit.lacuna.figures;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** An image on tetrahedra, averaged onto their nodes, so that its level sets are not ragged. */
public final class SmoothField {

  private final Mesh mesh;
  private final double[] nodal;

  /**
   * Smooths an image of a solid in two passes, each of which averages over about one cell's width.
   */
  public SmoothField(PixelImage image) {
    mesh = image.mesh();
    nodal = onNodes(onCells(onNodes(image)));
  }

  /** The field's mean on each cell. */
  public PixelImage image() {
    return onCells(nodal);
  }

  private PixelImage onCells(double[] values) {
    Simplices cells = mesh.cells();
    double[] means = new double[cells.count()];
    for (int at = 0; at < 4 * means.length; at++) {
      means[at / 4] += values[cells.node(at / 4, at % 4)] / 4;
    }
    return new PixelImage(mesh, mesh.allCells(), means);
  }

  private double[] onNodes(PixelImage image) {
    double[] sums = new double[mesh.nodeCount()];
    double[] volumes = new double[sums.length];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double volume = mesh.volume(cell);
      double value = image.at(cell);
      for (int corner = 0; corner < 4; corner++) {
        sums[mesh.cells().node(cell, corner)] += volume * value;
        volumes[mesh.cells().node(cell, corner)] += volume;
      }
    }
    Arrays.setAll(sums, node -> sums[node] / volumes[node]);
    return sums;
  }

  /**
   * The polygons on which the field has this value, by marching tetrahedra, as a view sees them.
   */
  List<List<Point>> surface(double level, UnaryOperator<Point> view) {
    double[] excess = Arrays.stream(nodal).map(value -> value - level).toArray();
    return IntStream.range(0, mesh.cellCount())
        .mapToObj(cell -> Section.zeros(mesh, mesh.cells(), cell, excess, view))
        .filter(polygon -> !polygon.isEmpty())
        .toList();
  }
}
