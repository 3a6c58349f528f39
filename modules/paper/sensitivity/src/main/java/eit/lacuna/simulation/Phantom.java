package eit.lacuna.simulation;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Simplices;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Inclusions in a background of conductivity 1. */
public record Phantom(List<Inclusion> inclusions) {
  /** The empty tank. */
  public static final Phantom EMPTY = new Phantom(List.of());

  private static final int STRIDE = 7919;
  private static final int AZIMUTHS = 360;
  private static final int ELEVATIONS = 12;
  private static final List<Point> IN_PLANE = directions(0);
  private static final List<Point> IN_SPACE = directions(ELEVATIONS);

  /** Copies the list. */
  public Phantom {
    inclusions = List.copyOf(inclusions);
  }

  /** These shapes at the paper's conductivity of 2. */
  public static Phantom conductive(Shape... shapes) {
    return new Phantom(Arrays.stream(shapes).map(shape -> new Inclusion(shape, 2)).toList());
  }

  /** Whether the point lies in an inclusion. */
  public boolean contains(Point point) {
    for (Inclusion inclusion : inclusions) {
      if (inclusion.shape().contains(point)) {
        return true;
      }
    }
    return false;
  }

  /** The conductivity at a point; where inclusions overlap, the last one counts. */
  public double conductivityAt(Point point) {
    double conductivity = 1;
    for (Inclusion inclusion : inclusions) {
      conductivity = inclusion.shape().contains(point) ? inclusion.conductivity() : conductivity;
    }
    return conductivity;
  }

  /**
   * The conductivity on a mesh that does not follow the inclusions. A cell that an edge cuts gets
   * the geometric mean of the conductivity in it, which lies between the right means for currents
   * along the edge and across it.
   *
   * @param samples the barycentric coordinates of the points over which a cut cell is averaged
   */
  public Conductivity averagedOn(Mesh mesh, List<double[]> samples) {
    double[] atNodes = new double[mesh.nodeCount()];
    Arrays.setAll(atNodes, node -> conductivityAt(mesh.node(node)));
    Simplices cells = mesh.cells();
    return Conductivity.of(
        mesh,
        cell -> {
          double first = atNodes[cells.node(cell, 0)];
          for (int corner = 1; corner < cells.corners(); corner++) {
            if (atNodes[cells.node(cell, corner)] != first) {
              return mean(mesh.corners(cells, cell), samples);
            }
          }
          return first;
        });
  }

  private double mean(List<Point> corners, List<double[]> samples) {
    double sum = 0;
    for (double[] weights : samples) {
      Point point = Point.ORIGIN;
      for (int i = 0; i < weights.length; i++) {
        point = point.plus(corners.get(i).times(weights[i]));
      }
      sum += Math.log(conductivityAt(point));
    }
    return Math.exp(sum / samples.size());
  }

  /** The largest scalar product of a point of any inclusion with a unit vector. */
  public double support(Point direction) {
    return inclusions.stream()
        .mapToDouble(inclusion -> inclusion.shape().support(direction))
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  /** How far the inclusions reach from the z axis. */
  public double reach() {
    return IN_PLANE.stream().mapToDouble(this::support).max().orElseThrow();
  }

  /** Whether a point lies in the convex hull of the inclusions. */
  public Predicate<Point> convexHull() {
    // A prime stride tries far-apart directions first, so a point outside is soon found out.
    Point[] normals = new Point[IN_SPACE.size()];
    Arrays.setAll(normals, i -> IN_SPACE.get(i * STRIDE % normals.length));
    double[] supports = Arrays.stream(normals).mapToDouble(this::support).toArray();
    return point ->
        contains(point)
            || IntStream.range(0, normals.length)
                .noneMatch(i -> point.dot(normals[i]) > supports[i]);
  }

  /** The smallest gap between two inclusions, or slightly less; negative if they overlap. */
  public double clearance() {
    double clearance = Double.POSITIVE_INFINITY;
    for (int i = 0; i < inclusions.size(); i++) {
      for (int j = 0; j < i; j++) {
        clearance = Math.min(clearance, gap(inclusions.get(i).shape(), inclusions.get(j).shape()));
      }
    }
    return clearance;
  }

  /** Convex shapes are as far apart as the widest slab that fits between them. */
  private static double gap(Shape a, Shape b) {
    return (a.dimension() == 3 ? IN_SPACE : IN_PLANE)
        .stream()
            .mapToDouble(direction -> -b.support(direction.times(-1)) - a.support(direction))
            .max()
            .orElseThrow();
  }

  private static List<Point> directions(int elevations) {
    return IntStream.range(0, AZIMUTHS * (2 * elevations + 1))
        .mapToObj(
            i -> {
              double azimuth = 2 * Math.PI * i / AZIMUTHS;
              int level = i / AZIMUTHS - elevations;
              double elevation = level * Math.PI / (2 * ELEVATIONS);
              return new Point(Math.cos(azimuth), Math.sin(azimuth), Math.tan(elevation))
                  .times(Math.cos(elevation));
            })
        .toList();
  }
}
