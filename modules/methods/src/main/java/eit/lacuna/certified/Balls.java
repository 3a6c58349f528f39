package eit.lacuna.certified;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * All balls that the inclusion may be made of, in finitely many groups.
 *
 * <p>Space is cut into cubes, and a group holds the balls whose centres lie in one cube. Every ball
 * of a group contains the ball of radius ρ − h about the cube's middle, and lies in that of radius
 * ρ + h, where h is half the cube's diagonal. The first serves to exclude, and the second to keep,
 * so nothing is lost between the lattice's points.
 */
final class Balls {
  /** The cubes along a radius, by dimension; more would cost time, and prove little more. */
  private static final int[] DIVISIONS = {0, 0, 10, 6};

  private static final double MOST_CUBES = 400_000;

  /** Radii are moved by this share of a cube to the safe side, far more than their rounding. */
  private static final double ROUNDING = 1e-6;

  private final Mesh mesh;
  private final Point origin;
  private final double side;
  private final int[] counts = {1, 1, 1};
  final Point[] middles;
  private final double outer;
  private final BitSet possible = new BitSet();
  private final Filling[] fillings;

  /**
   * The share of a cell that every ball of a possible group fills. It is mostly that of the group
   * before, so only the groups at which it changes are listed, ascending, with the steps that it
   * takes there.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Filling(int[] groups, double[] steps) {
    double shareOf(int group) {
      double share = 0;
      boolean isAmid = groups.length > 0 && group < groups[groups.length - 1];
      for (int i = 0; isAmid && groups[i] <= group; i++) {
        share += steps[i];
      }
      return share;
    }

    void addTo(double[] changes, double factor) {
      for (int i = 0; i < groups.length; i++) {
        changes[groups[i]] += steps[i] * factor;
      }
    }
  }

  Balls(Mesh mesh, CellSet bound, Assumptions assumed) {
    this.mesh = mesh;
    double radius = assumed.feature();
    int d = mesh.dimension();
    Box box = Box.around(bound.stream().boxed().flatMap(cell -> corners(cell).stream()));
    double volume = box.extent().x() * box.extent().y() * (d == 3 ? box.extent().z() : 1);
    side = Math.max(radius / DIVISIONS[d], StrictMath.pow(volume / MOST_CUBES, 1.0 / d));
    for (int axis = 0; axis < d; axis++) {
      counts[axis] = (int) (box.extent().along(axis) / side) + 2;
    }
    origin = box.low();
    double h = side * (Math.sqrt(d) / 2 + ROUNDING);
    outer = radius + h;

    middles = new Point[counts[0] * counts[1] * counts[2]];
    for (int group = 0; group < middles.length; group++) {
      int row = group / counts[0];
      int layer = row / counts[1];
      middles[group] =
          origin.plus(new Point(group % counts[0], row % counts[1], layer).times(side));
    }
    bound.stream()
        .forEach(cell -> touching(cell, h, group -> !possible.get(group)).forEach(possible::set));
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (!bound.contains(cell)) {
        for (int group : within(corners(cell), radius - h)) {
          possible.clear(group);
        }
      }
    }
    fillings = new Filling[mesh.cellCount()];
    Arrays.fill(fillings, new Filling(new int[0], new double[0]));
    Parallel.map(
        bound.stream().boxed().toList(),
        cell -> fillings[cell] = filling(cell, radius - h, assumed.isCompact()));
  }

  /** With no bound on the slenderness, only a cell that is filled wholly counts. */
  private Filling filling(int cell, double radius, boolean countsParts) {
    Point[] corners = corners(cell).toArray(Point[]::new);
    int[] groups = countsParts ? around(cell, radius) : within(List.of(corners), radius);
    int[] places = new int[2 * groups.length];
    double[] steps = new double[places.length];
    double[] depths = new double[corners.length];
    int size = 0;
    for (int group : groups) {
      if (!possible.get(group)) {
        continue;
      }
      for (int i = 0; i < depths.length && countsParts; i++) {
        depths[i] = radius - corners[i].distanceTo(middles[group]);
      }
      double exact = share(depths);
      double share = exact == 1 ? 1 : Math.nextDown((float) exact);
      if (share > 0) {
        // A step up and one down after it; the first merges with the last group's second.
        int at = size > 0 && places[size - 1] == group ? size - 1 : size;
        places[at] = group;
        steps[at] += share;
        size = steps[at] == 0 ? at : at + 1;
        places[size] = group + 1;
        steps[size++] = -share;
      }
    }
    return new Filling(Arrays.copyOf(places, size), Arrays.copyOf(steps, size));
  }

  /**
   * A share of a cell that lies in a ball, given its corners' depths in it. The depth is concave,
   * so it is positive wherever its linear interpolant is.
   */
  private static double share(double[] depths) {
    double deepest = 0;
    double lowest = 0;
    int outside = 0;
    for (double depth : depths) {
      deepest = depth > deepest ? depth : deepest;
      lowest = depth < lowest ? depth : lowest;
      outside += depth < 0 ? 1 : 0;
    }
    if (outside == 0) {
      return 1;
    }
    // The simplex that is cut off at the one corner outside, or else at the deepest corner.
    double tip = outside == 1 ? lowest : deepest;
    double cut = 1;
    for (double depth : depths) {
      cut *= (depth < 0) == (outside == 1) ? 1 : tip / (tip - depth);
    }
    return outside == 1 ? 1 - cut : cut;
  }

  /** The groups that B allows: a centre may lie in it, and no cell outside it lies in the balls. */
  BitSet possible() {
    return (BitSet) possible.clone();
  }

  /** Those of some cells of B that lie mostly inside every ball of a group, for the search. */
  int[] core(int group, int[] cells) {
    return Arrays.stream(cells).filter(cell -> fillings[cell].shareOf(group) > 0.5).toArray();
  }

  /** For each group, the sum of the positive numbers of some cells of B, each times its share. */
  double[] sums(int[] cells, double[] numbers) {
    double[] sums = new double[middles.length + 1];
    for (int i = 0; i < cells.length; i++) {
      if (numbers[i] > 0) {
        fillings[cells[i]].addTo(sums, numbers[i]);
      }
    }
    double sum = 0;
    for (int group = 0; group < sums.length; group++) {
      sum += sums[group];
      sums[group] = Math.max(0, sum);
    }
    return sums;
  }

  /** Whether a ball of one of some groups may touch a cell. */
  boolean mayTouch(int cell, BitSet among) {
    Filling own = fillings[cell];
    for (int i = 0; i < own.groups.length; i++) {
      if (own.steps[i] > 0 && among.get(own.groups[i])) {
        return true; // It even fills a part.
      }
    }
    return touching(cell, outer, among::get).findAny().isPresent();
  }

  /** Whether a ball of one of some groups may hold a point. */
  boolean mayHold(Point point, BitSet among) {
    return Arrays.stream(within(List.of(point), outer)).anyMatch(among::get);
  }

  /** Whether a group of a set has a neighbour outside it. */
  boolean isOnEdge(int group, BitSet groups) {
    return near(group, 1.01 * side).filter(groups::get).count() <= 2L * mesh.dimension();
  }

  /** The groups whose middles are within a distance of that of another. */
  IntStream near(int group, double distance) {
    return Arrays.stream(within(List.of(middles[group]), distance));
  }

  /** A ball misses a cell for sure if a plane across the line to the cell's centre parts them. */
  private IntStream touching(int cell, double radius, IntPredicate among) {
    List<Point> corners = corners(cell);
    Point centre = mesh.centroid(cell);
    return Arrays.stream(around(cell, radius))
        .filter(group -> among.test(group) && !areParted(middles[group], radius, centre, corners));
  }

  private static boolean areParted(Point middle, double radius, Point centre, List<Point> corners) {
    Point line = centre.minus(middle);
    double reach = radius * line.norm();
    for (Point corner : corners) {
      if (corner.minus(middle).dot(line) <= reach) {
        return false;
      }
    }
    return true;
  }

  /** Some groups, among which are all whose middles are within a distance of a cell. */
  private int[] around(int cell, double distance) {
    Point centre = mesh.centroid(cell);
    double size = 0;
    for (Point corner : corners(cell)) {
      size = Math.max(size, corner.distanceTo(centre));
    }
    return within(List.of(centre), distance + size);
  }

  /** The groups whose middles are within a distance of all these points, ascending. */
  private int[] within(List<Point> points, double distance) {
    Point[] places = new Point[points.size()];
    Arrays.setAll(places, i -> points.get(i).minus(origin).times(1 / side));
    double reach = distance / side;
    int[] groups =
        new int
            [(int) Math.min(middles.length, Math.pow(2 * Math.abs(reach) + 2, mesh.dimension()))];
    int size = 0;
    for (int z = first(places[0].z() - reach); z < end(places[0].z() + reach, 2); z++) {
      for (int y = first(places[0].y() - reach); y < end(places[0].y() + reach, 1); y++) {
        int from = 0;
        int to = counts[0];
        for (Point at : places) {
          double left = reach * reach - (z - at.z()) * (z - at.z()) - (y - at.y()) * (y - at.y());
          from = left < 0 ? counts[0] : Math.max(from, first(at.x() - Math.sqrt(left)));
          to = left < 0 ? 0 : Math.min(to, end(at.x() + Math.sqrt(left), 0));
        }
        for (int x = from; x < to; x++) {
          groups[size++] = (z * counts[1] + y) * counts[0] + x;
        }
      }
    }
    return Arrays.copyOf(groups, size);
  }

  private List<Point> corners(int cell) {
    return mesh.corners(mesh.cells(), cell);
  }

  private static int first(double place) {
    return (int) Math.max(0, Math.ceil(place));
  }

  private int end(double place, int axis) {
    return (int) Math.min(counts[axis], Math.floor(place) + 1);
  }
}
