package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes a checked mesh from arrays, as other programs keep them; nodes count from 1. */
public final class MeshArrays {
  private final RawMesh raw = new RawMesh();
  private final int dimension;
  private final Simplices boundary;
  private int electrodes;

  /**
   * A body with no electrodes yet.
   *
   * @param cells triangles or tetrahedra
   * @throws BadInputException if a node is not finite, or a cell names none of them
   */
  public MeshArrays(List<Point> nodes, Simplices cells) {
    dimension = cells.corners() - 1;
    IntStream.range(0, nodes.size()).forEach(i -> raw.addNode(i + 1L, nodes.get(i)));
    IntStream.range(0, cells.count()).forEach(cell -> add(cells, cell, List.of()));
    boundary = cells.facets(IntStream.range(0, cells.count())).unpaired();
  }

  /**
   * Adds the next electrode: the boundary's facets among some nodes or, with none, those points.
   */
  public void addElectrode(Set<Integer> nodes) {
    List<Integer> group = List.of(++electrodes);
    IntPredicate isCovered =
        i -> IntStream.range(0, dimension).allMatch(k -> nodes.contains(boundary.node(i, k)));
    int[] facets = IntStream.range(0, boundary.count()).filter(isCovered).toArray();
    if (facets.length > 0) {
      Arrays.stream(facets).forEach(facet -> add(boundary, facet, group));
    } else {
      nodes.stream().sorted().forEach(node -> add(new Simplices(1, node), 0, group));
    }
    raw.names.put(
        new RawMesh.Group(facets.length > 0 ? dimension - 1 : 0, electrodes),
        "electrode-" + electrodes);
  }

  /** The mesh, with the checks of {@link MshReader#read}. */
  public Mesh mesh(Consumer<String> notes) {
    return MeshChecks.checked(MeshAssembler.assemble(raw, Notices.of(notes)));
  }

  private void add(Simplices simplices, int index, List<Integer> groups) {
    PrimitiveIterator.OfInt corners =
        IntStream.range(0, simplices.corners())
            .map(corner -> simplices.node(index, corner))
            .iterator();
    var type = new ElementType(simplices.corners() - 1, simplices.corners());
    raw.addElement(type, groups, corners::nextInt);
  }
}
