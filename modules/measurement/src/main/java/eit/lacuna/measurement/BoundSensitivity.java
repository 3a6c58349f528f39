package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import java.util.stream.IntStream;

/**
 * S_B, the sum of the sensitivity matrices of the pixels in a bound B (section 3.3).
 *
 * <p>It is symmetric and negative semidefinite with zero column sums, and it is all that
 * interpolation needs to know of the geometry.
 */
public record BoundSensitivity(Matrix values) {
  /** Checks that the matrix is square, finite and of negative trace. */
  public BoundSensitivity {
    if (values.rows() != values.columns()) {
      throw new IllegalArgumentException("S_B is square, not a " + values);
    }
    double trace = IntStream.range(0, values.rows()).mapToDouble(j -> values.get(j, j)).sum();
    if (!(trace < 0 && Double.isFinite(values.frobeniusNorm()))) {
      throw new IllegalArgumentException("S_B must be finite, negative semidefinite and not 0");
    }
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return values.rows();
  }
}
