package eit.lacuna.simulation;

import eit.lacuna.mesh.Point;
import java.util.Map;

/** The convex shape of an inclusion. */
public sealed interface Shape {
  /** 2 or 3. */
  default int dimension() {
    return this instanceof Ellipse ? 2 : 3;
  }

  /** The centre of the shape, or of the whole ellipse for a half one. */
  Point centre();

  /** Whether the point lies inside. */
  boolean contains(Point point);

  /** The largest scalar product of a point of the shape with a unit vector. */
  double support(Point direction);

  /** The shape's parameters in the Gmsh sources. */
  Map<String, Double> gmshParameters();

  /**
   * An ellipse in the plane with semi-axes a and b, turned counter-clockwise by an angle in
   * radians.
   *
   * @param half whether it is only the half on the positive side of the a axis
   */
  record Ellipse(double x, double y, double a, double b, double angle, boolean half)
      implements Shape {
    /** A disk. */
    public static Ellipse disk(double x, double y, double radius) {
      return new Ellipse(x, y, radius, radius, 0, false);
    }

    @Override
    public Point centre() {
      return new Point(x, y, 0);
    }

    @Override
    public boolean contains(Point point) {
      Point local = unturned(point.minus(centre()));
      return (!half || local.y() > 0) && new Point(local.x() / a, local.y() / b, 0).norm() < 1;
    }

    @Override
    public double support(Point direction) {
      Point local = unturned(direction);
      return x * direction.x()
          + y * direction.y()
          + new Point(a * local.x(), half && local.y() < 0 ? 0 : b * local.y(), 0).norm();
    }

    @Override
    public Map<String, Double> gmshParameters() {
      return Map.of("x", x, "y", y, "a", a, "b", b, "angle", angle, "half", half ? 1.0 : 0.0);
    }

    private Point unturned(Point vector) {
      if (angle == 0) {
        return vector;
      }
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      return new Point(cos * vector.x() + sin * vector.y(), cos * vector.y() - sin * vector.x(), 0);
    }
  }

  /** A ball in space. */
  record Ball(Point centre, double radius) implements Shape {

    @Override
    public boolean contains(Point point) {
      return point.distanceTo(centre) < radius;
    }

    @Override
    public double support(Point direction) {
      return centre.dot(direction) + radius;
    }

    @Override
    public Map<String, Double> gmshParameters() {
      return new Rod(centre, radius, 0).gmshParameters();
    }
  }

  /** An upright cylinder in space. */
  record Rod(Point centre, double radius, double length) implements Shape {

    @Override
    public boolean contains(Point point) {
      Point offset = point.minus(centre);
      return Math.abs(offset.z()) < length / 2 && offset.inPlane().norm() < radius;
    }

    @Override
    public double support(Point direction) {
      return centre.dot(direction)
          + radius * direction.inPlane().norm()
          + length / 2 * Math.abs(direction.z());
    }

    @Override
    public Map<String, Double> gmshParameters() {
      return Map.of(
          "x", centre.x(), "y", centre.y(), "z", centre.z(), "a", radius, "length", length);
    }
  }
}
