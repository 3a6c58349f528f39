package eit.lacuna.mesh;

import java.util.List;
import java.util.Locale;

/** A position or displacement; z is 0 in two dimensions. */
public record Point(double x, double y, double z) {
  /** The origin. */
  public static final Point ORIGIN = new Point(0, 0, 0);

  /** The mean of some points. */
  public static Point mean(List<Point> points) {
    return points.stream().reduce(ORIGIN, Point::plus).times(1.0 / points.size());
  }

  /** The coordinate along axis 0, 1 or 2. */
  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  /** The vector sum. */
  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y, z + other.z);
  }

  /** The vector difference. */
  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y, z - other.z);
  }

  /** The multiple by a scalar. */
  public Point times(double factor) {
    return new Point(factor * x, factor * y, factor * z);
  }

  /** The scalar product. */
  public double dot(Point other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The vector product. */
  public Point cross(Point other) {
    return new Point(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The Euclidean length. */
  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The Euclidean distance. */
  public double distanceTo(Point other) {
    return minus(other).norm();
  }

  /** The point seen from above, with z = 0. */
  public Point inPlane() {
    return new Point(x, y, 0);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "(%.5g, %.5g, %.5g)", x, y, z);
  }
}
