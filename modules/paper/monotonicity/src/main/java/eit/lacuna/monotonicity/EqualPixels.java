package eit.lacuna.monotonicity;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Groups cells into compact pixels of nearly equal volume, by halving along the longest side. */
final class EqualPixels {
  private final int[] cells;
  private final Point[] centres;
  private final double[] volumes;

  /**
   * For each axis, places in {@code cells}; the part that is being split ascends along that axis.
   */
  private final int[][] along = new int[3][];

  private final boolean[] inFirstHalf;
  private final List<int[]> pixels = new ArrayList<>();

  private EqualPixels(Mesh mesh, CellSet set) {
    cells = set.stream().toArray();
    centres = Arrays.stream(cells).mapToObj(mesh::centroid).toArray(Point[]::new);
    volumes = Arrays.stream(cells).mapToDouble(mesh::volume).toArray();
    inFirstHalf = new boolean[cells.length];
    Arrays.setAll(along, this::sortedAlong);
  }

  /** The cells of each of about so many pixels; a pixel has at least one cell. */
  static List<int[]> of(Mesh mesh, CellSet cells, int count) {
    var grouping = new EqualPixels(mesh, cells);
    grouping.split(0, cells.size(), count);
    return grouping.pixels;
  }

  /** Sorts the coordinates' bits, whose last few make room for the place and so break ties. */
  private int[] sortedAlong(int axis) {
    long placeBits = 2L * Integer.highestOneBit(cells.length | 1) - 1;
    long[] keys = new long[cells.length];
    for (int place = 0; place < keys.length; place++) {
      long bits = Double.doubleToLongBits(centres[place].along(axis));
      keys[place] = ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) & ~placeBits) | place;
    }
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) (key & placeBits)).toArray();
  }

  private void split(int from, int to, int count) {
    if (count == 1 || to - from == 1) {
      pixels.add(Arrays.stream(along[0], from, to).map(place -> cells[place]).toArray());
      return;
    }
    int[] order =
        along[
            Collections.max(
                List.of(0, 1, 2), Comparator.comparingDouble(axis -> extent(axis, from, to)))];
    int first = count / 2;
    double missing =
        Arrays.stream(order, from, to).mapToDouble(place -> volumes[place]).sum() * first / count;
    int cut = from;
    do {
      missing -= volumes[order[cut++]];
    } while (cut < to - 1 && missing > volumes[order[cut]] / 2);
    for (int i = from; i < to; i++) {
      inFirstHalf[order[i]] = i < cut;
    }
    for (int[] each : along) {
      int low = from;
      int high = cut;
      for (int place : Arrays.copyOfRange(each, from, to)) {
        each[inFirstHalf[place] ? low++ : high++] = place;
      }
    }
    split(from, cut, first);
    split(cut, to, count - first);
  }

  private double extent(int axis, int from, int to) {
    return centres[along[axis][to - 1]].along(axis) - centres[along[axis][from]].along(axis);
  }
}
