package eit.lacuna.forward;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;

/**
 * The linear basis on one cell.
 *
 * <p>A triangle is treated as a tetrahedron whose third edge is the unit vector along z, so one
 * formula serves both.
 */
public final class LinearElement {
  private final Point[] gradients;
  private final double volume;

  /** The element on a cell of a mesh. */
  public LinearElement(Mesh mesh, int cell) {
    Point first = mesh.corner(cell, 0);
    Point a = mesh.corner(cell, 1).minus(first);
    Point b = mesh.corner(cell, 2).minus(first);
    boolean solid = mesh.dimension() == 3;
    Point c = solid ? mesh.corner(cell, 3).minus(first) : new Point(0, 0, 1);
    double determinant = a.dot(b.cross(c));
    volume = Math.abs(determinant) / (solid ? 6 : 2);
    Point alongA = b.cross(c).times(1 / determinant);
    Point alongB = c.cross(a).times(1 / determinant);
    Point alongC = a.cross(b).times(solid ? 1 / determinant : 0);
    gradients = new Point[] {alongA.plus(alongB).plus(alongC).times(-1), alongA, alongB, alongC};
  }

  /** The gradient of the basis function of a corner; 0 for the fourth corner of a triangle. */
  public Point gradient(int corner) {
    return gradients[corner];
  }

  /** The cell's area or volume. */
  public double volume() {
    return volume;
  }
}
