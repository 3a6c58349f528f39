package eit.lacuna.shapes;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.mesh.Tile;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A mesh as the fit sees it. Lengths are in units of the radius of a disk or ball of the same
 * volume, so that one prior serves every body.
 */
final class Domain {
  /** Nearer the wall a change cannot be told from one of the electrodes' contacts. */
  private static final double WALL = 0.03;

  /** The spacing of the places where a new inclusion is tried, in 2D; it doubles in 3D. */
  static final double SITE_SPACING = 0.07;

  /** The spacing of the bumps of which an uneven background is made. */
  private static final double BACKGROUND_SPACING = 0.55;

  /** A place that stands for a piece of the inside or of the wall, whose measure is its weight. */
  record Sample(Point point, double weight) {}

  final Mesh mesh;
  final int dimension;
  final double unit;
  final Function<Conductivity, ForwardModel> solver;
  final Sensitivity emptySensitivity;
  final Point[] nodes;

  /** The cells that an inclusion may cover. */
  final CellSet inner;

  final int[] innerCells;
  final Point[] innerCentroids;

  /** The longest distance from an inner cell's centroid to a corner. */
  final double cellRadius;

  final List<Sample> sites;

  /** The cell nearest each site. */
  final int[] siteCells;

  final List<Sample> wall;

  /** The other cells, by their nearest electrode. */
  final List<CellSet> linings;

  /** The nearest electrodes to each. */
  final int[][] neighbours;

  /** Smooth functions; a row for each, and a column per site. */
  final Matrix background;

  /** Whether the body may be an oval, though the mesh is a disk. */
  final boolean isOpen;

  Domain(Sensitivity sensitivity, boolean isOpen) {
    this.isOpen = isOpen;
    mesh = sensitivity.mesh();
    dimension = mesh.dimension();
    emptySensitivity = sensitivity;
    solver = ForwardModel.forChangesOf(sensitivity.reference());
    unit = unitOf(mesh);
    nodes =
        IntStream.range(0, mesh.nodeCount())
            .mapToObj(mesh::node)
            .map(this::scaled)
            .toArray(Point[]::new);
    inner = inner(mesh);
    if (inner.size() == 0) {
      throw new BadInputException(
          "the mesh",
          "all its cells touch the wall, so no shape can be drawn on it",
          "Use a finer mesh.");
    }
    innerCells = inner.stream().toArray();
    innerCentroids =
        inner.stream().mapToObj(mesh::centroid).map(this::scaled).toArray(Point[]::new);
    cellRadius =
        inner.stream().mapToDouble(cell -> radiusOf(mesh, cell)).max().orElseThrow() / unit;
    List<Tile> tiles = tiles(SITE_SPACING * (dimension - 1));
    sites =
        tiles.stream()
            .map(
                tile ->
                    new Sample(scaled(tile.centre()), tile.volume() / Math.pow(unit, dimension)))
            .toList();
    siteCells =
        tiles.stream()
            .mapToInt(tile -> nearest(tile.cells().stream(), mesh::centroid, tile.centre()))
            .toArray();
    Simplices facets = mesh.boundaryOf(mesh.allCells());
    wall =
        IntStream.range(0, facets.count())
            .mapToObj(
                i ->
                    new Sample(
                        scaled(Box.around(mesh.corners(facets, i).stream()).centre()),
                        mesh.measure(facets, i) / Math.pow(unit, dimension - 1)))
            .toList();
    int m = sensitivity.electrodes();
    List<Point> electrodes = mesh.electrodeCentres();
    int[] owner = new int[mesh.cellCount()];
    Arrays.setAll(
        owner,
        cell ->
            inner.contains(cell)
                ? -1
                : nearest(IntStream.range(0, m), electrodes::get, mesh.centroid(cell)));
    linings =
        IntStream.range(0, m)
            .mapToObj(l -> mesh.cellsWhere(cell -> owner[cell] == l))
            .filter(cells -> cells.size() > 0)
            .toList();
    neighbours =
        IntStream.range(0, m).mapToObj(l -> neighboursOf(l, electrodes)).toArray(int[][]::new);
    double spacing = BACKGROUND_SPACING * Math.sqrt(dimension - 1);
    List<Point> bumps = tiles(spacing).stream().map(tile -> scaled(tile.centre())).toList();
    background =
        Matrix.of(
            bumps.size(),
            sites.size(),
            (bump, site) ->
                Math.exp(
                    -Math.pow(bumps.get(bump).distanceTo(sites.get(site).point()) / spacing, 2)));
  }

  static CellSet inner(Mesh mesh) {
    return Region.margin(WALL * unitOf(mesh)).cells(mesh);
  }

  private static double unitOf(Mesh mesh) {
    return Math.pow(mesh.volumes().sum() / unitBall(mesh.dimension()), 1.0 / mesh.dimension());
  }

  /** σ₀ on a cell. */
  double reference(int cell) {
    return emptySensitivity.reference().background().at(cell);
  }

  Point scaled(Point physical) {
    return physical.times(1 / unit);
  }

  double volume(int cell) {
    return mesh.volume(cell) / Math.pow(unit, dimension);
  }

  static double unitBall(int dimension) {
    return dimension == 2 ? Math.PI : 4 * Math.PI / 3;
  }

  private int[] neighboursOf(int l, List<Point> electrodes) {
    return IntStream.range(0, electrodes.size())
        .filter(k -> k != l)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> electrodes.get(k).distanceTo(electrodes.get(l))))
        .limit(2L * (dimension - 1))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private List<Tile> tiles(double side) {
    return Tile.of(mesh, inner, Box.around(mesh).centre(), side * unit);
  }

  private static int nearest(IntStream among, IntFunction<Point> place, Point to) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int index : among.toArray()) {
      double distance = place.apply(index).distanceTo(to);
      if (distance < least) {
        best = index;
        least = distance;
      }
    }
    return best;
  }

  private static double radiusOf(Mesh mesh, int cell) {
    return mesh.corners(mesh.cells(), cell).stream()
        .mapToDouble(mesh.centroid(cell)::distanceTo)
        .max()
        .orElseThrow();
  }
}
