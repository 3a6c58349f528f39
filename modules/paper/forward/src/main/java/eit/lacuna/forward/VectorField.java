package eit.lacuna.forward;

import eit.lacuna.mesh.Point;

/** A vector field that is constant on each cell, such as a source term F or a gradient. */
@FunctionalInterface
public interface VectorField {
  /** The value on a cell. */
  Point at(int cell);
}
