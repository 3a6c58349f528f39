package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes a checked mesh from arrays, as other programs keep them; nodes count from 1. */
public final class MeshArrays {
  private final RawMesh raw = new RawMesh();

  private final Simplices boundary;

  /**
   * A body with no electrodes yet.
   *
   * @param cells triangles or tetrahedra
   * @throws BadInputException if a node is not finite, or a cell names none of them
   */
  public MeshArrays(List<Point> nodes, Simplices cells) {

    IntStream.range(0, nodes.size()).forEach(i -> raw.addNode(i + 1L, nodes.get(i)));
    add(cells, List.of());
    boundary = cells.facets(IntStream.range(0, cells.count())).unpaired();
  }

  /**
   * Adds the next electrode: the boundary's facets among some nodes or, with none, those points.
   */
  public void addElectrode(Set<Integer> nodes) {
    IntPredicate isCovered =
        i ->
            IntStream.range(0, boundary.corners())
                .allMatch(k -> nodes.contains(boundary.node(i, k)));
    Simplices patch = boundary.select(IntStream.range(0, boundary.count()).filter(isCovered));
    if (patch.count() == 0) {
      patch = new Simplices(1, nodes.stream().mapToInt(node -> node).sorted().toArray());
    }
    int number = raw.names.size() + 1;
    raw.names.put(new RawMesh.Group(patch.corners() - 1, number), "electrode-" + number);
    add(patch, List.of(raw.group(patch.corners() - 1, number)));
  }

  /** The mesh, with the checks of {@link MshReader#read}. */
  public Mesh mesh(Consumer<String> notes) {
    return new MeshAssembler(raw, Notices.of(notes)).assemble();
  }

  private void add(Simplices simplices, List<BitSet> groups) {
    var type = new ElementType(simplices.corners() - 1, simplices.corners());

    for (var corners = simplices.nodes().iterator(); corners.hasNext(); ) {
      raw.addElement(type, groups, corners::nextInt);
    }
  }
}
