package eit.lacuna.definiteness;

import eit.lacuna.direct.Background;
import eit.lacuna.direct.Factorization;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;

/**
 * The monotonicity test relative to its regularisation, for each sign: β_i ‖S_i‖ − δ‖V‖.
 *
 * <p>The regularisation alone allows β_i = δ‖V‖ / ‖S_i‖, which is large in the centre and makes a
 * blob there. Only what V adds to that is shown. The negative part of V is tested for what conducts
 * better and its positive part for what conducts worse, and the image is the difference.
 */
public final class SignedMonotonicity implements ImagingMethod {
  @Override
  public Description description() {
    return Description.of(
            "signed-monotonicity",
            "The monotonicity test for each sign, less what its regularisation alone would show.")
        .with(Factorization.FLOOR)
        .needing(Need.WHOLE_MATRIX, Need.WHOLE_BODY)
        .showing(settings -> "resistive (−) to conductive (+), arbitrary units");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Sensitivity sensitivity = problem.sensitivity();
    CellSet pixels = problem.pixels();
    var background = new Background(problem);
    double[] norms =
        sensitivity.largestEigenvalues(Matrix.identity(sensitivity.electrodes()), pixels);
    return (observed, context) -> {
      Matrix local = background.inside(observed, context);
      double size = local.frobeniusNorm();
      double[] values = new double[norms.length];
      if (size > 0) {
        Spectrum spectrum = Spectrum.onZeroSumVectors(local.times(1 / size));
        double delta = Factorization.regularisation(settings, context);
        // δ‖V‖ is the same for both signs, and cancels.
        for (int sign : new int[] {1, -1}) {
          double[] largest =
              sensitivity.largestEigenvalues(
                  spectrum.scaledVectors(
                      value -> 1 / Math.sqrt(Math.max(0, -sign * value) + delta)),
                  pixels);
          Arrays.setAll(
              values, i -> values[i] + (largest[i] > 0 ? sign * size * norms[i] / largest[i] : 0));
        }
      }
      return Reconstruction.of(new PixelImage(problem.mesh(), pixels, values));
    };
  }
}
