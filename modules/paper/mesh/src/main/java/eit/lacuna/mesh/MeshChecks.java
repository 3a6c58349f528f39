package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;
import java.util.stream.IntStream;

/** Refuses meshes on which the forward problem has no unique solution. */
final class MeshChecks {
  private static final double FLATTEST = 1e-12;

  private MeshChecks() {}

  static Mesh checked(Mesh mesh) {
    requireVolumes(mesh);
    requireOnePiece(mesh);
    requireSeparateElectrodes(mesh);
    return mesh;
  }

  private static void requireVolumes(Mesh mesh) {
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      Point first = mesh.corner(cell, 0);
      double edge = 0;
      for (int corner = 1; corner <= mesh.dimension(); corner++) {
        edge = Math.max(edge, mesh.corner(cell, corner).distanceTo(first));
      }
      double share = mesh.volume(cell) / (edge * edge * (mesh.dimension() == 3 ? edge : 1));
      if (!(share > FLATTEST && Double.isFinite(share))) {
        throw new BadInputException(
            "the element at " + mesh.centroid(cell),
            "it is degenerate, with no " + (mesh.dimension() == 2 ? "area" : "volume"),
            "Mesh again, or remove duplicate points from the geometry.");
      }
    }
  }

  private static void requireOnePiece(Mesh mesh) {
    int[] leader = IntStream.range(0, mesh.nodeCount()).toArray();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int corner = 1; corner <= mesh.dimension(); corner++) {
        int a = find(leader, mesh.cells().node(cell, 0));
        int b = find(leader, mesh.cells().node(cell, corner));
        leader[Math.max(a, b)] = Math.min(a, b);
      }
    }
    int[] pieces = IntStream.range(0, leader.length).filter(node -> leader[node] == node).toArray();
    if (pieces.length > 1) {
      throw new BadInputException(
          "the mesh",
          "it is disconnected, in " + pieces.length + " pieces, one at " + mesh.node(pieces[1]),
          "Make neighbouring parts share their nodes (BooleanFragments or Coherence).");
    }
  }

  private static int find(int[] leader, int start) {
    int node = start;
    while (leader[node] != node) {
      leader[node] = leader[leader[node]];
      node = leader[node];
    }
    return node;
  }

  private static void requireSeparateElectrodes(Mesh mesh) {
    int[] owner = new int[mesh.nodeCount()];
    for (int number = 1; number <= mesh.electrodes().size(); number++) {
      for (int node : mesh.electrodes().get(number - 1).distinctNodes().toArray()) {
        if (owner[node] != 0) {
          throw new BadInputException(
              "electrodes " + owner[node] + " and " + number,
              "they touch at " + mesh.node(node),
              "Leave a gap of at least one element between electrodes.");
        }
        owner[node] = number;
      }
    }
  }
}
