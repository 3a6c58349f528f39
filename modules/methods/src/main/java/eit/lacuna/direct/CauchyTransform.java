package eit.lacuna.direct;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * (1/π) ∫ f(k′) / (k − k′) dk′ over the unit disk, on rings at Gauss's radii.
 *
 * <p>It takes the Fourier mode n of f round the rings to the mode n − 1, by an integral along the
 * radius. So neither the singular kernel nor the edge of the disk is ever sampled, and the error
 * falls exponentially with the number of points. A function is an array that holds, ring by ring,
 * the real parts and then the imaginary ones.
 */
final class CauchyTransform {
  private final int rings;

  /** A power of two. */
  final int rays;

  private final GaussIntegrator rule;

  /** The weight of each ring in each ring, for each mode. */
  private final double[][][] weights;

  /** The share of each value of a function in {@link #atOrigin}. */
  private final double[] toOrigin;

  CauchyTransform(int rings, int rays) {
    this.rings = rings;
    this.rays = rays;
    var rules = new GaussIntegratorFactory();
    rule = rules.legendre(rings, 0, 1);
    GaussIntegrator fine = rules.legendre(rings + rays / 2, 0, 1);
    weights = new double[rings][rings][rays];
    toOrigin = sampled(k -> k.multiply(-2 / (rays * k.abs())));
    for (int ring = 0; ring < rings; ring++) {
      for (int at = 2 * ring * rays; at < 2 * (ring + 1) * rays; at++) {
        toOrigin[at] *= rule.getWeight(ring);
      }
      double r = radius(ring);
      for (int point = 0; point < fine.getNumberOfPoints(); point++) {
        double inside = r * fine.getPoint(point);
        double outside = r + (1 - r) * fine.getPoint(point);
        for (int from = 0; from < rings; from++) {
          double within = 2 * r * fine.getWeight(point) * lagrange(from, inside);
          double beyond = -2 * (1 - r) * fine.getWeight(point) * lagrange(from, outside);
          for (int n = 0; n < rays / 2; n++) {
            within *= inside / r;
            weights[ring][from][(rays - n) % rays] += within;
            weights[ring][from][n + 1] += beyond;
            beyond *= r / outside;
          }
        }
      }
    }
  }

  /** The length of a function's array. */
  private int size() {
    return 2 * rings * rays;
  }

  /** The array of a function. */
  double[] sampled(UnaryOperator<Complex> function) {
    double[] values = new double[size()];
    for (int ray = 0; ray < rays; ray++) {
      Complex direction = ComplexUtils.polar2Complex(1, 2 * Math.PI * ray / rays);
      for (int ring = 0; ring < rings; ring++) {
        Complex value = function.apply(direction.multiply(radius(ring)));
        values[2 * ring * rays + ray] = value.getReal();
        values[(2 * ring + 1) * rays + ray] = value.getImaginary();
      }
    }
    return values;
  }

  private double radius(int ring) {
    return rule.getPoint(ring);
  }

  double[] apply(double[] f) {
    double[][][] modes = new double[rings][2][];
    for (int ring = 0; ring < rings; ring++) {
      for (int part = 0; part < 2; part++) {
        modes[ring][part] =
            Arrays.copyOfRange(f, (2 * ring + part) * rays, (2 * ring + part + 1) * rays);
      }
      FastFourierTransformer.transformInPlace(
          modes[ring], DftNormalization.STANDARD, TransformType.FORWARD);
    }
    double[] result = new double[size()];
    double[] sum = new double[rays];
    double[][] lowered = new double[2][rays];
    for (int ring = 0; ring < rings; ring++) {
      for (int part = 0; part < 2; part++) {
        Arrays.fill(sum, 0);
        for (int from = 0; from < rings; from++) {
          addProduct(sum, weights[ring][from], modes[from][part]);
        }
        System.arraycopy(sum, 1, lowered[part], 0, rays - 1);
        lowered[part][rays - 1] = sum[0];
      }
      FastFourierTransformer.transformInPlace(
          lowered, DftNormalization.STANDARD, TransformType.INVERSE);
      System.arraycopy(lowered[0], 0, result, 2 * ring * rays, rays);
      System.arraycopy(lowered[1], 0, result, (2 * ring + 1) * rays, rays);
    }
    return result;
  }

  /** The real part of the transform at k = 0. */
  double atOrigin(double[] f) {
    return MinimalResidual.dot(f, toOrigin);
  }

  private static void addProduct(double[] sum, double[] a, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  /** The polynomial that is 1 on one ring and 0 on the others. */
  private double lagrange(int ring, double r) {
    double product = 1;
    for (int other = 0; other < rings; other++) {
      product *= other == ring ? 1 : (r - radius(other)) / (radius(ring) - radius(other));
    }
    return product;
  }
}
