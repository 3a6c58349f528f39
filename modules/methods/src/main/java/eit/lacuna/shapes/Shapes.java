package eit.lacuna.shapes;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Need;
import eit.lacuna.methods.Offer;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.Optional;

/**
 * A nonlinear fit of a few sharp-edged inclusions, resistive or conductive, together with the
 * errors that real devices make; it is not in the paper. modules/methods/shapes.md explains it.
 */
public final class Shapes implements ImagingMethod {
  /** Learning the errors grows as m⁶. */
  public static final int MOST_ELECTRODES = 72;

  /** A blob has more parameters than this, so fewer values would only return the prior. */
  static final int FEWEST_VALUES = 12;

  @Override
  public Description description() {
    return Description.of(
            "shapes", "Fits a few sharp-edged inclusions and the device's errors; seconds a frame.")
        .needing(Need.SOUND_DRIVEN_VALUES)
        .offering(Offer.INCLUSIONS)
        .upTo(MOST_ELECTRODES)
        .showing(settings -> "contrast (σ − σ₀) / (σ + σ₀)");
  }

  @Override
  public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
    Scene empty = emptyScene(problem);
    CellSet pixels = problem.pixels();
    return (observed, context) -> {
      var account =
          new FitSummary(Search.run(empty, empty, observed.values(), context.progress()), observed);
      return new Reconstruction(
          account.image(pixels), Optional.of(account.findings(context.notes())));
    };
  }

  /** Where every search on a mesh and a protocol starts; safe to use from many threads. */
  static Scene emptyScene(Problem problem) {
    Protocol protocol = problem.protocol();
    if (protocol.size() < FEWEST_VALUES) {
      throw new BadInputException(
          "the measurements",
          protocol.size() + " values are too few to find a shape",
          "Give data from at least six working electrodes.");
    }
    return new Scene(
        new Domain(problem.sensitivity(), problem.has(Problem.Doubt.OPEN_OUTLINE)),
        new Readings(protocol),
        List.of());
  }
}
