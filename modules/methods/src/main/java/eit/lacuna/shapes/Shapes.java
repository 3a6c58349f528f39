package eit.lacuna.shapes;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.reconstruction.Reconstruction;
import java.util.Optional;

/**
 * A nonlinear fit of a few sharp-edged inclusions, resistive or conductive, together with the
 * errors that real devices make; it is not in the paper. The module's README explains it.
 */
public final class Shapes implements ImagingMethod {
  @Override
  public Description description() {
    return Description.of(
            "shapes", "Fits a few sharp-edged inclusions and the device's errors; seconds a frame.")
        .needing(Need.ELECTRODE_SIZE, Need.SOUND_DRIVEN_VALUES)
        .offering(Offer.INCLUSIONS)
        .upTo(Fitter.MOST_ELECTRODES)
        .showing(settings -> "contrast (σ − σ₀) / (σ + σ₀)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    var fitter = new Fitter(problem.sensitivity(), problem.protocol());
    CellSet pixels = problem.pixels();
    return (observed, context) -> {
      var account = new FitSummary(fitter.fit(observed, context.progress()), observed);
      return new Reconstruction(
          account.image(pixels), Optional.of(account.findings(context.notes())));
    };
  }
}
