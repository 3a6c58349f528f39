package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;

/**
 * S_B, the sum of the sensitivity matrices of the pixels in a bound B (section 3.3).
 *
 * <p>It is symmetric and negative semidefinite with zero column sums, and it is all that
 * interpolation needs to know of the geometry.
 */
public record BoundSensitivity(Matrix values) {
  /** Eigenvalues below this share of the largest are rounding noise. */
  private static final double FLOOR = 1e-14;

  private static final double NEAR = 0.96;

  /** Checks that the matrix is square, finite and of negative trace. */
  public BoundSensitivity {
    if (values.rows() != values.columns()) {
      throw new IllegalArgumentException("S_B is square, not a " + values);
    }

    if (!(values.trace() < 0 && Double.isFinite(values.frobeniusNorm()))) {
      throw new IllegalArgumentException("S_B must be finite, negative semidefinite and not 0");
    }
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return values.rows();
  }

  /**
   * The (m − 1) × m matrix W with WᵀW = −S_B⁺, so that ‖W v‖ is the size of the smallest source in
   * B that gives the voltages v.
   *
   * <p>The constant vector is removed exactly. Eigenvalues lost in rounding are raised to a floor,
   * not dropped: a dropped direction would cost nothing, when it should cost the most.
   */
  public Matrix whitening() {
    Spectrum spectrum = Spectrum.onZeroSumVectors(values.times(-1));
    double floor = FLOOR * spectrum.largest();
    return spectrum.scaledVectors(value -> 1 / Math.sqrt(Math.max(value, floor))).transpose();
  }

  /**
   * Whether B comes so near the electrodes, for their spacing, that interpolation is unreliable.
   *
   * <p>That is so when nearly all of the norm of S_B lies in the driven entries.
   */
  public boolean isNearElectrodes() {
    int m = electrodes();
    Matrix driven =
        Matrix.of(m, m, (j, k) -> KnownEntries.isDriven(m, j, k) ? values.get(j, k) : 0);
    return driven.frobeniusNorm() > NEAR * values.frobeniusNorm();
  }

  /**
   * A smooth difference matrix, like that of a change well inside B, for trying out interpolation.
   */
  public MeasurementMatrix probe() {
    return new MeasurementMatrix(values.times(values).times(1 / values.trace()));
  }
}
