package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.numerics.Matrix;
import java.util.List;
import java.util.Optional;

/**
 * What an interpolation method can ask of the body beyond S_B; each part is computed when first
 * asked for.
 *
 * @deprecated use {@code eit.lacuna.methods.Problem}
 */
@Deprecated
public interface BodyModel {
  /**
   * A small piece of the body.
   *
   * @param centre its coordinates, in units of the body's radius or, for a body that is not round,
   *     of its greatest depth
   * @param depth its distance from the wall in the same unit, from 0 to 1
   * @param sensitivity the sum of S_i over its pixels
   */
  record Patch(List<Double> centre, double depth, Matrix sensitivity) {}

  /** S_B, for the user's bound or else the usual one. */
  BoundSensitivity bound();

  /** Whether the user has stated that the change lies in B. */
  boolean isBoundGiven();

  /** Whether the device is known to make errors that are not independent noise. */
  boolean hasSystematicErrors();

  /** The patches of B if it is given, and else of the whole body. */
  List<Patch> patches();

  /** The fuller model behind this one, if it is of that type; a pipeline offers its Sensitivity. */
  default <T> Optional<T> unwrap(Class<T> type) {
    return Optional.empty();
  }

  /** The derivative of U for a change of the whole background. */
  MeasurementMatrix drift();
}
