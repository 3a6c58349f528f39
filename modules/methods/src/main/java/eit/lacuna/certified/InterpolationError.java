package eit.lacuna.certified;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;

/** The bound of {@link Proof#errorOf}, from the bounds of the entries. */
final class InterpolationError {
  private InterpolationError() {}

  /**
   * Each entry may be as far off as the far end of its interval. But the measured ones cannot all
   * be so at once, since ε bounds their errors together.
   */
  static double of(MeasurementMatrix completed, Matrix lower, Matrix upper, Premises given) {
    int m = lower.rows();
    if (completed.electrodes() != m || !Double.isFinite(completed.norm())) {
      throw new BadInputException(
          "the interpolated matrix",
          "it is no whole matrix for " + m + " electrodes",
          "Give " + m + " × " + m + " numbers.");
    }
    Observation observed = given.observed();
    Matrix measured =
        observed.protocol().isAdjacent() ? observed.entries().values() : lower.times(Double.NaN);
    // For the measured entries, for those whose reciprocals alone are, and for all others.
    double[] apart = new double[3];
    double[] together = new double[3];
    double least = 0;
    for (int j = 0; j < m; j++) {
      for (int k = 0; k < m; k++) {
        double guess = completed.get(j, k);
        int kind =
            Double.isFinite(measured.get(j, k)) ? 0 : Double.isFinite(measured.get(k, j)) ? 1 : 2;
        apart[kind] += square(Math.max(guess - lower.get(j, k), upper.get(j, k) - guess));
        together[kind] += square(guess - (kind == 0 ? measured.get(j, k) : measured.get(k, j)));
        least += square(Math.max(0, Math.max(lower.get(j, k), -upper.get(j, k))));
      }
    }
    double noise = given.noise / given.amplitude;
    double error = apart[2];
    for (int kind = 0; kind < 2; kind++) {
      error += Math.min(apart[kind], square(Math.sqrt(together[kind]) + noise));
    }
    return least > 0 ? (1 + 1e-9) * Math.sqrt(error / least) : Double.POSITIVE_INFINITY;
  }

  private static double square(double x) {
    return x * x;
  }
}
