package eit.lacuna.direct;

import eit.lacuna.numerics.Matrix;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The scattering transform t^exp(k) = ∫ exp(i k̄ ζ̄) (Λ − Λ₀) exp(ikζ) of one frame. */
final class Scattering {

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
    for (int step = 1; step * Harmonics.CIRCLE_STEP < harmonics.reach(); step++) {
      double radius = step * Harmonics.CIRCLE_STEP;
      List<Harmonics.Currents> circle = harmonics.circle(step);
      double squares = 0;
      double noiseSquares = 0;
      for (int i = 0; i < circle.size(); i++) {
        Harmonics.Currents opposite = circle.get((i + circle.size() / 2) % circle.size());
        squares += Math.pow(opposite.pair(change, circle.get(i)).abs(), 2);
        noiseSquares += Math.pow(entry * opposite.squaredNorm(), 2);
      }
      // Root mean squares over the circle, divided by |k|².
      double size = Math.sqrt(squares / circle.size()) / (radius * radius);
      double error = Math.sqrt(noiseSquares / circle.size()) / (radius * radius);
      if (radius <= LEAST_RADIUS) {
        signal = Math.max(signal, size);
      } else if (size > 2 * signal || error > TOLERATED * signal) {
        return radius;
      }
    }
    return harmonics.reach();
  }
}
