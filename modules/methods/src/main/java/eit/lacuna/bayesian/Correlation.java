package eit.lacuna.bayesian;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.DenseCholesky;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Γ = exp(−distance / length) between some points, in the sparse form of Vecchia's approximation.
 *
 * <p>The value at each point is a regression on its nearest earlier points, plus a part of its own:
 * x = B x + D ε. So Γ = R Rᵀ with R = (I − B)⁻¹ D, and a product with R takes only a few steps for
 * each point.
 */
final class Correlation {
  /** In units of the body's radius. */
  private static final double LENGTH = 0.2;

  private static final int NEIGHBOURS = 16;

  /** The columns and the values of each row of B. */
  private final int[][] earlier;

  private final double[][] slopes;

  /** D. */
  private final double[] deviations;

  Correlation(List<Point> points) {
    earlier = new int[points.size()][];
    slopes = new double[points.size()][];
    deviations = new double[points.size()];
    for (int p = 0; p < earlier.length; p++) {
      Point own = points.get(p);
      int[] near = nearest(points.subList(0, p), own);
      double[] shared = IntStream.of(near).mapToDouble(q -> between(own, points.get(q))).toArray();
      earlier[p] = near;
      slopes[p] =
          DenseCholesky.factor(
                  near.length, (a, b) -> between(points.get(near[a]), points.get(near[b])))
              .solve(shared);
      deviations[p] = Math.sqrt(1 - (p == 0 ? 0 : MathArrays.linearCombination(shared, slopes[p])));
    }
  }

  private static double between(Point a, Point b) {
    return Math.exp(-a.distanceTo(b) / LENGTH);
  }

  private static int[] nearest(List<Point> points, Point to) {
    double[] distances = points.stream().mapToDouble(to::distanceTo).toArray();
    double[] sorted = distances.clone();
    Arrays.sort(sorted);
    return IntStream.range(0, distances.length)
        .filter(q -> distances[q] <= sorted[Math.min(NEIGHBOURS, sorted.length) - 1])
        .toArray();
  }

  /** Replaces the rows of A by those of RᵀA, whose Gram matrix is AᵀΓA. They may end early. */
  void mix(double[][] rows) {
    for (int p = rows.length - 1; p >= 0; p--) {
      for (int k = 0; k < earlier[p].length; k++) {
        add(rows[earlier[p][k]], slopes[p][k], rows[p]);
      }
      MathArrays.scaleInPlace(deviations[p], rows[p]);
    }
  }

  /** target += factor · source. */
  static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Γ x. */
  double[] times(double[] x) {
    double[] y = x.clone();
    for (int p = y.length - 1; p >= 0; p--) {
      for (int k = 0; k < earlier[p].length; k++) {
        y[earlier[p][k]] += slopes[p][k] * y[p];
      }
    }
    for (int p = 0; p < y.length; p++) {
      y[p] *= deviations[p] * deviations[p];
      for (int k = 0; k < earlier[p].length; k++) {
        y[p] += slopes[p][k] * y[earlier[p][k]];
      }
    }
    return y;
  }
}
