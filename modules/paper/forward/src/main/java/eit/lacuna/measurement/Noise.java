package eit.lacuna.measurement;

import eit.lacuna.numerics.Matrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * The noise model of section 4: V + δ ‖V‖ E / ‖E‖ with E uniform in [−1, 1].
 *
 * @param level δ, relative to the Frobenius norm of the clean matrix
 * @param seed decides E
 */
public record Noise(double level, long seed) {
  /** Checks that the level is finite and not negative. */
  public Noise {
    if (!(level >= 0 && Double.isFinite(level))) {
      throw new IllegalArgumentException("the noise level must be 0 or more, not " + level);
    }
  }

  /** The noisy matrix, which is not symmetric; the methods take its symmetric part. */
  public MeasurementMatrix addTo(MeasurementMatrix clean) {
    return new MeasurementMatrix(addToValues(clean.values()));
  }

  /** The same for the values of any patterns, with a row per measurement and a column per drive. */
  public Matrix addToValues(Matrix clean) {
    RandomGenerator random = new Well19937c(seed);
    Matrix draw = Matrix.of(clean.rows(), clean.columns(), (j, k) -> 2 * random.nextDouble() - 1);
    return clean.plus(draw.times(level * clean.frobeniusNorm() / draw.frobeniusNorm()));
  }
}
