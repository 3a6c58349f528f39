package eit.lacuna.monotonicity;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Groups cells into compact pixels of nearly equal volume, by halving along the longest side. */
final class EqualPixels {
  private record Cell(int number, Point centre, double volume) {}

  private EqualPixels() {}

  /** The cells of each of about so many pixels; a pixel has at least one cell. */
  static List<int[]> of(Mesh mesh, CellSet cells, int count) {
    List<int[]> pixels = new ArrayList<>();
    split(
        cells.stream()
            .mapToObj(cell -> new Cell(cell, mesh.centroid(cell), mesh.volume(cell)))
            .toList(),
        count,
        pixels);
    return pixels;
  }

  private static void split(List<Cell> cells, int count, List<int[]> pixels) {
    if (count == 1 || cells.size() == 1) {
      pixels.add(cells.stream().mapToInt(Cell::number).toArray());
      return;
    }
    Point extent = Box.around(cells.stream().map(Cell::centre)).extent();
    int axis = Collections.max(List.of(0, 1, 2), Comparator.comparingDouble(extent::along));
    List<Cell> sorted =
        cells.stream()
            .sorted(Comparator.comparingDouble(cell -> cell.centre().along(axis)))
            .toList();
    int first = count / 2;
    double missing = sorted.stream().mapToDouble(Cell::volume).sum() * first / count;
    int cut = 0;
    do {
      missing -= sorted.get(cut++).volume();
    } while (cut < sorted.size() - 1 && missing > sorted.get(cut).volume() / 2);
    split(sorted.subList(0, cut), first, pixels);
    split(sorted.subList(cut, sorted.size()), count - first, pixels);
  }
}
