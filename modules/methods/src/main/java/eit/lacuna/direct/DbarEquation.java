package eit.lacuna.direct;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/** ∂μ/∂k̄ = t(k) / (4π k̄) · exp(−2i Re kζ) · μ̄ for |k| &lt; R, with μ = 1 far away. */
final class DbarEquation {
  private static final double TOLERANCE = 1e-4;

  private final CauchyTransform transform;
  private final double radius;

  /** R t / (4π k̄); the factor R takes the transform from the unit disk to that of radius R. */
  private final double[] potential;

  private final Complex[] directions;

  DbarEquation(CauchyTransform transform, double radius, UnaryOperator<Complex> scattering) {
    this.transform = transform;
    this.radius = radius;
    int rays = transform.rays;
    directions =
        IntStream.range(0, rays)
            .mapToObj(ray -> ComplexUtils.polar2Complex(1, transform.angle(ray)))
            .toArray(Complex[]::new);
    potential = new double[transform.size()];
    for (int ring = 0; ring < transform.rings; ring++) {
      for (int ray = 0; ray < rays; ray++) {
        Complex k = directions[ray].multiply(radius * transform.radius(ring));
        Complex value = scattering.apply(k).divide(k.conjugate()).multiply(radius / (4 * Math.PI));
        potential[2 * ring * rays + ray] = value.getReal();
        potential[(2 * ring + 1) * rays + ray] = value.getImaginary();
      }
    }
  }

  /** The numbers of rings and of rays that resolve the equation for a radius. */
  static List<Integer> gridFor(double radius) {
    return List.of((int) Math.ceil(2 * radius) + 2, radius <= 4.5 ? 32 : radius <= 10 ? 64 : 128);
  }

  /** μ(ζ, 0), the root of σ / σ₀; empty if no solution is found. */
  OptionalDouble at(Complex place) {
    double[] weights = shiftedTo(place);
    int rays = transform.rays;
    double[] one = new double[weights.length];
    Arrays.setAll(one, at -> at / rays % 2 == 0 ? 1 : 0);
    UnaryOperator<double[]> matrix =
        mu -> {
          double[] result = transform.apply(timesConjugate(weights, mu));
          for (int i = 0; i < result.length; i++) {
            result[i] = mu[i] - result[i];
          }
          return result;
        };
    return MinimalResidual.solve(matrix, one, TOLERANCE).stream()
        .mapToDouble(mu -> 1 + transform.atOrigin(timesConjugate(weights, mu)))
        .findFirst();
  }

  private double[] shiftedTo(Complex place) {
    int rays = transform.rays;
    double[] conjugate = new double[potential.length];
    for (int ray = 0; ray < rays / 2; ray++) {
      double along = 2 * radius * directions[ray].multiply(place).getReal();
      for (int ring = 0; ring < transform.rings; ring++) {
        int at = 2 * ring * rays + ray;
        conjugate[at] = Math.cos(along * transform.radius(ring));
        conjugate[at + rays] = Math.sin(along * transform.radius(ring));
        conjugate[at + rays / 2] = conjugate[at];
        conjugate[at + rays / 2 + rays] = -conjugate[at + rays];
      }
    }
    return timesConjugate(potential, conjugate);
  }

  private double[] timesConjugate(double[] a, double[] b) {
    int rays = transform.rays;
    double[] product = new double[a.length];
    for (int first = 0; first < a.length; first += 2 * rays) {
      for (int re = first; re < first + rays; re++) {
        int im = re + rays;
        product[re] = a[re] * b[re] + a[im] * b[im];
        product[im] = a[im] * b[re] - a[re] * b[im];
      }
    }
    return product;
  }
}
