package eit.lacuna.figures;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** An image on tetrahedra, averaged onto their nodes, so that its level sets are not ragged. */
public final class SmoothField {
  /** Each pass averages over about one cell's width. */
  private static final int PASSES = 2;

  private final Mesh mesh;
  private final double[] nodal;

  /** Smooths an image of a solid over about two cells. */
  public SmoothField(PixelImage image) {
    mesh = image.mesh();
    if (mesh.dimension() != 3) {
      throw new IllegalArgumentException("only an image of a solid is smoothed");
    }
    double[] values = onNodes(image::at);
    for (int pass = 1; pass < PASSES; pass++) {
      double[] before = values;
      values = onNodes(cell -> meanOf(atCorners(before, cell)));
    }
    nodal = values;
  }

  private double[] onNodes(IntToDoubleFunction ofCell) {
    double[] sums = new double[mesh.nodeCount()];
    double[] volumes = new double[sums.length];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double volume = mesh.volume(cell);
      double value = ofCell.applyAsDouble(cell);
      for (int corner = 0; corner < 4; corner++) {
        sums[mesh.cells().node(cell, corner)] += volume * value;
        volumes[mesh.cells().node(cell, corner)] += volume;
      }
    }
    Arrays.setAll(sums, node -> sums[node] / volumes[node]);
    return sums;
  }

  private static double meanOf(double[] corners) {
    return (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
  }

  private double[] atCorners(double[] values, int cell) {
    double[] own = new double[4];
    for (int corner = 0; corner < 4; corner++) {
      own[corner] = values[mesh.cells().node(cell, corner)];
    }
    return own;
  }

  /** The value at a point of a cell, in which the field is linear. */
  double at(int cell, Point point) {
    List<Point> corners = mesh.corners(mesh.cells(), cell);
    double[] values = atCorners(nodal, cell);
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      Point base = corners.get((corner + 1) % 4);
      Point normal =
          corners
              .get((corner + 2) % 4)
              .minus(base)
              .cross(corners.get((corner + 3) % 4).minus(base));
      sum +=
          values[corner]
              * point.minus(base).dot(normal)
              / corners.get(corner).minus(base).dot(normal);
    }
    return sum;
  }

  /** The polygons on which the field has this value, by marching tetrahedra. */
  List<List<Point>> surface(double level) {
    List<List<Point>> polygons = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] values = atCorners(nodal, cell);
      List<Point> polygon = new ArrayList<>();
      for (int pair = 0; pair < 16; pair++) {
        int in = pair / 4;
        int out = pair % 4;
        if (values[in] >= level && values[out] < level) {
          List<Point> corners = mesh.corners(mesh.cells(), cell);
          polygon.add(between(corners.get(in), values[in], corners.get(out), values[out], level));
        }
      }
      if (polygon.size() == 4) {
        Collections.swap(polygon, 2, 3);
      }
      if (!polygon.isEmpty()) {
        polygons.add(polygon);
      }
    }
    return polygons;
  }

  /** The part of a convex polygon on which a linear function reaches a level. */
  static List<Point> above(List<Point> polygon, double[] values, double level) {
    List<Point> part = new ArrayList<>();
    for (int from = 0; from < values.length; from++) {
      int to = (from + 1) % values.length;
      if (values[from] >= level) {
        part.add(polygon.get(from));
      }
      if ((values[from] >= level) != (values[to] >= level)) {
        part.add(between(polygon.get(from), values[from], polygon.get(to), values[to], level));
      }
    }
    return part;
  }

  private static Point between(Point a, double atA, Point b, double atB, double level) {
    return a.plus(b.minus(a).times((level - atA) / (atB - atA)));
  }
}
