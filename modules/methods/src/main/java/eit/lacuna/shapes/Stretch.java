package eit.lacuna.shapes;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import org.apache.commons.math3.util.MathArrays;

/** exp(S) for a traceless symmetric S: it keeps volumes, and its prior prefers no direction. */
final class Stretch {
  private static final double THIRD = 1 / Math.sqrt(3);

  /** An orthogonal basis of such S, row by row; the plane needs the first two. */
  private static final double[][] BASIS = {
    {1, 0, 0, 0, -1, 0, 0, 0, 0},
    {0, 1, 0, 1, 0, 0, 0, 0, 0},
    {0, 0, 1, 0, 0, 0, 1, 0, 0},
    {0, 0, 0, 0, 0, 1, 0, 1, 0},
    {THIRD, 0, 0, 0, THIRD, 0, 0, 0, -2 * THIRD}
  };

  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  private static final double[] ZERO = new double[9];
  private static final int TERMS = 24;

  /** No length grows by more than this factor. */
  final double most;

  private final double[] map;
  private final double[][] derivatives;

  Stretch(int dimension, double[] weights) {
    double[] s = new double[9];
    for (int at = 0; at < 9; at++) {
      for (int b = 0; b < parameters(dimension); b++) {
        s[at] += weights[b] * BASIS[b][at];
      }
    }
    // Horner's scheme for the series, and for its derivatives.
    double[] sum = IDENTITY;
    derivatives = new double[parameters(dimension)][9];
    for (int term = TERMS; term > 0; term--) {
      for (int b = 0; b < derivatives.length; b++) {
        derivatives[b] = plus(plus(ZERO, BASIS[b], sum, term), s, derivatives[b], term);
      }
      sum = plus(IDENTITY, s, sum, term);
    }
    map = sum;
    most = Math.exp(MathArrays.safeNorm(s));
  }

  static int parameters(int dimension) {
    return dimension == 2 ? 2 : BASIS.length;
  }

  Point of(Point point) {
    return apply(map, point);
  }

  /** The longest vector that is taken to one of length 1. */
  Point longAxis() {
    Matrix symmetric = Matrix.of(3, 3, (i, j) -> map[3 * i + j]).symmetricPart();
    Matrix axes = Spectrum.of(symmetric).scaledVectors(value -> 1 / value);
    return new Point(axes.get(0, 2), axes.get(1, 2), axes.get(2, 2));
  }

  /** The derivative of {@link #of} by one weight. */
  Point derivative(int weight, Point point) {
    return apply(derivatives[weight], point);
  }

  /** start + a b / divisor. */
  private static double[] plus(double[] start, double[] a, double[] b, int divisor) {
    double[] sum = new double[9];
    for (int i = 0; i < 9; i += 3) {
      for (int j = 0; j < 3; j++) {
        sum[i + j] =
            start[i + j] + (a[i] * b[j] + a[i + 1] * b[j + 3] + a[i + 2] * b[j + 6]) / divisor;
      }
    }
    return sum;
  }

  private static Point apply(double[] a, Point p) {
    return new Point(
        a[0] * p.x() + a[1] * p.y() + a[2] * p.z(),
        a[3] * p.x() + a[4] * p.y() + a[5] * p.z(),
        a[6] * p.x() + a[7] * p.y() + a[8] * p.z());
  }
}
