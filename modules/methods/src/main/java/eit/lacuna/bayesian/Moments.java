package eit.lacuna.bayesian;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;

/** The mean and the variance of each entry of a {@link Triangle}. */
@SuppressWarnings("ArrayRecordComponent") // Moments are never compared.
record Moments(double[] mean, double[] variance) {

  /** Of a mixture, given each component's own. */
  static Moments of(
      List<PriorMixture.Component> mixture, Function<ConditionalGaussian.Posterior, Moments> part) {
    if (mixture.size() == 1) {
      return part.apply(mixture.get(0).levels().posterior());
    }
    Function<Function<Moments, double[]>, double[]> average =
        value ->
            PriorMixture.sum(mixture, each -> value.apply(part.apply(each.levels().posterior())));
    double[] mean = average.apply(each -> each.mean);
    double[] between = average.apply(each -> each.squaredDistanceTo(mean));
    // The priors' own variances differ by orders of magnitude, and in a plain mean the widest
    // would decide.
    double[] logWithin =
        average.apply(each -> Arrays.stream(each.variance).map(Math::log).toArray());
    return new Moments(
        mean, MathArrays.ebeAdd(between, Arrays.stream(logWithin).map(Math::exp).toArray()));
  }

  /**
   * A share of the way to a better estimate, with the squared error that the better one expects.
   *
   * @param doubt the share of this one's own variance that stays in any case
   */
  Moments towards(Moments better, double share, double doubt) {
    double[] moved =
        MathArrays.ebeAdd(MathArrays.scale(1 - share, mean), MathArrays.scale(share, better.mean));
    double[] left = MathArrays.ebeAdd(better.variance, better.squaredDistanceTo(moved));
    Arrays.setAll(left, i -> Math.max(left[i], doubt * variance[i]));
    return new Moments(moved, left);
  }

  /** With no doubt. */
  static Moments exact(Matrix symmetric) {
    double[] mean = Triangle.of(symmetric);
    return new Moments(mean, new double[mean.length]);
  }

  Moments times(double factor) {
    return new Moments(MathArrays.scale(factor, mean), MathArrays.scale(factor * factor, variance));
  }

  /** Of the sum with an independent matrix. */
  Moments plus(Moments other) {
    return new Moments(
        MathArrays.ebeAdd(mean, other.mean), MathArrays.ebeAdd(variance, other.variance));
  }

  /** Of a draw from this, or with some probability from the other. */
  Moments or(Moments other, double probability) {
    double[] mixed = times(1 - probability).plus(other.times(probability)).mean;
    return new Moments(
        mixed,
        MathArrays.ebeAdd(
            MathArrays.scale(
                1 - probability, MathArrays.ebeAdd(variance, squaredDistanceTo(mixed))),
            MathArrays.scale(
                probability, MathArrays.ebeAdd(other.variance, other.squaredDistanceTo(mixed)))));
  }

  /** As matrices. */
  Estimate estimate() {
    return Estimate.of(
        new MeasurementMatrix(Triangle.matrix(mean)),
        Triangle.matrix(Arrays.stream(variance).map(Math::sqrt).toArray()));
  }

  private double[] squaredDistanceTo(double[] other) {
    return Arrays.stream(MathArrays.ebeSubtract(mean, other)).map(x -> x * x).toArray();
  }
}
