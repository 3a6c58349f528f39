package eit.lacuna.bayesian;

import eit.lacuna.measurement.Equations;
import eit.lacuna.numerics.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A body's patches as a protocol sees them, and the priors that come from a random conductivity
 * change whose standard deviation on each patch is a weight W.
 */
final class Patches {
  final Equations equations;

  /** The deepest patch comes first, so that those of any bound come before all others. */
  final double[] depths;

  /** J, with a row per patch: −S as a {@link Triangle}. */
  private final Matrix entries;

  /** The equations, with a column per entry. */
  private final Matrix byEntry;

  private final Correlation correlation;

  Patches(List<Patch> patches, Equations equations) {
    this.equations = equations;
    List<Patch> sorted =
        patches.stream().sorted(Comparator.comparingDouble(patch -> -patch.depth())).toList();
    depths = sorted.stream().mapToDouble(Patch::depth).toArray();
    entries =
        Matrix.of(
                sorted.stream()
                    .map(patch -> Triangle.of(patch.sensitivity()))
                    .toArray(double[][]::new))
            .times(-1);
    correlation = new Correlation(sorted.stream().map(Patch::centre).toList());
    byEntry =
        Matrix.of(
            IntStream.range(0, equations.count())
                .mapToObj(this::weightsOf)
                .toArray(double[][]::new));
  }

  private double[] weightsOf(int equation) {
    double[] unit = new double[equations.count()];
    unit[equation] = 1;
    Matrix y = equations.adjoint(unit);
    return Triangle.of(
        Matrix.of(y.rows(), y.rows(), (j, k) -> y.get(j, k) + (j == k ? 0 : y.get(k, j))));
  }

  /** The equations' values for each column. Under adjacent pairs that only picks some rows. */
  private Matrix observe(Matrix triangles) {
    return Matrix.byRows(
        byEntry.rows(),
        triangles.columns(),
        (i, row) -> {
          for (int e = 0; e < triangles.rows(); e++) {
            if (byEntry.get(i, e) != 0) {
              Correlation.add(row, byEntry.get(i, e), triangles.row(e));
            }
          }
        });
  }

  /** C = Jᵀ W Γ W J: the linearised effect of the change. */
  Covariance linear(double[] weights) {
    int used =
        1 + IntStream.range(0, weights.length).filter(p -> weights[p] > 0).max().orElseThrow();
    double[][] rows = new double[used][];
    Arrays.setAll(rows, p -> MathArrays.scale(weights[p], entries.row(p)));
    return correlated(rows);
  }

  /** The same with Γ³ for Γ, which describes a far smoother change. */
  Covariance smooth(double[] weights) {
    double[][] columns = entries.transpose().toArray();
    Arrays.setAll(columns, e -> correlation.times(MathArrays.ebeMultiply(weights, columns[e])));
    return correlated(Matrix.of(columns).transpose().toArray());
  }

  private Covariance correlated(double[][] rows) {
    correlation.mix(rows);
    return Covariance.of(Matrix.of(rows).gram(), this::observe);
  }

  /**
   * K_{jk,ln} = S_jl S_kn + S_jn S_kl for the weighted sum S of the sensitivities: the prior of
   * two-sided interpolation, which also covers what is not linear.
   */
  Covariance twoSided(double[] weights) {
    double[][] sum = Triangle.matrix(entries.transposeTimes(weights)).toArray();
    List<double[]> rows = new ArrayList<>();
    for (int j = 0; j < sum.length; j++) {
      for (int k = 0; k <= j; k++) {
        rows.add(Triangle.ofProducts(sum[j], sum[k]));
      }
    }
    return Covariance.of(Matrix.of(rows.toArray(double[][]::new)), this::observe);
  }

  /**
   * The change on each patch that goes with the linear prior's mean Cov(V, z) α, up to a factor.
   */
  double[] change(double[] weights, double[] alpha) {
    double[] pull = MathArrays.ebeMultiply(weights, entries.times(byEntry.transposeTimes(alpha)));
    return MathArrays.ebeMultiply(weights, correlation.times(pull));
  }
}
