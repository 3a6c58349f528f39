package eit.lacuna.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the nodes near a mesh's boundary. */
final class Clearance {
  private final Mesh mesh;
  private final int[] nodesByX;
  private final Point[] positions;

  Clearance(Mesh mesh) {
    this.mesh = mesh;
    this.nodesByX =
        IntStream.range(0, mesh.nodeCount())
            .boxed()
            .sorted(Comparator.comparingDouble(node -> mesh.node(node).x()))
            .mapToInt(Integer::intValue)
            .toArray();
    this.positions = Arrays.stream(nodesByX).mapToObj(mesh::node).toArray(Point[]::new);
  }

  boolean[] nodesNearerThan(double distance) {
    boolean[] near = new boolean[positions.length];
    Simplices boundary = mesh.boundaryOf(Region.everywhere().cells(mesh));
    for (int facet = 0; facet < boundary.count(); facet++) {
      List<Point> corners = mesh.corners(boundary, facet);
      Box box = Box.around(corners.stream());
      Point centre = box.centre();
      double reach = distance + box.extent().norm() / 2;
      int found =
          Arrays.binarySearch(
              positions, new Point(centre.x() - reach, 0, 0), Comparator.comparingDouble(Point::x));
      for (int i = found < 0 ? -found - 1 : found;
          i < positions.length && positions[i].x() <= centre.x() + reach;
          i++) {
        if (!near[nodesByX[i]] && positions[i].distanceTo(centre) < reach) {
          near[nodesByX[i]] = Geometry.distance(positions[i], corners) < distance;
        }
      }
    }
    return near;
  }
}
