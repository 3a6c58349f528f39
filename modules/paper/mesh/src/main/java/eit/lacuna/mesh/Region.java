package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A part of a domain, described so that it can be found on any mesh of it. */
@FunctionalInterface
public interface Region {
  /** The cells that make up this region, possibly none. */
  CellSet cells(Mesh mesh);

  /** The whole domain. */
  static Region everywhere() {
    return Mesh::allCells;
  }

  /**
   * The paper's bound: all cells that meet a centred open disk or, in 3D, an upright cylinder.
   *
   * @param fraction the radius, as a share of the {@link Footprint}'s
   */
  static Region ball(double fraction) {
    // A record, so that equal bounds can share what is computed for them.
    record Ball(double fraction) implements Region {
      @Override
      public CellSet cells(Mesh mesh) {
        Footprint footprint = Footprint.of(mesh);
        double radius = fraction * footprint.radius();
        return mesh.cellsWhere(cell -> Geometry.isNearAxis(footprint.centre(), mesh, cell, radius));
      }
    }
    return new Ball(fraction);
  }

  /** All cells whose corners are at least this far from the boundary, in the mesh's unit. */
  static Region margin(double distance) {
    return mesh -> {
      boolean[] near = Geometry.nodesNearBoundary(mesh, distance);
      return mesh.cellsWhere(
          cell ->
              IntStream.rangeClosed(0, mesh.dimension())
                  .noneMatch(corner -> near[mesh.cells().node(cell, corner)]));
    };
  }

  /** The mesh's own region of that name; an unknown name is bad input. */
  static Region named(String name) {
    return mesh -> {
      CellSet cells = mesh.regions().get(name);
      if (cells == null) {
        throw new BadInputException(
            "region '" + name + "'",
            "the mesh has no such region",
            Names.suggest(name, mesh.regions().keySet()));
      }
      return cells;
    };
  }

  /** All cells whose centres pass a test. */
  static Region where(Predicate<Point> test) {
    return mesh -> mesh.cellsWhere(cell -> test.test(mesh.centroid(cell)));
  }
}
