package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.DeviceLimits.IMPOSSIBLE_COVERAGE;
import static eit.lacuna.acquisition.DeviceLimits.LEAST_COVERAGE;
import static eit.lacuna.acquisition.DeviceLimits.MOST_COVERAGE;
import static eit.lacuna.acquisition.DeviceLimits.SIGNIFICANT;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;
import org.apache.commons.math3.stat.regression.RegressionResults;

/**
 * The share of a disk's rim under electrodes, from absolute voltages on electrodes that carry no
 * current.
 *
 * <p>With electrodes of half-width a, the potentials are G + a² (G″/2 − π G′G′ᵀ/2) to second order,
 * where G is the Green's function between their centres. The first term in the bracket spreads the
 * source and the probe; the second is the dipole that each idle electrode becomes.
 */
final class Coverage {

  /** The fourth-order term, from a boundary integral solution. */
  private static final double NEXT_ORDER = 0.3;

  private Coverage() {}

  /** In steps of 0.05; empty unless the reference clearly shows large electrodes on a disk. */
  static OptionalDouble of(Observation reference, boolean unsigned) {
    Observation idle = reference.withoutDriven();
    Protocol protocol = idle.protocol();
    int m = protocol.electrodes();
    if (protocol.size() < 2 * m) {
      return OptionalDouble.empty();
    }
    Matrix slope = byAngle(m, half -> -1 / (2 * Math.PI * Math.tan(half)));
    Matrix curvature = byAngle(m, half -> 1 / (4 * Math.PI * Math.pow(Math.sin(half), 2)));
    double[] point =
        valuesOf(byAngle(m, half -> -Math.log(Math.abs(2 * Math.sin(half))) / Math.PI), protocol);
    double[] wide =
        valuesOf(
            curvature.minus(slope.gram().times(Math.PI)).times(Math.pow(Math.PI / m, 2) / 2),
            protocol);
    double[] values = idle.values();
    var regression = new MillerUpdatingRegression(2, false);
    for (int i = 0; i < values.length; i++) {
      regression.addObservation(
          new double[] {point[i], wide[i]},
          unsigned ? Math.copySign(values[i], point[i]) : values[i]);
    }
    RegressionResults fit = regression.regress();
    double term = fit.getParameterEstimate(1) / fit.getParameterEstimate(0);
    double error = fit.getStdErrorOfEstimate(1) / Math.abs(fit.getParameterEstimate(0));
    double share = Math.sqrt(term / (1 + NEXT_ORDER * term));
    return term > SIGNIFICANT * error && term < IMPOSSIBLE_COVERAGE && share >= LEAST_COVERAGE
        ? OptionalDouble.of(Math.rint(20 * Math.min(MOST_COVERAGE, share)) / 20)
        : OptionalDouble.empty();
  }

  /** A function of half the angle between two electrodes, with 0 on the diagonal. */
  private static Matrix byAngle(int m, DoubleUnaryOperator ofHalfAngle) {
    return Matrix.of(m, m, (j, k) -> j == k ? 0 : ofHalfAngle.applyAsDouble(Math.PI * (j - k) / m));
  }

  private static double[] valuesOf(Matrix potentials, Protocol protocol) {
    int m = potentials.rows();
    Matrix pairs = Patterns.adjacent(m);
    return protocol.valuesOf(
        new MeasurementMatrix(pairs.transpose().times(potentials).times(pairs)));
  }
}
