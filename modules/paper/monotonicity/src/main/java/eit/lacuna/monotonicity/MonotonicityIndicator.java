package eit.lacuna.monotonicity;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Equation (13), regularised as in section 4: β_i = max{β ≥ 0 : β S_i ≥ −|V| − δ‖V‖ I}.
 *
 * <p>The potentials are whitened once per matrix with (|V| + δ‖V‖ I)^(−1/2). Each β_i is then the
 * reciprocal of the largest eigenvalue of a d × d matrix, by equation (25).
 */
public final class MonotonicityIndicator {
  /** The paper hides pixels below this share of an image's maximum. */
  public static final double THRESHOLD = 0.25;

  private final Sensitivity sensitivity;
  private final CellSet pixels;

  /**
   * From a whitening W to the largest eigenvalue of −WᵀS_iW on each cell, in ascending order of the
   * cells.
   */
  private final Function<Matrix, double[]> largestEigenvalues;

  /** The indicator on some pixels. */
  public MonotonicityIndicator(Sensitivity sensitivity, CellSet pixels) {
    this.sensitivity = sensitivity;
    this.pixels = pixels;
    this.largestEigenvalues = whitening -> sensitivity.largestEigenvalues(whitening, pixels);
  }

  /** The indicator on so many pixels of equal volume; each cell shows the value of its pixel. */
  public MonotonicityIndicator(Sensitivity sensitivity, CellSet cells, int count) {
    this.sensitivity = sensitivity;
    this.pixels = cells;
    List<int[]> unions = EqualPixels.of(sensitivity.mesh(), cells, count);
    int[] unionOf = new int[sensitivity.mesh().cellCount()];
    for (int i = 0; i < unions.size(); i++) {
      for (int cell : unions.get(i)) {
        unionOf[cell] = i;
      }
    }
    this.largestEigenvalues =
        whitening -> {
          double[] values = sensitivity.largestEigenvalues(whitening, unions);
          return cells.stream().mapToDouble(cell -> values[unionOf[cell]]).toArray();
        };
  }

  /**
   * β for the symmetric part of a difference matrix.
   *
   * <p>It is 0 everywhere for V = 0, and 0 on a pixel through which no current flows.
   *
   * @param noiseLevel δ; for 0 the test is made on the zero-sum vectors, where |V| is invertible
   */
  public PixelImage beta(MeasurementMatrix difference, double noiseLevel) {
    double shift = shift(difference, noiseLevel);
    Matrix matrix = difference.values();
    Spectrum spectrum = shift == 0 ? Spectrum.onZeroSumVectors(matrix) : Spectrum.of(matrix);
    double scale = spectrum.radius() + shift;
    if (scale == 0) {
      return PixelImage.of(sensitivity.mesh(), pixels, cell -> 0);
    }
    Matrix whitening =
        spectrum.scaledVectors(
            value -> 1 / Math.sqrt(Math.max((Math.abs(value) + shift) / scale, Math.ulp(1.0))));
    double[] beta = largestEigenvalues.apply(whitening);
    Arrays.setAll(beta, i -> beta[i] == 0 ? 0 : scale / beta[i]);
    return new PixelImage(sensitivity.mesh(), pixels, beta);
  }

  /** δ‖V‖. */
  public static double shift(MeasurementMatrix difference, double noiseLevel) {
    if (!(noiseLevel >= 0 && Double.isFinite(noiseLevel))) {
      throw new IllegalArgumentException("δ must be 0 or more, not " + noiseLevel);
    }
    return noiseLevel * difference.norm();
  }
}
