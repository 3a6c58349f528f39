package eit.lacuna.shapes;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.PivotedCholesky;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** What a scene's blobs could still explain by changing within their prior, to first order. */
final class BlobUncertainty {
  /** A row for each parameter, and a column per equation. */
  private final Matrix changes;

  private final double[] deviations;

  /** Of I + C Cᵀ, where C is the changes times the prior deviations. */
  private final PivotedCholesky factor;

  /** With each blob's weakness held. */
  BlobUncertainty(Misfit misfit, Scene scene) {
    this(misfit, scene, blob -> 0);
  }

  /** With a prior standard deviation for each blob's weakness. */
  BlobUncertainty(Misfit misfit, Scene scene, ToDoubleFunction<Blob> weakness) {
    changes = misfit.jacobian(scene);
    deviations =
        scene.blobs.stream()
            .flatMapToDouble(
                blob ->
                    IntStream.range(0, blob.size())
                        .mapToDouble(
                            p ->
                                p == blob.weaknessIndex()
                                    ? weakness.applyAsDouble(blob)
                                    : blob.deviation(p)))
            .toArray();
    Matrix gram = changes.transpose().gram();
    factor =
        new PivotedCholesky(
            deviations.length,
            (a, b) -> deviations[a] * deviations[b] * gram.get(a, b) + (a == b ? 1 : 0),
            1e-15);
  }

  /** The logarithm of the prior's volume over the posterior's. */
  double logVolume() {
    return factor.logDeterminant() / 2;
  }

  /** The posterior standard deviation of a quantity, given its derivatives by the parameters. */
  double deviationOf(double[] gradient) {
    return MathArrays.safeNorm(factor.solve(MathArrays.ebeMultiply(deviations, gradient)));
  }

  /** Of two vectors a and b in the equations, the blobs leave a · b less the product of these. */
  double[] share(double[] vector) {
    return factor.solve(MathArrays.ebeMultiply(deviations, changes.times(vector)));
  }

  /** What the objective would lose if the blobs changed to explain a residual. */
  double gainOn(double[] residual) {
    return StatUtils.sumSq(share(residual)) / 2;
  }

  /** The vector whose product with any b is what the blobs leave of that vector's. */
  double[] leftOf(double[] vector) {
    double[] moves = MathArrays.ebeMultiply(deviations, factor.solveTransposed(share(vector)));
    return MathArrays.ebeSubtract(vector, changes.transposeTimes(moves));
  }
}
