package eit.lacuna.linearized;

import eit.lacuna.linearized.internal.Linearized;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.methods.internal.ReleasedImager;
import eit.lacuna.reconstruction.Frame;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import java.util.function.Function;

/**
 * The linearised reconstruction of section 2.2, on the reduced system of the measured entries.
 *
 * @deprecated use {@code Methods.imager("linearized")}
 */
@Deprecated
public final class LinearizedReconstruction implements Reconstructor {
  /** The dual problem has about m²/2 unknowns. */
  public static final int MOST_ELECTRODES = 128;

  private final Function<Observation, PixelImage> solver;

  /** Prepares for frames with these known entries; the regularisation must be above 0. */
  public LinearizedReconstruction(
      Sensitivity sensitivity, CellSet pixels, KnownEntries known, double regularisation) {
    if (known.electrodes() > MOST_ELECTRODES) {
      throw new BadInputException(
          "the linearised model",
          "it takes at most " + MOST_ELECTRODES + " electrodes",
          "Use the monotonicity method.");
    }
    solver =
        Linearized.solver(
            Problem.of(sensitivity).under(Protocol.of(known)).imaging(mesh -> pixels),
            regularisation);
  }

  @Override
  public PixelImage reconstruct(Frame frame) {
    return solver.apply(Observation.of(frame.measured()));
  }

  /** Earlier releases took a regularisation of any size. */
  private record Fixed(double regularisation) implements ImagingMethod {
    @Override
    public Description description() {
      return new Linearized().description().with();
    }

    @Override
    public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
      return Linearized.prepare(problem, regularisation);
    }
  }

  /** Offers this method under the name {@code linearized}. */
  public static final class Provider extends ReleasedImager {
    private final double regularisation;

    /** With the default regularisation. */
    public Provider() {
      this(0.01);
    }

    /** With another regularisation. */
    public Provider(double regularisation) {
      super(Configured.of(new Fixed(regularisation)));
      this.regularisation = regularisation;
    }

    @Override
    public Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known) {
      return new LinearizedReconstruction(sensitivity, pixels, known, regularisation);
    }
  }
}
