package eit.lacuna.bayesian;

import eit.lacuna.numerics.Matrix;
import org.apache.commons.math3.util.MathArrays;

/** A prior covariance of V's {@link Triangle}, as a protocol's equations z see it. */
interface Covariance {
  /** Cov(z, z). */
  Matrix observed();

  /** Cov(V, z), a row per entry. */
  Matrix cross();

  /** The variance of each entry. */
  double[] variances();

  /** This covariance plus a multiple of another. */
  default Covariance plus(double weight, Covariance other) {
    Covariance first = this;
    return new Covariance() {
      @Override
      public Matrix observed() {
        return first.observed().plus(other.observed().times(weight));
      }

      @Override
      public Matrix cross() {
        return first.cross().plus(other.cross().times(weight));
      }

      @Override
      public double[] variances() {
        return MathArrays.ebeAdd(first.variances(), MathArrays.scale(weight, other.variances()));
      }
    };
  }
}
