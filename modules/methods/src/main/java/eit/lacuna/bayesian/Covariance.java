package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A prior covariance of V's {@link Triangle}, as a protocol's equations z see it.
 *
 * @param observed Cov(z, z)
 * @param cross Cov(z, V), a column per entry
 * @param variances that of each entry
 * @param scale the factor on what it was made of
 */
@SuppressWarnings("ArrayRecordComponent") // Covariances are never compared.
record Covariance(
    Matrix.Entries observed, Supplier<Matrix> cross, double[] variances, double scale) {
  /**
   * Of the entries, under the equations that take each column to z; scaled to a mean observed
   * variance of 1.
   */
  static Covariance of(Matrix entries, UnaryOperator<Matrix> equations) {
    Matrix cross = equations.apply(entries);
    Matrix observed = equations.apply(cross.transpose());
    double scale = observed.rows() / observed.trace();
    return new Covariance(
        (i, j) -> scale * observed.get(i, j),
        () -> cross.times(scale),
        IntStream.range(0, entries.rows()).mapToDouble(e -> scale * entries.get(e, e)).toArray(),
        scale);
  }

  /** This covariance plus a multiple of another. */
  Covariance plus(double weight, Covariance other) {
    return new Covariance(
        (i, j) -> observed.at(i, j) + weight * other.observed.at(i, j),
        () -> cross.get().plus(other.cross.get().times(weight)),
        MathArrays.ebeAdd(variances, MathArrays.scale(weight, other.variances)),
        scale);
  }
}
