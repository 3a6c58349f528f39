package eit.lacuna.certified;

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
import eit.lacuna.reconstruction.Reconstruction;

/**
 * The proven region as an imaging method.
 *
 * <p>The image is 0 where there is proven to be no inclusion, and 1 elsewhere. Refuted assumptions
 * prove no pixel free, so then it is 1 on the whole bound.
 */
public final class Certified implements ImagingMethod {
  private static final Parameter<Double> WEAKEST =
      Parameter.number("weakest", 2, 1e-4, 1e4, "The σ/σ₀ in the inclusion that is nearest to 1.")
          .required();
  private static final Parameter<Double> STRONGEST =
      Parameter.number(
              "strongest", 3, 1e-4, 1e4, "The one that is furthest from 1, on the same side.")
          .required();
  private static final Parameter<Double> NOISE =
      Parameter.number(
              "noise",
              0.01,
              0,
              0.99,
              "Bounds the norm of the values' errors, the model's included, over that of the values.")
          .required();
  private static final Parameter<Double> FEATURE =
      Parameter.number(
              "feature",
              0.1,
              0,
              Double.POSITIVE_INFINITY,
              "The inclusion is a union of balls of this radius.")
          .required();
  private static final Parameter<Double> SLENDERNESS =
      Parameter.number(
          "slenderness",
          Double.POSITIVE_INFINITY,
          1,
          Double.POSITIVE_INFINITY,
          "The inclusion is at most this slender; a disk has 1.");
  private static final Parameter<Double> DRIFT =
      Parameter.number(
          "drift", 0, 0, 0.99, "The whole body's conductivity may have changed by this share.");

  @Override
  public Description description() {
    return Description.of(
            "certified",
            "The region outside which there is proven to be no inclusion; it fills in no value.")
        .with(WEAKEST, STRONGEST, NOISE, FEATURE, SLENDERNESS, DRIFT)
        .needing(Need.FINE_MESH, Need.VALUES_AS_MEASURED)
        .offering(Offer.UNSIGNED_IMAGE, Offer.REGION)
        .upTo(Search.MOST_ELECTRODES)
        .showing(settings -> "1 where an inclusion may be");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    var assumed =
        new Assumptions(
            settings.get(WEAKEST),
            settings.get(STRONGEST),
            settings.get(NOISE),
            settings.get(FEATURE),
            settings.get(SLENDERNESS),
            settings.get(DRIFT));
    return (observed, context) -> {
      Derivation proof =
          Search.region(Premises.of(problem, observed, assumed), context.progress(), 1);
      proof.statements().forEach(context.notes()::add);
      CellSet region = proof.isRefuted() ? proof.premises().bound() : proof.region();
      Mesh mesh = problem.sensitivity().mesh();
      return Reconstruction.of(
          PixelImage.of(mesh, problem.pixels(), cell -> region.contains(cell) ? 1 : 0));
    };
  }
}
