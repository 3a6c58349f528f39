package eit.lacuna.interpolation;

import eit.lacuna.interpolation.internal.SmoothestFit;
import eit.lacuna.interpolation.internal.Superseded;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Protocol;

/** Geometric or two-sided interpolation under the contract of earlier releases. */
@SuppressWarnings("deprecation")
abstract class ReleasedFit implements InterpolationMethod, Superseded {
  private final boolean twoSided;

  ReleasedFit(boolean twoSided) {
    this.twoSided = twoSided;
  }

  @Override
  public String name() {
    return twoSided ? "two-sided" : "geometric";
  }

  @Override
  public Interpolator prepare(BoundSensitivity bound, KnownEntries known) {
    return twoSided
        ? TwoSidedInterpolation.prepare(bound, known)
        : GeometricInterpolation.prepare(bound, known);
  }

  @Override
  public ProtocolInterpolator prepareFor(BoundSensitivity bound, Protocol protocol) {
    return SmoothestFit.prepare(bound, protocol, twoSided)::apply;
  }
}
