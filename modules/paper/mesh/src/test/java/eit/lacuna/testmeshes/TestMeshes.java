package eit.lacuna.testmeshes;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Simplices;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Seeded meshes for tests, made without Gmsh. */
public final class TestMeshes {
  private static final int[][] AXIS_ORDERS = {
    {0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 0, 1}, {1, 2, 0}, {2, 1, 0}
  };

  private TestMeshes() {}

  /**
   * A jittered square or cube about the origin, of side 2, with electrodes round its wall.
   *
   * <p>Cells come in both orientations. In 3D the electrodes are at random heights.
   */
  public static Mesh box(int dimension, int electrodes, Random random) {
    int n = Math.max(dimension == 2 ? 10 : 6, (electrodes + 1) / 2 + 1) + random.nextInt(2);
    int[] stride = {1, n + 1, (n + 1) * (n + 1)};
    int nodes = stride[dimension - 1] * (n + 1);
    double[] coordinates = new double[nodes * dimension];
    for (int at = 0; at < coordinates.length; at++) {
      int index = at / dimension / stride[at % dimension] % (n + 1);
      double jitter = index % n == 0 ? 0 : 0.3 * (random.nextDouble() - 0.5);
      coordinates[at] = 2 * (index + jitter) / n - 1;
    }
    IntStream.Builder cells = IntStream.builder();
    for (int node = 0; node < nodes; node++) {
      int origin = node;
      if (IntStream.range(0, dimension).allMatch(axis -> origin / stride[axis] % (n + 1) < n)) {
        for (int order = 0; order < (dimension == 2 ? 2 : 6); order++) {
          int corner = origin;
          cells.add(corner);
          for (int step = 0; step < dimension; step++) {
            corner += stride[AXIS_ORDERS[order][step]];
            cells.add(corner);
          }
        }
      }
    }
    List<Simplices> patches = new ArrayList<>();
    for (int electrode = 0; electrode < electrodes; electrode++) {
      int place = electrode * 4 * n / electrodes;
      int level = dimension == 2 ? 0 : stride[2] * (1 + random.nextInt(n - 2));
      int a = Math.min(onWall(place, n), onWall(place + 1, n)) + level;
      int b = Math.max(onWall(place, n), onWall(place + 1, n)) + level;
      patches.add(
          dimension == 2
              ? new Simplices(2, a, b)
              : new Simplices(3, a, b, b + stride[2], a, a + stride[2], b + stride[2]));
    }
    return new Mesh(
        coordinates, new Simplices(dimension + 1, cells.build().toArray()), patches, Map.of());
  }

  /** The node so many steps counter-clockwise round an n × n grid. */
  private static int onWall(int place, int n) {
    int along = place % n;
    return switch (place / n % 4) {
      case 0 -> along;
      case 1 -> n + along * (n + 1);
      case 2 -> n - along + n * (n + 1);
      default -> (n - along) * (n + 1);
    };
  }

  /**
   * The unit disk in equally wide rings, with point electrodes from the +x axis on.
   *
   * <p>Ring i has i · {@code sectors} nodes, so {@code electrodes} must divide rings · sectors.
   */
  public static Mesh disk(int electrodes, int rings, int sectors) {
    IntUnaryOperator first = ring -> ring == 0 ? 0 : 1 + sectors * ring * (ring - 1) / 2;
    double[] coordinates = new double[2 * first.applyAsInt(rings + 1)];
    IntStream.Builder cells = IntStream.builder();
    for (int ring = 1; ring <= rings; ring++) {
      int count = sectors * ring;
      int innerCount = Math.max(1, count - sectors);
      for (int k = 0; k < count; k++) {
        int node = first.applyAsInt(ring) + k;
        coordinates[2 * node] = Math.cos(2 * Math.PI * k / count) * ring / rings;
        coordinates[2 * node + 1] = Math.sin(2 * Math.PI * k / count) * ring / rings;
        int below = k - k / ring;
        int inner = first.applyAsInt(ring - 1) + below % innerCount;
        cells.add(node).add(first.applyAsInt(ring) + (k + 1) % count).add(inner);
        if (k % ring > 0) {
          cells.add(node).add(inner).add(first.applyAsInt(ring - 1) + below - 1);
        }
      }
    }
    List<Simplices> points =
        IntStream.range(0, electrodes)
            .mapToObj(
                e -> new Simplices(1, first.applyAsInt(rings) + e * rings * sectors / electrodes))
            .toList();
    return new Mesh(coordinates, new Simplices(3, cells.build().toArray()), points, Map.of());
  }
}
