package eit.lacuna.direct;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/** ∂μ/∂k̄ = t(k) / (4π k̄) · exp(−2i Re kζ) · μ̄ for |k| &lt; R, with μ = 1 far away. */
final class DbarEquation {
  private static final double TOLERANCE = 1e-3;

  private final CauchyTransform transform;

  /** R t / (4π k̄); the factor R takes the transform from the unit disk to that of radius R. */
  private final double[] potential;

  private final double[] frequencies;
  private final double[] one;

  DbarEquation(CauchyTransform transform, double radius, UnaryOperator<Complex> scattering) {
    this.transform = transform;

    potential =
        transform.sampled(
            unit -> {
              Complex k = unit.multiply(radius);
              return scattering.apply(k).divide(k.conjugate()).multiply(radius / (4 * Math.PI));
            });
    frequencies = transform.sampled(unit -> unit.multiply(radius));
    one = transform.sampled(unit -> Complex.ONE);
  }

  /** The numbers of rings and of rays that resolve the equation for a radius. */
  static List<Integer> gridFor(double radius) {
    return List.of((int) Math.ceil(2 * radius) + 2, radius <= 4.5 ? 32 : radius <= 10 ? 64 : 128);
  }

  /** μ(ζ, 0), the root of σ / σ₀; empty if no solution is found. */
  OptionalDouble at(Complex place) {
    double[] weights = shiftedTo(place);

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
    for (int first = 0; first < conjugate.length; first += 2 * rays) {
      for (int at = first; at < first + rays / 2; at++) {
        double phase =
            2 * (frequencies[at] * place.getReal() - frequencies[at + rays] * place.getImaginary());
        conjugate[at] = Math.cos(phase);
        conjugate[at + rays] = Math.sin(phase);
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
