package eit.lacuna.interpolation;

import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Linear interpolation, Definition 3.1: each diagonal entry is the mean of its two neighbours.
 *
 * <p>With w_j = V(j−1, j), zero column sums mean 1.5 (w_j + w_{j+1}) = −(known sum of column j).
 * For even m this is singular and its least-norm least-squares solution is taken, so the column
 * sums are then not exactly zero.
 */
public final class LinearInterpolation implements Interpolator {
  /** The method needs no preparation. */
  public LinearInterpolation() {}

  @Override
  public MeasurementMatrix complete(IncompleteMatrix measured) {
    if (measured.known().coverage() != 1) {
      throw new BadInputException(
          "linear interpolation",
          "it fills only the driven entries, and others are missing too",
          "Use the geometric or the two-sided method.");
    }
    double[][] rows = measured.symmetricRows();
    int m = rows.length;
    double[] w =
        withNeighbourSums(Arrays.stream(rows).mapToDouble(row -> -Gaps.sum(row) / 1.5).toArray());
    for (int j = 0; j < m; j++) {
      int next = (j + 1) % m;
      rows[j][next] = w[next];
      rows[next][j] = w[next];
      rows[j][j] = (w[j] + w[next]) / 2;
    }
    return new MeasurementMatrix(Matrix.of(rows));
  }

  /** The least-norm least-squares solution of w_j + w_{j+1} = sums_j round the cycle. */
  private static double[] withNeighbourSums(double[] sums) {
    int m = sums.length;
    boolean singular = m % 2 == 0;
    double[] reachable = singular ? withoutAlternation(sums) : sums;
    double[] w = new double[m];
    w[0] = singular ? 0 : alternatingSum(sums) / 2;
    for (int j = 1; j < m; j++) {
      w[j] = reachable[j - 1] - w[j - 1];
    }
    return singular ? withoutAlternation(w) : w;
  }

  private static double[] withoutAlternation(double[] values) {
    double amplitude = alternatingSum(values) / values.length;
    return IntStream.range(0, values.length)
        .mapToDouble(j -> values[j] - sign(j) * amplitude)
        .toArray();
  }

  private static double alternatingSum(double[] values) {
    return IntStream.range(0, values.length).mapToDouble(j -> sign(j) * values[j]).sum();
  }

  private static int sign(int j) {
    return j % 2 == 0 ? 1 : -1;
  }
}
