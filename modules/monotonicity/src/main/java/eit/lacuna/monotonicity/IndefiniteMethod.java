package eit.lacuna.monotonicity;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.Arrays;
import java.util.List;

/**
 * A signed image of a change of both signs: positive where conductive, negative where resistive.
 *
 * <p>Where the data shows one sign alone, the pixel-wise {@link MonotonicityMethod} is used.
 * Otherwise a pixel's value for each sign is the least contrast with which a half-space that leaves
 * the pixel out passes the {@link IndefiniteTest}. Each sign is scaled by the evidence for it, the
 * stronger to 1.
 */
public final class IndefiniteMethod implements ReconstructionMethod {
  /** δ must cover the interpolation error too, or test sets fail for the wrong reason. */
  private static final double LEAST_NOISE = 0.01;

  @Override
  public String name() {
    return "indefinite";
  }

  @Override
  public String quantity() {
    return "resistive (−) to conductive (+)";
  }

  @Override
  public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
    Reconstructor definite = new MonotonicityMethod().prepare(sensitivity, pixels, known);
    var testSets = new HalfSpaces(sensitivity, pixels);
    return frame -> {
      var test = new IndefiniteTest(frame.completed(), Math.max(LEAST_NOISE, frame.noiseLevel()));
      List<IndefiniteTest.Sign> signs =
          Arrays.stream(IndefiniteTest.Sign.values())
              .filter(sign -> test.evidenceOf(sign) > 0)
              .toList();
      double strongest = signs.stream().mapToDouble(test::evidenceOf).max().orElse(1);
      double[] values = new double[sensitivity.mesh().cellCount()];
      for (IndefiniteTest.Sign sign : signs) {
        PixelImage part =
            signs.size() == 1
                ? definite.reconstruct(frame)
                : testSets.contrastNeededWithout(test, sign);
        PixelImage share = part.normalised();
        double weight =
            (sign == IndefiniteTest.Sign.CONDUCTIVE ? 1 : -1) * test.evidenceOf(sign) / strongest;
        pixels.stream().forEach(cell -> values[cell] += weight * share.at(cell));
      }
      return PixelImage.of(sensitivity.mesh(), pixels, cell -> values[cell]);
    };
  }
}
