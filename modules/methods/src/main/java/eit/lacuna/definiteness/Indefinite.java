package eit.lacuna.definiteness;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;
import java.util.List;

/**
 * A signed image of a change of both signs: positive where conductive, negative where resistive.
 *
 * <p>Where the data shows one sign alone, the pixel-wise {@link Monotonicity} is used. Otherwise a
 * pixel's value for each sign is the least contrast with which a half-space that leaves the pixel
 * out passes the {@link IndefiniteTest}. Each sign is scaled by the evidence for it, the stronger
 * to 1.
 */
public final class Indefinite implements ImagingMethod {
  /** δ must cover the interpolation error too, or test sets fail for the wrong reason. */
  private static final double LEAST_NOISE = 0.01;

  @Override
  public Description description() {
    return Description.of(
            "indefinite",
            "The monotonicity test for a change of both signs; its images are coarser.")
        .needing(Need.WHOLE_MATRIX)
        .showing(settings -> "resistive (−) to conductive (+), arbitrary units");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Sensitivity sensitivity = problem.sensitivity();
    CellSet pixels = problem.pixels();
    Prepared<Reconstruction> definite = Configured.of(new Monotonicity()).prepare(problem);
    var testSets = new HalfSpaces(sensitivity, pixels);
    return (observed, context) -> {
      var test = new IndefiniteTest(context.matrix(), Math.max(LEAST_NOISE, context.noiseLevel()));
      List<IndefiniteTest.Sign> signs =
          Arrays.stream(IndefiniteTest.Sign.values())
              .filter(sign -> test.evidenceOf(sign) > 0)
              .toList();
      double strongest = signs.stream().mapToDouble(test::evidenceOf).max().orElse(1);
      double[] values = new double[sensitivity.mesh().cellCount()];
      for (IndefiniteTest.Sign sign : signs) {
        PixelImage part =
            signs.size() == 1
                ? definite.apply(observed, context).pixels()
                : testSets.contrastNeededWithout(test, sign);
        PixelImage share = part.normalised();
        double weight =
            (sign == IndefiniteTest.Sign.CONDUCTIVE ? 1 : -1) * test.evidenceOf(sign) / strongest;
        pixels.stream().forEach(cell -> values[cell] += weight * share.at(cell));
      }
      return Reconstruction.of(PixelImage.of(sensitivity.mesh(), pixels, cell -> values[cell]));
    };
  }
}
