package eit.lacuna.mesh;

import java.util.List;
import java.util.Map;

/** The nodes and elements of MSH 2.2. */
record Msh2(MshInput in, RawMesh mesh) {
  Map<String, Runnable> sections() {
    return Map.of(
        "Nodes", () -> readNodes(false),
        "ParametricNodes", () -> readNodes(true),
        "Elements", this::readElements);
  }

  /**
   * A parametric node also has its entity, and a coordinate for each dimension of a curve or
   * surface.
   */
  private void readNodes(boolean parametric) {
    for (long left = header(RawMesh.MAX_NODES, "nodes"); left > 0; left--) {
      mesh.addNode(in.size(), new Point(in.real(), in.real(), in.real()));
      if (parametric) {
        int dimension = in.integer();
        in.integer();
        in.skipReals(dimension < 3 ? dimension : 0);
      }
    }
  }

  private void readElements() {
    long left = header(RawMesh.MAX_ELEMENTS, "elements");
    while (left > 0) {
      if (in.isBinary()) {
        ElementType type = ElementType.of(in.integer());
        long run = in.count();
        long tags = in.count();
        for (; run > 0; run--, left--) {
          in.size();
          readElement(type, tags);
        }
      } else {
        in.size();
        readElement(ElementType.of(in.integer()), in.count());
        left--;
      }
    }
  }

  private void readElement(ElementType type, long tags) {
    int physical = tags > 0 ? Math.abs(in.integer()) : 0;
    for (long i = 1; i < tags; i++) {
      in.integer();
    }
    mesh.addElement(
        type,
        physical == 0 ? List.of() : List.of(mesh.group(type.dimension(), physical)),
        in::size);
  }

  private long header(int limit, String items) {
    long declared = in.textInteger();
    in.restOfLine();
    RawMesh.requireAtMost(declared, limit, items);
    return declared;
  }
}
