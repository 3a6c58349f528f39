package eit.lacuna.mesh;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cells whose centroids lie in one square or cube of a grid.
 *
 * @param centre their centre of mass
 */
public record Tile(CellSet cells, Point centre, double volume) {
  /** Groups cells by a grid with a corner at a point, in the order of their first cells. */
  public static List<Tile> of(Mesh mesh, CellSet cells, Point corner, double side) {
    Map<List<Long>, Gathered> boxes = new LinkedHashMap<>();
    for (int cell : cells.stream().toArray()) {
      Point centroid = mesh.centroid(cell);
      Point at = centroid.minus(corner).times(1 / side);
      List<Long> box =
          Arrays.asList(
              (long) Math.floor(at.x()), (long) Math.floor(at.y()), (long) Math.floor(at.z()));
      boxes.computeIfAbsent(box, unused -> new Gathered()).add(cell, centroid, mesh.volume(cell));
    }
    return boxes.values().stream().map(Gathered::tile).toList();
  }

  private static final class Gathered {
    private final IntStream.Builder members = IntStream.builder();
    private final DoubleSummaryStatistics volumes = new DoubleSummaryStatistics();
    private Point moment = Point.ORIGIN;

    void add(int cell, Point centroid, double volume) {
      members.add(cell);
      volumes.accept(volume);
      moment = moment.plus(centroid.times(volume));
    }

    Tile tile() {
      double volume = volumes.getSum();
      return new Tile(CellSet.of(members.build()), moment.times(1 / volume), volume);
    }
  }
}
