package eit.lacuna.mesh;

import java.util.List;
import java.util.Map;

/** The nodes and elements of MSH 2.2. */
final class Msh2 {
  private final MshInput in;
  private final RawMesh mesh;

  Msh2(MshInput in, RawMesh mesh) {
    this.in = in;
    this.mesh = mesh;
  }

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
    for (int left = header(RawMesh.MAX_NODES, "nodes"); left > 0; left--) {
      mesh.addNode(tag(), new Point(in.real(), in.real(), in.real()));
      if (parametric) {
        int dimension = in.integer();
        in.integer();
        for (int i = 0; dimension < 3 && i < dimension; i++) {
          in.real();
        }
      }
    }
  }

  private void readElements() {
    int left = header(RawMesh.MAX_ELEMENTS, "elements");
    while (left > 0) {
      if (in.isBinary()) {
        ElementType type = ElementType.of(in.integer());
        int run = in.count(in.integer(), "elements");
        int tags = in.count(in.integer(), "tags");
        for (int i = 0; i < run; i++, left--) {
          tag();
          readElement(type, tags);
        }
      } else {
        tag();
        readElement(ElementType.of(in.integer()), in.count(in.integer(), "tags"));
        left--;
      }
    }
  }

  private void readElement(ElementType type, int tags) {
    int physical = tags > 0 ? Math.abs(in.integer()) : 0;
    for (int i = 1; i < tags; i++) {
      in.integer();
    }
    mesh.addElement(type, physical == 0 ? List.of() : List.of(physical), this::tag);
  }

  private long tag() {
    return in.isBinary() ? in.integer() : in.textInteger();
  }

  private int header(int limit, String items) {
    long declared = in.textInteger();
    in.restOfLine();
    RawMesh.requireAtMost(declared, limit, items);
    return in.count(declared, items);
  }
}
