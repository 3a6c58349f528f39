package eit.lacuna.direct;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;

/**
 * The factorization method: a point is in an inclusion if the voltages g of a dipole there lie in
 * the range of |V|^½.
 *
 * <p>With the eigenpairs (λ_j, v_j) of V and a regularisation α, the image is Σ |g·v_j|² / Σ
 * (|g·v_j|² / (|λ_j| + α)) − α. That is a harmonic mean of the eigenvalues that g needs. On a mesh,
 * the dipoles of a pixel are the rows of its G_i.
 */
public final class Factorization implements ImagingMethod {
  /** The least regularisation of a test; the signed monotonicity test shares it. */
  public static final Parameter<Double> FLOOR =
      Parameter.number(
          "floor",
          0.08,
          1e-8,
          10,
          "The regularisation with no noise; less gives sharper peaks, which are smaller than the inclusions.");

  @Override
  public Description description() {
    return Description.of(
            "factorization",
            "Tests for each point whether a dipole there could make the data; it shows no sign.")
        .with(FLOOR)
        .needing(Need.WHOLE_MATRIX, Need.WHOLE_BODY)
        .offering(Offer.UNSIGNED_IMAGE)
        .showing(settings -> "factorization indicator (arbitrary units)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Sensitivity sensitivity = problem.sensitivity();
    CellSet pixels = problem.pixels();
    var background = new Background(problem);
    double[] norms = sensitivity.innerProducts(Matrix.identity(sensitivity.electrodes()), pixels);
    return (observed, context) -> {
      Spectrum spectrum = Spectrum.onZeroSumVectors(background.inside(observed, context));
      double size = spectrum.radius();
      double alpha = regularisation(settings, context);
      double[] values = new double[norms.length];
      if (size > 0) {
        double[] sums =
            sensitivity.innerProducts(
                spectrum.apply(value -> 1 / (Math.abs(value) / size + alpha)), pixels);
        Arrays.setAll(
            values, i -> sums[i] == 0 ? 0 : size * Math.max(0, norms[i] / sums[i] - alpha));
      }
      return Reconstruction.of(new PixelImage(problem.mesh(), pixels, values));
    };
  }

  /** The floor and δ, added as independent errors are. */
  public static double regularisation(Settings settings, Context context) {
    return Math.hypot(settings.get(FLOOR), context.noiseLevel());
  }
}
