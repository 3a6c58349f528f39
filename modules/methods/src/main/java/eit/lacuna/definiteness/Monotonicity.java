package eit.lacuna.definiteness;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Parameter;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.reconstruction.Reconstruction;
import java.util.List;

/**
 * The {@link MonotonicityIndicator} as an image: equation (14).
 *
 * <p>β scales as 1 / volume, so the small cells of a graded mesh light up. The usual cure is to
 * show β × volume; the other is to join cells into pixels of equal volume.
 */
public final class Monotonicity implements ImagingMethod {
  private static final Parameter<String> BETA =
      Parameter.choice(
          "beta", List.of("volume", "plain"), "Show β × volume, or plain β as in the paper.");
  private static final Parameter<Integer> PIXELS =
      Parameter.whole(
          "pixels",
          0,
          0,
          Integer.MAX_VALUE,
          "Join the cells into so many pixels of equal volume, and show plain β; 0 keeps the cells.");

  @Override
  public Description description() {
    return Description.of("monotonicity", "The paper's test of where a change of one sign lies.")
        .with(BETA, PIXELS)
        .needing(Need.WHOLE_MATRIX, Need.ONE_SIGN)
        .offering(Offer.UNSIGNED_IMAGE)
        .showing(settings -> (timesVolume(settings) ? "β × pixel volume" : "β") + " (model units)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Mesh mesh = problem.mesh();
    CellSet pixels = problem.pixels();
    var indicator =
        settings.get(PIXELS) > 0
            ? new MonotonicityIndicator(problem.sensitivity(), pixels, settings.get(PIXELS))
            : new MonotonicityIndicator(problem.sensitivity(), pixels);
    PixelImage scale =
        PixelImage.of(mesh, pixels, timesVolume(settings) ? mesh::volume : cell -> 1);
    return (observed, context) -> {
      PixelImage beta = indicator.beta(context.matrix(), context.noiseLevel());
      return Reconstruction.of(PixelImage.of(mesh, pixels, cell -> beta.at(cell) * scale.at(cell)));
    };
  }

  private static boolean timesVolume(Settings settings) {
    return settings.get(BETA).equals("volume") && settings.get(PIXELS) == 0;
  }
}
