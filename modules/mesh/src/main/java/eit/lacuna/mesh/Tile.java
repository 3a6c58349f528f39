package eit.lacuna.mesh;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cells whose centroids lie in one square or cube of a grid.
 *
 * @param centre their centre of mass
 */
public record Tile(CellSet cells, Point centre, double volume) {
  /** Groups cells by a grid with a corner at a point, in the order of their first cells. */
  public static List<Tile> of(Mesh mesh, CellSet cells, Point corner, double side) {
    Map<List<Long>, List<Integer>> boxes = new LinkedHashMap<>();
    for (int cell : cells.stream().toArray()) {
      Point at = mesh.centroid(cell).minus(corner).times(1 / side);
      boxes
          .computeIfAbsent(
              List.of(
                  (long) Math.floor(at.x()), (long) Math.floor(at.y()), (long) Math.floor(at.z())),
              unused -> new ArrayList<>())
          .add(cell);
    }
    return boxes.values().stream().map(members -> of(mesh, members)).toList();
  }

  private static Tile of(Mesh mesh, List<Integer> members) {
    double volume = members.stream().mapToDouble(mesh::volume).sum();
    return new Tile(
        CellSet.of(members.stream().mapToInt(Integer::intValue)),
        members.stream()
            .map(cell -> mesh.centroid(cell).times(mesh.volume(cell)))
            .reduce(Point.ORIGIN, Point::plus)
            .times(1 / volume),
        volume);
  }
}
