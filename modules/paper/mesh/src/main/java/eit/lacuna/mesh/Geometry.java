package eit.lacuna.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Distances between points and simplices. */
final class Geometry {
  private Geometry() {}

  /** The distance from a point to a segment (two corners) or a triangle (three). */
  static double distance(Point point, List<Point> corners) {
    Point a = corners.get(0);
    Point b = corners.get(1);
    if (corners.size() == 2) {
      return toSegment(point, a, b);
    }
    Point c = corners.get(2);
    Point normal = b.minus(a).cross(c.minus(a));
    if (isLeft(point, a, b, normal) && isLeft(point, b, c, normal) && isLeft(point, c, a, normal)) {
      return Math.abs(point.minus(a).dot(normal)) / normal.norm();
    }
    return Math.min(
        toSegment(point, a, b), Math.min(toSegment(point, b, c), toSegment(point, c, a)));
  }

  /** Whether a cell comes nearer than a radius to the vertical line through a point with z = 0. */
  static boolean isNearAxis(Point axis, Mesh mesh, int cell, double radius) {
    Point first = mesh.corner(cell, 0);
    double excess = first.inPlane().distanceTo(axis) - radius;
    if (excess < 0) {
      return true;
    }
    // No point of a cell is further from one corner than the other corners are.
    for (int corner = 1; corner <= mesh.dimension(); corner++) {
      if (mesh.corner(cell, corner).distanceTo(first) >= excess) {
        return distanceFromAxis(axis, mesh, cell) < radius;
      }
    }
    return false;
  }

  /** Finds the nodes near a mesh's boundary. */
  static boolean[] nodesNearBoundary(Mesh mesh, double distance) {
    int[] nodesByX =
        IntStream.range(0, mesh.nodeCount())
            .boxed()
            .sorted(Comparator.comparingDouble(node -> mesh.node(node).x()))
            .mapToInt(Integer::intValue)
            .toArray();
    Point[] positions = Arrays.stream(nodesByX).mapToObj(mesh::node).toArray(Point[]::new);
    boolean[] near = new boolean[positions.length];
    Simplices boundary = mesh.boundaryOf(mesh.allCells());
    for (int facet = 0; facet < boundary.count(); facet++) {
      List<Point> corners = mesh.corners(boundary, facet);
      Box box = Box.around(corners.stream());
      Point centre = box.centre();
      double reach = distance + box.extent().norm() / 2;
      var left = new Point(centre.x() - reach, 0, 0);
      int found = Arrays.binarySearch(positions, left, Comparator.comparingDouble(Point::x));
      for (int i = found < 0 ? -found - 1 : found;
          i < positions.length && positions[i].x() <= centre.x() + reach;
          i++) {
        if (!near[nodesByX[i]] && positions[i].distanceTo(centre) < reach) {
          near[nodesByX[i]] = distance(positions[i], corners) < distance;
        }
      }
    }
    return near;
  }

  private static double distanceFromAxis(Point axis, Mesh mesh, int cell) {
    Point[] shadow = new Point[mesh.dimension() + 1];
    Arrays.setAll(shadow, corner -> mesh.corner(cell, corner).inPlane());
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shadow.length; i++) {
      List<Point> face =
          List.of(shadow[i], shadow[(i + 1) % shadow.length], shadow[(i + 2) % shadow.length]);
      nearest = Math.min(nearest, distance(axis.inPlane(), face));
    }
    return nearest;
  }

  private static boolean isLeft(Point point, Point from, Point to, Point normal) {
    return to.minus(from).cross(point.minus(from)).dot(normal) > 0;
  }

  private static double toSegment(Point point, Point a, Point b) {
    Point along = b.minus(a);
    double squared = along.dot(along);
    double t = squared == 0 ? 0 : Math.max(0, Math.min(1, point.minus(a).dot(along) / squared));
    return point.distanceTo(a.plus(along.times(t)));
  }
}
