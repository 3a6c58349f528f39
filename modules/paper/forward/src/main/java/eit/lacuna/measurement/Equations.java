package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;

/**
 * A protocol's channels reduced to independent linear equations E(V) = z for a symmetric V with
 * zero column sums.
 *
 * <p>Redundant values, such as an entry and its reciprocal, are merged by least squares.
 */
public interface Equations {
  /** The number of equations. */
  int count();

  /** z, from an observation under the protocol. */
  double[] rightSide(Observation observed);

  /** E(V). */
  double[] apply(Matrix v);

  /** A matrix Y with Σ Y_jk V_jk = y · E(V) for every symmetric V. */
  Matrix adjoint(double[] y);
}
