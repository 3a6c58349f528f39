package eit.lacuna.linearized;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The monotonicity-constrained fit of Harrach and Minh, Inverse Problems 32, 125002 (2016), for a
 * change of one sign.
 *
 * <p>It fits the linearised model under 0 ≤ |κ_i| ≤ min(a σ₀, β_i), with β from the completed
 * matrix. The sign is the one that fits better. A weak penalty, weighted as in {@link Linearized},
 * makes the fit unique. Harrach and Minh have no such term.
 */
public final class Constrained implements ImagingMethod {
  private static final Parameter<Double> CONTRAST =
      Parameter.number(
          "contrast",
          Double.POSITIVE_INFINITY,
          1e-16,
          Double.POSITIVE_INFINITY,
          "The largest change a: 1 − σ₀/σ if it is conductive, and 1 − σ/σ₀ if resistive.");
  private static final double MOST_ENTRIES = 5e7;

  @Override
  public Description description() {
    return Description.of(
            "constrained", "The linearised fit, kept under the monotonicity test's β.")
        .with(CONTRAST, Linearized.REGULARISATION)
        .needing(Need.WHOLE_MATRIX, Need.ONE_SIGN)
        .upTo(LinearModel.MOST_ELECTRODES)
        .showing(settings -> "conductivity change (model units)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    var model = new LinearModel(problem);
    CellSet pixels = model.pixels;
    double contrast = settings.get(CONTRAST);
    Conductivity background = problem.reference().background();
    int equations = model.equations.count();
    if ((double) equations * pixels.size() > MOST_ENTRIES) {
      throw new BadInputException(
          "the constrained fit",
          equations
              + " equations times "
              + pixels.size()
              + " pixels are over its limit of 50 million",
          "Use a coarser mesh, or ‹method linearized›.");
    }
    int[] cells = pixels.stream().toArray();
    double[] weights = new double[cells.length];
    Matrix columns = model.weightedColumns(cells, 0, cells.length, weights);
    var fit =
        new BoxLeastSquares(
            columns,
            settings.get(Linearized.REGULARISATION) * Arrays.stream(weights).sum() / equations);
    var indicator = new MonotonicityIndicator(model.sensitivity, pixels);
    return (observed, context) -> {
      PixelImage beta = indicator.beta(context.matrix(), context.noiseLevel());
      double[] upper =
          IntStream.range(0, cells.length)
              .mapToDouble(
                  i ->
                      Math.min(contrast * background.at(cells[i]), beta.at(cells[i]))
                          * Math.sqrt(weights[i]))
              .toArray();
      double[] z = model.rightSide(observed);
      double[] opposite = MathArrays.scale(-1, z);
      double[] conductive = fit.solve(z, upper);
      double[] resistive = fit.solve(opposite, upper);
      double sign = fit.objective(conductive, z) <= fit.objective(resistive, opposite) ? 1 : -1;
      double[] change = sign > 0 ? conductive : resistive;
      Arrays.setAll(change, i -> sign * change[i] / Math.sqrt(weights[i]) + 0.0);
      return Reconstruction.of(new PixelImage(model.sensitivity.mesh(), pixels, change));
    };
  }
}
