package eit.lacuna.mesh;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A box with faces along the axes. */
public record Box(Point low, Point high) {
  /** The smallest box that holds the points, of which there must be at least one. */
  public static Box around(Stream<Point> points) {
    return points.map(point -> new Box(point, point)).reduce(Box::union).orElseThrow();
  }

  /** The smallest box that holds the mesh. */
  public static Box around(Mesh mesh) {
    return around(IntStream.range(0, mesh.nodeCount()).mapToObj(mesh::node));
  }

  /** The lengths of the sides. */
  public Point extent() {
    return high.minus(low);
  }

  /** The middle. */
  public Point centre() {
    return low.plus(high).times(0.5);
  }

  private Box union(Box other) {
    return new Box(combine(low, other.low, Math::min), combine(high, other.high, Math::max));
  }

  private static Point combine(Point a, Point b, DoubleBinaryOperator choice) {
    return new Point(
        choice.applyAsDouble(a.x(), b.x()),
        choice.applyAsDouble(a.y(), b.y()),
        choice.applyAsDouble(a.z(), b.z()));
  }
}
