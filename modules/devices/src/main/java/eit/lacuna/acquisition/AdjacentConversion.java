package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.PATTERN_ROUNDING;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import java.util.Arrays;
import java.util.Optional;

/**
 * Combines the values of patterns that span all zero-sum vectors into the adjacent matrix.
 *
 * <p>If the adjacent patterns D are combinations D = C X of the currents and D = M Y of the
 * measurements, that matrix is Yᵀ · data · X. Where every channel is driven, this is the only way
 * to drop the driven values or a bad electrode, or to divide by the reference.
 */
record AdjacentConversion(Matrix drives, Matrix measurements) {

  /** Empty if the patterns do not span. */
  static Optional<AdjacentConversion> of(Matrix currents, Matrix weights) {
    return combinations(currents)
        .flatMap(x -> combinations(weights).map(y -> new AdjacentConversion(x, y)));
  }

  /**
   * The adjacent values, drive by drive, from data with a row per measurement and a column per
   * drive.
   */
  double[] apply(Matrix data) {
    return Arrays.stream(combine(combine(data, drives).transpose(), measurements).toArray())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * The product data · coefficients, in which a missing value spoils only the sums that need it.
   */
  private static Matrix combine(Matrix data, Matrix coefficients) {
    double negligible = 1e-12 * coefficients.frobeniusNorm();
    return Matrix.of(
        data.rows(),
        coefficients.columns(),
        (i, k) -> {
          double sum = 0;
          for (int l = 0; l < coefficients.rows(); l++) {
            double weight = coefficients.get(l, k);
            sum += Math.abs(weight) > negligible ? data.get(i, l) * weight : 0;
          }
          return sum;
        });
  }

  private static Optional<Matrix> combinations(Matrix patterns) {
    int m = patterns.rows();
    Matrix adjacent = Patterns.adjacent(m);
    // Patterns that are adjacent pairs already must not be mixed, or their gaps would spread.
    if (patterns.columns() == m && patterns.minus(adjacent).frobeniusNorm() == 0) {
      return Optional.of(Matrix.identity(m));
    }
    Matrix coefficients = Spectrum.pseudoinverse(patterns, PATTERN_ROUNDING / m).times(adjacent);
    double miss = patterns.times(coefficients).minus(adjacent).frobeniusNorm();
    return miss < PATTERN_ROUNDING * m ? Optional.of(coefficients) : Optional.empty();
  }
}
