package eit.lacuna.direct;

import eit.lacuna.numerics.Matrix;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/** The scattering transform t^exp(k) = ∫ exp(i k̄ ζ̄) (Λ − Λ₀) exp(ikζ) of one frame. */
final class Scattering {
  private static final double STEP = 0.05;
  private static final int DIRECTIONS = 16;

  /** Below this radius nothing but the mean would be left. */
  private static final double LEAST_RADIUS = 2;

  /** No mesh and no completion is better than this, whatever the noise. */
  private static final double LEAST_NOISE = 0.004;

  /** The transform ends where its noise is this share of its largest value. */
  private static final double TOLERATED = 0.6;

  private final Harmonics harmonics;
  private final Matrix change;
  private final double meanEntry;

  Scattering(Harmonics harmonics, Matrix difference) {
    this.harmonics = harmonics;
    change = harmonics.changeOfMap(difference);
    meanEntry = difference.frobeniusNorm() / difference.rows();
  }

  Complex at(Complex k) {
    Complex c = k.multiply(Complex.I);
    return harmonics.exponential(c.negate()).pair(change, harmonics.exponential(c));
  }

  /**
   * The radius up to which the transform can be trusted, at a relative noise.
   *
   * <p>t / |k|² is about the Fourier transform of log σ, which is bounded, while its noise grows
   * exponentially. So the radius also ends where t / |k|² doubles the size that it had near 0.
   */
  double radius(double noise) {
    double entry = Math.max(LEAST_NOISE, noise) * meanEntry;
    double signal = 0;
    for (int step = 1; step * STEP < harmonics.reach(); step++) {
      double radius = step * STEP;
      double size = overRing(radius, k -> at(k).abs());
      if (radius <= LEAST_RADIUS) {
        signal = Math.max(signal, size);
      } else if (size > 2 * signal
          || entry * overRing(radius, k -> harmonics.exponential(k).squaredNorm())
              > TOLERATED * signal) {
        return radius;
      }
    }
    return harmonics.reach();
  }

  /** The root mean square of a function over a circle, divided by |k|². */
  private static double overRing(double radius, ToDoubleFunction<Complex> function) {
    double squares =
        IntStream.range(0, DIRECTIONS)
            .mapToObj(i -> ComplexUtils.polar2Complex(radius, 2 * Math.PI * i / DIRECTIONS))
            .mapToDouble(k -> Math.pow(function.applyAsDouble(k), 2))
            .sum();
    return Math.sqrt(squares / DIRECTIONS) / (radius * radius);
  }
}
