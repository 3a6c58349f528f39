package eit.lacuna.shapes;

import eit.lacuna.interpolation.BayesianInterpolation;
import eit.lacuna.interpolation.BodyModel;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.ProtocolInterpolator;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import org.apache.commons.math3.util.MathArrays;

/**
 * The matrix of the conductivity that {@link ShapesReconstruction} fits, drift included; it is not
 * in the paper. What that leaves of the data is completed by {@link BayesianInterpolation}.
 */
public final class ShapesInterpolation implements InterpolationMethod {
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
    var fitter =
        new Fitter(
            body.unwrap(Sensitivity.class).orElseThrow(ShapesInterpolation::needsAMesh), protocol);
    ProtocolInterpolator rest = new BayesianInterpolation().prepareWith(body, protocol);
    return observed -> {
      Search.Result fit = fitter.fit(observed, Progress.NONE);
      Matrix fitted =
          fit.scene()
              .measurements
              .values()
              .times(1 + fit.errors().drift())
              .minus(fitter.empty.measurements.values())
              .symmetricPart();
      double[] left =
          MathArrays.ebeSubtract(
              observed.values(), protocol.valuesOf(new MeasurementMatrix(fitted)));
      return new MeasurementMatrix(
          fitted.plus(rest.complete(Observation.of(protocol, left)).values()));
    };
  }

  private static BadInputException needsAMesh() {
    return new BadInputException(
        "interpolation by shapes",
        "it needs the mesh, and not only S_B",
        "Use it through a Pipeline.");
  }
}
