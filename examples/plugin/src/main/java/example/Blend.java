package example;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.InterpolationMethod;
import eit.lacuna.interpolation.Interpolator;
import eit.lacuna.interpolation.TwoSidedInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import org.jspecify.annotations.NullMarked;

/** The mean of geometric and two-sided interpolation. */
@NullMarked
public final class Blend implements InterpolationMethod {
  @Override
  public String name() {
    return "blend";
  }

  @Override
  public Interpolator prepare(BoundSensitivity bound, KnownEntries known) {
    Interpolator first = GeometricInterpolation.prepare(bound, known);
    Interpolator second = TwoSidedInterpolation.prepare(bound, known);
    return measured -> {
      Matrix sum = first.complete(measured).values().plus(second.complete(measured).values());
      return new MeasurementMatrix(sum.times(0.5));
    };
  }
}
