package eit.lacuna.shapes;

import eit.lacuna.measurement.SparseRows;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The covariance of the data about a scene's values: each value's own noise, plus the patterns of
 * the {@link Fault}s. It is solved with by Woodbury's identity, and its variances are learnt from
 * the residual by MacKay's fixed point for the marginal likelihood.
 */
final class ErrorModel {
  /** Before anything is fitted, the noise is taken for these shares of all values and of each. */
  private static final double FIRST_COMMON = 0.04;

  private static final double FIRST_OWN = 0.02;

  /** No device resolves this share of its voltages. */
  private static final double ROUNDING = 1e-6;

  /** Keeps the matrix definite under rounding, where exact data meets dependent patterns. */
  private static final double MARGIN = 1e-13;

  private static final int ROUNDS = 2;

  /** One amount weighs at most so many variances, so that a faulty electrode stays an exception. */
  private static final double OUTLIER = 6;

  /** An exception is taken to be so many of its own standard deviations. */
  private static final double EXCEPTION = 2;

  final FaultPatterns patterns;

  /** The data less the scene's difference from the reference. */
  final double[] residual;

  /** The most likely amount of each pattern, and what they leave of the residual. */
  final double[] amounts;

  final double[] left;
  final double[] commonNoise;
  final Scene scene;
  private final double[] deviations;
  private final double[] weights;

  /** Of I + Nᵀ W N, for the patterns N times their deviations and the weights W. */
  private final DenseCholesky factor;

  private ErrorModel(
      Scene scene,
      FaultPatterns patterns,
      double[] residual,
      double[] deviations,
      double[] noise,
      double[] commonNoise) {
    this.scene = scene;
    this.patterns = patterns;
    this.residual = residual;
    this.deviations = deviations;
    this.commonNoise = commonNoise;
    weights = Arrays.stream(noise).map(variance -> 1 / variance).toArray();
    double[][] gram = patterns.columns.gram(weights);
    factor =
        DenseCholesky.factor(
            deviations.length,
            (a, b) -> {
              double fromData = deviations[a] * deviations[b] * gram[a][b];
              return a == b ? 1 + (1 + MARGIN) * fromData : fromData;
            });
    double[] pull = patterns.columns.transposeTimes(MathArrays.ebeMultiply(residual, weights));
    amounts =
        MathArrays.ebeMultiply(deviations, factor.solve(MathArrays.ebeMultiply(deviations, pull)));
    left = MathArrays.ebeSubtract(residual, patterns.columns.times(amounts));
  }

  /** A cautious model, for data of which nothing is explained yet. */
  static ErrorModel first(Scene empty, double[] data) {
    var patterns = new FaultPatterns(empty, empty, 0);
    double[] whole = patterns.whole;
    double drift =
        MathArrays.linearCombination(whole, data) / MathArrays.linearCombination(whole, whole);
    double common =
        FIRST_COMMON * rms(MathArrays.ebeSubtract(data, MathArrays.scale(drift, whole)))
            + ROUNDING * rms(whole);
    double[] noise =
        Arrays.stream(data).map(x -> common * common + Math.pow(FIRST_OWN * x, 2)).toArray();
    return new ErrorModel(
        empty,
        patterns,
        data,
        patterns.faults.stream().mapToDouble(fault -> fault.usual).toArray(),
        noise,
        noise);
  }

  /** This model's variances, with the patterns and the residual of another scene. */
  ErrorModel at(Scene other, Scene empty, double[] data) {
    double[] predicted =
        other.readings.valuesOf(MathArrays.ebeSubtract(other.entries, empty.entries));
    return new ErrorModel(
        other,
        new FaultPatterns(other, empty, drift()),
        MathArrays.ebeSubtract(data, predicted),
        deviations,
        Arrays.stream(weights).map(weight -> 1 / weight).toArray(),
        commonNoise);
  }

  /** The model whose variances suit its residual better. */
  ErrorModel learnt(double[] data) {
    ErrorModel model = this;
    for (int round = 0; round < ROUNDS; round++) {
      model = model.improved(rms(MathArrays.ebeSubtract(data, residual)));
    }
    return model;
  }

  /** The relative change of all resistances. */
  double drift() {
    return amounts[patterns.faults.indexOf(Fault.DRIFT)];
  }

  /** What some faults add to the values. */
  double[] partOf(Predicate<Fault> chosen) {
    double[] some = new double[amounts.length];
    Arrays.setAll(some, a -> chosen.test(patterns.faults.get(a)) ? amounts[a] : 0);
    return patterns.columns.times(some);
  }

  /**
   * The data reduced to independent equations of variance 1 for the entries of R.
   *
   * @param base the scene's blobs on the mesh that is searched, whose error there then cancels
   */
  Misfit misfit(Scene base) {
    SparseRows entries = scene.readings.entries;
    double[][] cross = patterns.columns.transposeTimes(weights, entries);
    Arrays.setAll(cross, a -> MathArrays.scale(deviations[a], cross[a]));
    Matrix absorbed = factor.whitened(Matrix.of(cross)).gram();
    double[][] gram = entries.gram(weights);
    var root =
        new PivotedCholesky(
            entries.width(),
            (a, b) -> gram[Math.max(a, b)][Math.min(a, b)] - absorbed.get(a, b),
            1e-10);
    double[] pull = entries.transposeTimes(MathArrays.ebeMultiply(left, weights));
    return new Misfit(root, base.entries, root.solve(pull), 1);
  }

  private ErrorModel improved(double signal) {
    // How far the data, rather than the prior, determines each amount.
    double[] determined =
        Arrays.stream(factor.inverseDiagonal()).map(open -> Math.max(0, 1 - open)).toArray();
    double[] next = deviations.clone();
    for (Fault fault : Fault.values()) {
      int[] own =
          IntStream.range(0, next.length).filter(a -> patterns.faults.get(a) == fault).toArray();
      if (fault.scope != Fault.Scope.ONCE && own.length > 0) {
        double before =
            Math.pow(Arrays.stream(own).mapToDouble(a -> deviations[a]).min().orElseThrow(), 2);
        double squares =
            Arrays.stream(own)
                .mapToDouble(a -> Math.min(amounts[a] * amounts[a], OUTLIER * before))
                .sum();
        double count = Arrays.stream(own).mapToDouble(a -> determined[a]).sum();
        double common = Math.max(fault.least, Math.sqrt((squares + before / 2) / (count + 0.5)));
        Arrays.stream(own)
            .forEach(a -> next[a] = Math.max(common, Math.abs(amounts[a]) / EXCEPTION));
      }
    }
    double free = Math.max(0.2, 1 - StatUtils.sum(determined) / left.length);
    var noise =
        new NoiseLevels(
            scene.readings,
            Arrays.stream(left).map(x -> x * x / free).toArray(),
            patterns.difference,
            signal,
            Math.pow(ROUNDING * rms(patterns.whole), 2));
    return new ErrorModel(scene, patterns, residual, next, noise.variances, noise.common);
  }

  private static double rms(double[] values) {
    return MathArrays.safeNorm(values) / Math.sqrt(values.length);
  }
}
