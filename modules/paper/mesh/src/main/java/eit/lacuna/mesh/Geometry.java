package eit.lacuna.mesh;

import java.util.Arrays;
import java.util.List;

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
