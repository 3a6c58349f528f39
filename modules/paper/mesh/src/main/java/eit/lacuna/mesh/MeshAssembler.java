package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Turns what a file says into a mesh with consecutive nodes, electrodes and regions. */
final class MeshAssembler {
  private final RawMesh raw;
  private final Notices notes;
  private final int dimension;

  /** The mesh's number for each node of the file, or −1 if no cell uses it. */
  private final int[] renumbered;

  private final List<Point> nodes = new ArrayList<>();

  private MeshAssembler(RawMesh raw, Notices notes) {
    this.raw = raw;
    this.notes = notes;
    this.dimension = raw.blocks.stream().mapToInt(block -> block.dimension).max().orElse(0);
    this.renumbered = new int[raw.nodes.size()];
  }

  static Mesh assemble(RawMesh raw, Notices notes) {
    return new MeshAssembler(raw, notes).assemble();
  }

  private Mesh assemble() {
    if (dimension < 2) {
      throw noBody("there are no triangles or tetrahedra");
    }
    if (raw.higherOrder) {
      notes.add(MeshNotes.HIGHER_ORDER.of());
    }
    List<RawMesh.Block> body = raw.blocks.stream().filter(b -> b.dimension == dimension).toList();
    int[] corners = body.stream().flatMapToInt(RawMesh.Block::corners).toArray();
    keepNodes(corners);
    double[] coordinates = coordinates();
    // MSH 2.2 repeats an element for every group that it is in.
    Simplices listed = renumber(dimension, corners);
    int[] cellOf = listed.distinctIndices();
    List<Simplices> electrodes =
        ElectrodeGroups.find(raw.names, notes).stream().map(this::electrode).toList();
    return new Mesh(coordinates, listed.distinct(cellOf), electrodes, regions(body, cellOf));
  }

  private void keepNodes(int[] corners) {
    boolean[] used = new boolean[renumbered.length];
    for (int node : corners) {
      used[node] = true;
    }
    for (int node = 0; node < used.length; node++) {
      renumbered[node] = used[node] ? nodes.size() : -1;
      if (used[node]) {
        nodes.add(raw.nodes.get(node));
      }
    }
  }

  private Simplices renumber(int simplexDimension, int[] corners) {
    return new Simplices(
        simplexDimension + 1, Arrays.stream(corners).map(node -> renumbered[node]).toArray());
  }

  private double[] coordinates() {
    int[] axes = dimension == 3 ? new int[] {0, 1, 2} : planeAxes();
    double[] coordinates = new double[nodes.size() * dimension];
    Arrays.setAll(coordinates, i -> nodes.get(i / dimension).along(axes[i % dimension]));
    return coordinates;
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
    int[] corners =
        raw.blocks.stream()
            .filter(b -> b.dimension == group.dimension() && b.physicalTags.contains(group.tag()))
            .flatMapToInt(RawMesh.Block::corners)
            .toArray();
    String subject = "group '" + raw.names.get(group) + "'";
    if (corners.length == 0) {
      throw new BadInputException(
          subject,
          "the electrode has no elements",
          "Check what the group refers to; MSH 2.2 loses its groups under Mesh.SaveAll.");
    }
    if (Arrays.stream(corners).anyMatch(node -> renumbered[node] < 0)) {
      throw new BadInputException(
          subject,
          "the electrode is not attached to the mesh",
          "Make it part of the body's boundary (BooleanFragments, or Point In Surface).");
    }
    Simplices listed = renumber(group.dimension(), corners);
    return listed.distinct(listed.distinctIndices());
  }

  private Map<String, CellSet> regions(List<RawMesh.Block> body, int[] cellOf) {
    Map<String, BitSet> members = new HashMap<>();
    int first = 0;
    for (RawMesh.Block block : body) {
      for (int tag : block.physicalTags) {
        String name =
            raw.names.getOrDefault(new RawMesh.Group(dimension, tag), String.valueOf(tag));
        Arrays.stream(cellOf, first, first + block.count())
            .forEach(members.computeIfAbsent(name, unused -> new BitSet())::set);
      }
      first += block.count();
    }
    return members.entrySet().stream()
        .collect(
            Collectors.toMap(Map.Entry::getKey, entry -> CellSet.of(entry.getValue().stream())));
  }

  private static BadInputException noBody(String problem) {
    return new BadInputException(
        "elements",
        problem,
        "Mesh in the model's full dimension (gmsh -2 or -3) and put the body in a Physical Surface"
            + " or Physical Volume, because Gmsh saves only what is in a group.");
  }
}
