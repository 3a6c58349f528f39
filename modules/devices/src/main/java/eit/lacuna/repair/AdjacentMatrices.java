package eit.lacuna.repair;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import java.util.SplittableRandom;

/** Matrices U that need no mesh. */
public final class AdjacentMatrices {
  private AdjacentMatrices() {}

  /** From the potential at one electrode for a current into another. */
  public static MeasurementMatrix ofPotentials(int m, Matrix.Entries potential) {
    Matrix g = Matrix.of(m, m, potential);
    Matrix.Entries round = (j, k) -> g.get(j % m, k % m);
    return MeasurementMatrix.of(
        m,
        (j, k) ->
            round.at(j, k) - round.at(j + 1, k) - round.at(j, k + 1) + round.at(j + 1, k + 1));
  }

  /** Symmetric and with zero sums, but otherwise without structure; the same on every call. */
  public static MeasurementMatrix arbitrary(int m) {
    var random = new SplittableRandom(1);
    Matrix centring = Matrix.of(m, m, (j, k) -> (j == k ? 1 : 0) - 1.0 / m);
    Matrix symmetric = Matrix.of(m, m, (j, k) -> random.nextDouble()).symmetricPart();
    return new MeasurementMatrix(centring.times(symmetric).times(centring));
  }
}
