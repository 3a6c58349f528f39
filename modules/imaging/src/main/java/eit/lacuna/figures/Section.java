package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.support.Memo;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A 2D mesh, or a plane through a 3D one, as polygons; made once and drawn many times. */
public final class Section {
  /**
   * A 2D mesh with a region of this name is a chest seen from the feet, and its sides are named.
   */
  public static final String FRONT_AT_TOP = "front-at-top";

  record Tile(int cell, List<Point> polygon) {}

  record Electrode(int number, Point position, List<List<Point>> pieces) {}

  final Mesh mesh;
  final List<Tile> tiles = new ArrayList<>();
  final List<List<Point>> outline;

  final List<Electrode> electrodes = new ArrayList<>();
  final Box box;
  final String xLabel;
  final String yLabel;

  /** By the transform that takes the plane to their pixels. */
  final Memo<AffineTransform, Stencil> stencils = new Memo<>();

  private static final String UNIT = " (model units)";

  private final Point origin;
  private final Point right;
  private final Point up;

  private Section(Mesh mesh, Point origin, Point right, Point up, String xLabel, String yLabel) {
    this.mesh = mesh;
    this.origin = origin;
    this.right = right;
    this.up = up;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    Point normal = right.cross(up);
    double[] height = new double[mesh.nodeCount()];
    Arrays.setAll(height, node -> mesh.node(node).minus(origin).dot(normal));
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      List<Point> polygon = cut(mesh.cells(), cell, height);
      if (!polygon.isEmpty()) {
        tiles.add(new Tile(cell, polygon));
      }
    }
    outline = cutAll(mesh.boundaryOf(mesh.allCells()), height);
    for (int electrode = 0; electrode < mesh.electrodes().size(); electrode++) {
      List<List<Point>> pieces = cutAll(mesh.electrodes().get(electrode), height);
      if (!pieces.isEmpty()) {

        electrodes.add(
            new Electrode(electrode + 1, project(mesh.electrodeCentre(electrode)), pieces));
      }
    }
    box = Box.around(IntStream.range(0, mesh.nodeCount()).mapToObj(n -> project(mesh.node(n))));
  }

  /** Whether the mesh is a chest whose front is at +y, and whose left is at +x. */
  public boolean isOfAChest() {
    return mesh.dimension() == 2 && mesh.regions().containsKey(FRONT_AT_TOP);
  }

  /** The horizontal plane at a height, or all of a 2D mesh. */
  public static Section horizontal(Mesh mesh, double z) {
    return new Section(
        mesh, new Point(0, 0, z), new Point(1, 0, 0), new Point(0, 1, 0), "x" + UNIT, "y" + UNIT);
  }

  /** The vertical plane through two points of a 3D mesh, with the first on the left. */
  public static Section vertical(Mesh mesh, Point from, Point to) {
    Point along = to.minus(from).inPlane();
    Point right = along.times(1 / along.norm());
    Point origin = from.inPlane().minus(right.times(from.dot(right)));
    return new Section(
        mesh, origin, right, new Point(0, 0, 1), "position along the cut" + UNIT, "z" + UNIT);
  }

  Point project(Point point) {
    return new Point(point.minus(origin).dot(right), point.minus(origin).dot(up), 0);
  }

  Point lift(Point inPlane) {
    return origin.plus(right.times(inPlane.x())).plus(up.times(inPlane.y()));
  }

  private List<List<Point>> cutAll(Simplices simplices, double[] height) {
    return IntStream.range(0, simplices.count())
        .mapToObj(i -> cut(simplices, i, height))
        .filter(piece -> !piece.isEmpty())
        .toList();
  }

  private List<Point> cut(Simplices simplices, int index, double[] height) {
    if (mesh.dimension() == 2) {
      return mesh.corners(simplices, index);
    }
    List<Point> crossings = new ArrayList<>(0);
    for (int a = 0; a < simplices.corners(); a++) {
      for (int b = 0; b < simplices.corners(); b++) {
        int below = simplices.node(index, a);
        int above = simplices.node(index, b);
        if (height[below] < 0 && height[above] >= 0) {
          double t = height[below] / (height[below] - height[above]);
          crossings.add(project(mesh.node(below).times(1 - t).plus(mesh.node(above).times(t))));
        }
      }
    }
    if (crossings.size() == 4) {
      Collections.swap(crossings, 2, 3); // Found as a 2 × 2 table; this puts them in a cycle.
    }
    return crossings;
  }

  /** The cells that the plane cuts, ascending. */
  public int[] cells() {
    return tiles.stream().mapToInt(Tile::cell).toArray();
  }

  /** The polygon of each of the {@link #cells}, in the plane's coordinates. */
  public List<List<Point>> polygons() {
    return tiles.stream().map(Tile::polygon).toList();
  }

  /** The pieces of the body's outline. */
  public List<List<Point>> outline() {
    return outline;
  }

  /** The positions of the electrodes that the plane cuts, by their numbers from 1. */
  public Map<Integer, Point> electrodes() {
    Map<Integer, Point> positions = new TreeMap<>();
    electrodes.forEach(electrode -> positions.put(electrode.number(), electrode.position()));
    return positions;
  }
}
