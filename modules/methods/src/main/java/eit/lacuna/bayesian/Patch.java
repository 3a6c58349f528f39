package eit.lacuna.bayesian;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;

/**
 * A small piece of the body.
 *
 * @param centre its coordinates, in units of the body's radius or, for a body that is not round, of
 *     its greatest depth
 * @param depth its distance from the wall in the same unit, from 0 to 1
 * @param sensitivity the sum of σ₀ S_i over its pixels
 */
record Patch(Point centre, double depth, Matrix sensitivity) {}
