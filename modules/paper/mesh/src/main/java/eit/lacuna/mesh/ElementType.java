package eit.lacuna.mesh;

import eit.lacuna.support.BadInputException;

/** A Gmsh element type that is a simplex, whose corners come first among its nodes. */
record ElementType(int dimension, int nodes) {
  static ElementType of(int code) {
    return switch (code) {
      case 15 -> new ElementType(0, 1);
      case 1 -> new ElementType(1, 2);
      case 8 -> new ElementType(1, 3);
      case 26, 27, 28 -> new ElementType(1, code - 22);
      case 2 -> new ElementType(2, 3);
      case 9 -> new ElementType(2, 6);
      case 20, 21 -> new ElementType(2, code - 11);
      case 22 -> new ElementType(2, 12);
      case 23, 24 -> new ElementType(2, 15);
      case 25 -> new ElementType(2, 21);
      case 4 -> new ElementType(3, 4);
      case 11 -> new ElementType(3, 10);
      case 29 -> new ElementType(3, 20);
      case 30 -> new ElementType(3, 35);
      case 31 -> new ElementType(3, 56);
      case 3, 10, 16 -> throw unsupported("quadrangles");
      case 5, 12, 17 -> throw unsupported("hexahedra");
      case 6, 13, 18 -> throw unsupported("prisms");
      case 7, 14, 19 -> throw unsupported("pyramids");
      default -> throw unsupported("Gmsh type " + code);
    };
  }

  private static BadInputException unsupported(String kind) {
    return new BadInputException(
        "elements",
        kind + " are unsupported",
        "Mesh with triangles or tetrahedra only (no Recombine).");
  }
}
