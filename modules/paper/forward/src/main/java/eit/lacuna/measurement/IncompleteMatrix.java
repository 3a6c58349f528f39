package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import java.util.OptionalDouble;

/** A measurement matrix of which only some entries are known; the others cannot be read. */
public final class IncompleteMatrix {
  private final Matrix values;
  private final KnownEntries known;

  /** Keeps the known entries of {@code values}, whatever the others hold. */
  public IncompleteMatrix(Matrix values, KnownEntries known) {
    if (values.rows() != known.electrodes() || values.columns() != known.electrodes()) {
      throw new IllegalArgumentException(
          "a " + values + " does not fit " + known.electrodes() + " electrodes");
    }
    this.values = values;
    this.known = known;
  }

  /** Keeps the entries of a square matrix that are finite and not driven. */
  public static IncompleteMatrix of(Matrix values) {
    return new IncompleteMatrix(
        values,
        KnownEntries.allButDriven(values.rows())
            .where((j, k) -> Double.isFinite(values.get(j, k))));
  }

  /** The number of electrodes, m. */
  public int electrodes() {
    return known.electrodes();
  }

  /** Which entries are known. */
  public KnownEntries known() {
    return known;
  }

  /** The voltage on pair j while pair k is driven, or NaN if it is not known. */
  public double get(int j, int k) {
    return known.has(j, k) ? values.get(j, k) : Double.NaN;
  }

  /**
   * The symmetric part, as a new array of rows for the caller to complete.
   *
   * <p>An entry is the mean of itself and its reciprocal if both are known, the one that is known
   * if only one is, and 0 if neither is.
   */
  public double[][] symmetricRows() {
    int m = electrodes();
    double[][] rows = new double[m][];
    for (int j = 0; j < m; j++) {
      double[] row = new double[m];
      rows[j] = row;
      for (int k = 0; k < j; k++) {
        double value = 0;
        if (known.has(j, k)) {
          value = known.has(k, j) ? 0.5 * (values.get(j, k) + values.get(k, j)) : values.get(j, k);
        } else if (known.has(k, j)) {
          value = values.get(k, j);
        }
        row[k] = value;
        rows[k][j] = value;
      }
    }
    return rows;
  }

  /** The symmetric part, with zeros for the entries that are not known. */
  public MeasurementMatrix zeroFilled() {
    return new MeasurementMatrix(Matrix.of(symmetricRows()));
  }

  /**
   * ‖V − Vᵀ‖ / ‖V + Vᵀ‖ over the entries known both ways; empty if there is none or all are 0.
   *
   * <p>Independent errors are as large in the symmetric part as in the antisymmetric one, so this
   * estimates the relative noise that is left in the symmetric part.
   */
  public OptionalDouble reciprocityError() {
    double odd = 0;
    double even = 0;
    for (int j = 0; j < electrodes(); j++) {
      for (int k = 0; k < j; k++) {
        if (known.has(j, k) && known.has(k, j)) {
          odd += Math.pow(values.get(j, k) - values.get(k, j), 2);
          even += Math.pow(values.get(j, k) + values.get(k, j), 2);
        }
      }
    }
    return odd + even == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(odd / even));
  }
}
