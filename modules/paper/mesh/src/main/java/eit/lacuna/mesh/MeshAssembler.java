package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns what a file says into a checked mesh with consecutive nodes, electrodes and regions. */
final class MeshAssembler {
  private final RawMesh raw;
  private final Notices notes;
  private final List<Simplices> elements;
  private final int dimension;

  /** The mesh's number for each node of the file, or −1 if no cell uses it. */
  private final int[] renumbered;

  private final List<Point> nodes = new ArrayList<>();

  MeshAssembler(RawMesh raw, Notices notes) {
    this.raw = raw;
    this.notes = notes;
    elements = raw.elements();
    dimension = elements.get(3).count() > 0 ? 3 : 2;
    renumbered = new int[raw.nodes.size()];
    Arrays.fill(renumbered, -1);
    for (int node : elements.get(dimension).distinctNodes().toArray()) {
      renumbered[node] = nodes.size();
      nodes.add(raw.nodes.get(node));
    }
  }

  Mesh assemble() {
    if (nodes.isEmpty()) {
      throw noBody("there are no triangles or tetrahedra, or the file is truncated");
    } else if (raw.higherOrder) {
      notes.add(MeshNotes.HIGHER_ORDER.of());
    }
    int[] axes = dimension == 3 ? new int[] {0, 1, 2} : planeAxes();
    double[] coordinates = new double[nodes.size() * dimension];
    Arrays.setAll(coordinates, i -> nodes.get(i / dimension).along(axes[i % dimension]));
    // MSH 2.2 repeats an element for every group that it is in.
    Simplices listed = elements.get(dimension).renumbered(renumbered);
    int[] cellOf = listed.distinctIndices();
    List<Simplices> electrodes =
        ElectrodeGroups.find(raw.names, notes).stream().map(this::electrode).toList();
    return MeshChecks.checked(
        new Mesh(coordinates, listed.distinct(cellOf), electrodes, regions(cellOf)));
  }

  private int[] planeAxes() {
    Point extent = Box.around(nodes.stream()).extent();
    for (int flat = 2; flat >= 0; flat--) {
      if (extent.along(flat) <= 1e-9 * extent.norm()) {
        int[] axes = {flat == 0 ? 1 : 0, flat == 2 ? 1 : 2};
        if (flat != 2) {
          notes.add(MeshNotes.OTHER_PLANE.of(axes[0] == 0 ? "xz" : "yz"));
        }
        return axes;
      }
    }
    throw noBody("the triangles form a surface in space, with no tetrahedra inside");
  }

  private Simplices electrode(RawMesh.Group group) {
    BitSet members = raw.members.getOrDefault(group, new BitSet());
    String subject = "group '" + raw.names.get(group) + "'";
    if (members.isEmpty()) {
      throw new BadInputException(
          subject,
          "the electrode has no elements",
          "Check what the group refers to; MSH 2.2 loses its groups under Mesh.SaveAll.");
    }
    Simplices listed =
        elements.get(group.dimension()).select(members.stream()).renumbered(renumbered);
    if (listed.nodes().anyMatch(node -> node < 0)) {
      throw new BadInputException(
          subject,
          "the electrode is not attached to the mesh",
          "Make it part of the body's boundary (BooleanFragments, or Point In Surface).");
    }
    return listed.distinct(listed.distinctIndices());
  }

  /** Groups of one name make one region. */
  private Map<String, CellSet> regions(int[] cellOf) {
    Map<String, CellSet> regions = new HashMap<>();
    raw.members.forEach(
        (group, members) -> {
          if (group.dimension() == dimension && !members.isEmpty()) {
            regions.merge(
                raw.names.getOrDefault(group, String.valueOf(group.tag())),
                CellSet.of(members.stream().map(element -> cellOf[element])),
                (a, b) -> CellSet.of(IntStream.concat(a.stream(), b.stream())));
          }
        });
    return regions;
  }

  private static BadInputException noBody(String problem) {
    return new BadInputException(
        "elements",
        problem,
        "Mesh in the model's full dimension (gmsh -2 or -3) and put the body in a Physical Surface"
            + " or Physical Volume, because Gmsh saves only what is in a group.");
  }
}
