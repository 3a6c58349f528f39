package eit.lacuna.mesh;

import java.util.stream.IntStream;

/**
 * The disk that a domain covers, seen from above.
 *
 * @param centre the centre of mass, with z = 0
 * @param radius the largest distance of a node from the vertical axis through the centre
 */
public record Footprint(Point centre, double radius) {
  /** The share of its circumscribed disk or cylinder that a round domain fills. */
  private static final double ROUND = 0.88;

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

  /** Whether a mesh is about this disk, or an upright cylinder on it. */
  public boolean isFilledBy(Mesh mesh) {
    double height = mesh.dimension() == 3 ? Box.around(mesh).extent().z() : 1;
    double volume = mesh.volumes().sum();
    return volume > ROUND * Math.PI * Math.pow(radius, 2) * height;
  }
}
