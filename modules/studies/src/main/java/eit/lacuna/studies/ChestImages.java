package eit.lacuna.studies;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.repair.Robust;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.synthetic.Spoiling;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Difference images as a lab makes them: one Gauss–Newton step on relative changes, with a weight
 * for each channel and the NOSER prior of exponent ½.
 */
final class ChestImages {
  /** Over the mean diagonal entry of the {@link #kernel}. */
  private static final double[] PENALTIES = {1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1};

  final Mesh mesh;
  private final Protocol protocol;

  /** P Jᵀ, with the prior P and the Jacobian J. */
  private final Matrix spread;

  /** J P Jᵀ. */
  private final Matrix kernel;

  ChestImages(Protocol protocol, Sensitivity sensitivity) {
    this.protocol = protocol;
    mesh = sensitivity.mesh();
    double[][] rows = new double[mesh.cellCount()][];
    for (int cell = 0; cell < rows.length; cell++) {
      Matrix own = sensitivity.relativeSum(CellSet.of(IntStream.of(cell)));
      rows[cell] = protocol.valuesOf(new MeasurementMatrix(own));
    }
    // A uniform rise of the conductivity lowers every voltage by the same share.
    double[] whole = MathArrays.scale(-rows.length, Robust.means(Arrays.asList(rows)));
    Arrays.setAll(rows, cell -> MathArrays.ebeDivide(rows[cell], whole));
    double[] norms = Arrays.stream(rows).mapToDouble(MathArrays::safeNorm).toArray();
    spread = Matrix.of(rows.length, whole.length, (cell, c) -> rows[cell][c] / norms[cell]);
    kernel = Matrix.of(rows).transpose().times(spread).symmetricPart();
  }

  /** Each cell's relative change of conductivity. A channel of weight 0 is left out. */
  double[] of(double[] change, double[] weights, double penalty) {
    return spread.times(coefficients(change, weights, penalty));
  }

  /** The penalty with which the other electrodes' channels best predict each electrode's own. */
  double crossValidated(double[] change) {
    List<Double> misses =
        Arrays.stream(PENALTIES).mapToObj(penalty -> miss(change, penalty)).toList();
    return PENALTIES[misses.indexOf(Collections.min(misses))];
  }

  private double miss(double[] change, double penalty) {
    double miss = 0;
    for (int e = 0; e < protocol.electrodes(); e++) {
      int[] own = Spoiling.channelsOn(protocol, e);
      double[] weights = new double[change.length];
      Arrays.setAll(weights, c -> ArrayUtils.contains(own, c) ? 0 : 1);
      double[] predicted = kernel.times(coefficients(change, weights, penalty));
      miss += Arrays.stream(own).mapToDouble(c -> Math.pow(predicted[c] - change[c], 2)).sum();
    }
    return miss;
  }

  private double[] coefficients(double[] change, double[] weights, double penalty) {
    int n = change.length;
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double ridge = penalty * kernel.trace() / n;
    double[] weighted = new double[n];
    Arrays.setAll(weighted, c -> roots[c] > 0 ? roots[c] * change[c] : 0);
    var system =
        DenseCholesky.factor(
            n, (a, b) -> roots[a] * kernel.get(a, b) * roots[b] + (a == b ? ridge : 0));
    return MathArrays.ebeMultiply(roots, system.solve(weighted));
  }
}
