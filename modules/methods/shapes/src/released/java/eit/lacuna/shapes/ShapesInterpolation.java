package eit.lacuna.shapes;

import eit.lacuna.interpolation.BayesianInterpolation;
import eit.lacuna.interpolation.BodyModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.ProtocolInterpolator;
import eit.lacuna.interpolation.internal.Superseded;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.shapes.internal.ShapesCompletion;
import eit.lacuna.support.BadInputException;

/**
 * The matrix of the conductivity that {@link ShapesReconstruction} fits, drift included; it is not
 * in the paper. What that leaves of the data is completed by {@link BayesianInterpolation}.
 *
 * @deprecated use {@code Methods.completion("shapes")}
 */
@Deprecated
public final class ShapesInterpolation implements InterpolationMethod, Superseded {
  /** The method has no options. */
  public ShapesInterpolation() {}

  @Override
  public String name() {
    return "shapes";
  }

  @Override
  public boolean usesBound() {
    return false;
  }

  @Override
  public boolean needsElectrodeSize() {
    return true;
  }

  @Override
  public Interpolator prepare(BoundSensitivity bound, KnownEntries known) {
    throw needsAMesh();
  }

  @Override
  public ProtocolInterpolator prepareWith(BodyModel body, Protocol protocol) {
    Problem problem =
        body.unwrap(Problem.class)
            .or(() -> body.unwrap(Sensitivity.class).map(Problem::of))
            .orElseThrow(ShapesInterpolation::needsAMesh);
    Prepared<Estimate> prepared =
        Configured.of(new ShapesCompletion()).prepare(problem.under(protocol));
    return observed -> prepared.apply(observed, Context.NONE).matrix();
  }

  private static BadInputException needsAMesh() {
    return new BadInputException(
        "interpolation by shapes",
        "it needs the mesh, and not only S_B",
        "Use it through a Pipeline.");
  }
}
