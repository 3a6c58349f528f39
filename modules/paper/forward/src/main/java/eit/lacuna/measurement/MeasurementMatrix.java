package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;

/**
 * A complete m × m matrix of voltages, the paper's U or V (section 2.1).
 *
 * <p>Row j is the measured pair of electrodes (j, j+1) and column k the driven pair (k, k+1), at
 * unit current, counted from 0 and modulo m.
 */
public record MeasurementMatrix(Matrix values) {
  /** Checks that the matrix is square. */
  public MeasurementMatrix {
    if (values.rows() != values.columns()) {
      throw new IllegalArgumentException("a measurement matrix is square, not a " + values);
    }
  }

  /** The matrix for m electrodes with the given entries. */
  public static MeasurementMatrix of(int electrodes, Matrix.Entries entries) {
    return new MeasurementMatrix(Matrix.of(electrodes, electrodes, entries));
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return values.rows();
  }

  /** The voltage on pair j while pair k is driven. */
  public double get(int j, int k) {
    return values.get(j, k);
  }

  /** The difference from another measurement. */
  public MeasurementMatrix minus(MeasurementMatrix other) {
    return new MeasurementMatrix(values.minus(other.values));
  }

  /** The Frobenius norm. */
  public double norm() {
    return values.frobeniusNorm();
  }

  /** ‖this − truth‖ / ‖truth‖ in the Frobenius norm, the error of the paper's tables. */
  public double relativeErrorTo(MeasurementMatrix truth) {
    return values.relativeDistanceTo(truth.values);
  }

  /** What a device delivers that cannot measure on the electrodes that carry current. */
  public IncompleteMatrix withoutDrivenEntries() {
    return keeping(KnownEntries.allButDriven(electrodes()));
  }

  /** These entries alone. */
  public IncompleteMatrix keeping(KnownEntries known) {
    return new IncompleteMatrix(values, known);
  }

  /**
   * The size of the largest eigenvalue of the weaker sign over that of the stronger; 0 if definite.
   */
  public double indefiniteness() {
    Spectrum spectrum = Spectrum.of(values);
    double weaker = Math.min(spectrum.largest(), -spectrum.smallest());
    return weaker > 0 ? weaker / spectrum.radius() : 0;
  }
}
