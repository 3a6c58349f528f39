package eit.lacuna.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Solves A x = b by generalised conjugate residuals, a Krylov method with the iterates of GMRES.
 * Commons Math has such methods only for symmetric matrices.
 */
final class MinimalResidual {
  private static final int MOST_STEPS = 80;

  private MinimalResidual() {}

  /** Empty if the residual does not fall to that share of b. */
  static Optional<double[]> solve(UnaryOperator<double[]> matrix, double[] b, double tolerance) {
    var x = new ArrayRealVector(b.length);
    var residual = new ArrayRealVector(b);
    double enough = tolerance * tolerance * residual.dotProduct(residual);
    List<RealVector> directions = new ArrayList<>();
    List<RealVector> images = new ArrayList<>();
    while (!(residual.dotProduct(residual) <= enough)) {
      if (directions.size() == MOST_STEPS) {
        return Optional.empty();
      }
      ArrayRealVector direction = residual.copy();
      var image = new ArrayRealVector(matrix.apply(direction.getDataRef()), false);
      for (int i = 0; i < images.size(); i++) {
        double along = image.dotProduct(images.get(i));
        image.combineToSelf(1, -along, images.get(i));
        direction.combineToSelf(1, -along, directions.get(i));
      }
      double scale = 1 / image.getNorm();
      images.add(image.mapMultiplyToSelf(scale));
      directions.add(direction.mapMultiplyToSelf(scale));
      double step = residual.dotProduct(image);
      x.combineToSelf(1, step, direction);
      residual.combineToSelf(1, -step, image);
    }
    return Optional.of(x.getDataRef());
  }
}
