package eit.lacuna.bayesian;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Footprint;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.mesh.Simplices;
import eit.lacuna.mesh.Tile;
import eit.lacuna.methods.Problem;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Parallel;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Groups a mesh's pixels into patches, by a grid of squares or cubes. */
final class Patchwork {
  /** The side of a patch in 2D and in 3D, in units of the body's radius. */
  private static final double PLANAR_SIDE = 0.07;

  private static final double SOLID_SIDE = 0.14;

  /** A long body gets larger patches. */
  private static final int ABOUT_MOST = 2500;

  private Patchwork() {}

  /** The patches of the stated bound, or else of the whole body. */
  static List<Patch> of(Problem problem) {
    Optional<Region> bound = problem.statedBound();
    bound.ifPresent(unused -> problem.bound()); // Refuses an empty one.
    return List.of(
        problem.shared(
            Patch[].class,
            bound,
            () ->
                of(problem.sensitivity(), bound.orElse(Region.everywhere()).cells(problem.mesh()))
                    .toArray(Patch[]::new)));
  }

  private static List<Patch> of(Sensitivity sensitivity, CellSet cells) {
    Mesh mesh = sensitivity.mesh();
    Footprint footprint = Footprint.of(mesh);
    boolean round = footprint.isFilledBy(mesh);
    List<Point> wall = round ? List.of() : wall(mesh);
    ToDoubleFunction<Point> depth =
        point ->
            round
                ? footprint.radius() - point.inPlane().distanceTo(footprint.centre())
                : wall.stream().mapToDouble(point::distanceTo).min().orElseThrow();
    int stride = 1 + mesh.cellCount() / ABOUT_MOST;
    double unit =
        round
            ? footprint.radius()
            : IntStream.range(0, mesh.cellCount() / stride)
                .mapToDouble(i -> depth.applyAsDouble(mesh.centroid(i * stride)))
                .max()
                .orElseThrow();
    double side =
        Math.max(
            unit * (mesh.dimension() == 2 ? PLANAR_SIDE : SOLID_SIDE),
            Math.pow(mesh.volumeOf(cells) / ABOUT_MOST, 1.0 / mesh.dimension()));
    return Parallel.map(
        Tile.of(mesh, cells, footprint.centre(), side),
        tile ->
            new Patch(
                tile.centre().times(1 / unit),
                depth.applyAsDouble(tile.centre()) / unit,
                sensitivity.relativeSum(tile.cells())));
  }

  /** The nodes and the centres of the boundary's facets. */
  private static List<Point> wall(Mesh mesh) {
    Simplices facets = mesh.boundaryOf(mesh.allCells());
    return Stream.concat(
            facets.distinctNodes().mapToObj(mesh::node),
            IntStream.range(0, facets.count()).mapToObj(i -> Point.mean(mesh.corners(facets, i))))
        .toList();
  }
}
