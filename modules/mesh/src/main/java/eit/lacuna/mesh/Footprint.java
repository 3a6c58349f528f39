package eit.lacuna.mesh;

import java.util.stream.IntStream;

/**
 * The disk that a domain covers, seen from above.
 *
 * @param centre the centre of mass, with z = 0
 * @param radius the largest distance of a node from the vertical axis through the centre
 */
public record Footprint(Point centre, double radius) {
  /** Measures a mesh. */
  public static Footprint of(Mesh mesh) {
    return mesh.footprint.get(() -> measure(mesh));
  }

  private static Footprint measure(Mesh mesh) {
    Point moment = Point.ORIGIN;
    double volume = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double weight = mesh.volume(cell);
      moment = moment.plus(mesh.centroid(cell).times(weight));
      volume += weight;
    }
    Point centre = moment.times(1 / volume).inPlane();
    return new Footprint(
        centre,
        IntStream.range(0, mesh.nodeCount())
            .mapToDouble(node -> mesh.node(node).inPlane().distanceTo(centre))
            .max()
            .orElseThrow());
  }
}
