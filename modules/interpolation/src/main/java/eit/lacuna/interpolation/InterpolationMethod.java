package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Catalogue;
import java.util.ServiceLoader;

/** A way to interpolate that commands and studies can name; found by {@link ServiceLoader}. */
public interface InterpolationMethod {
  /** The built-in methods and those of any other jar on the class path. */
  static Catalogue<InterpolationMethod> catalogue() {
    return Catalogue.load(
        InterpolationMethod.class, "interpolation method", InterpolationMethod::name);
  }

  /** The name that users type. */
  String name();

  /** Does the work that all frames with these known entries share. */
  Interpolator prepare(BoundSensitivity bound, KnownEntries known);

  /**
   * Does the work that all observations under a protocol share.
   *
   * <p>Unless a method overrides this, it sees only the adjacent entries that the protocol
   * determines.
   *
   * @throws BadInputException if the method cannot work with this protocol
   */
  default ProtocolInterpolator prepareFor(BoundSensitivity bound, Protocol protocol) {
    KnownEntries known = protocol.knownEntries();
    if (!protocol.isAdjacent() && known.coverage() == 0) {
      throw new BadInputException(
          name() + " interpolation",
          "it needs entries of the adjacent matrix, and this protocol determines none",
          "Use the geometric or the two-sided method.");
    }
    Interpolator interpolator = prepare(bound, known);
    return observed -> interpolator.complete(observed.knownEntries());
  }

  /**
   * The same with all that is known of the body; this is what pipelines call.
   *
   * @throws BadInputException if the method cannot work with this protocol
   */
  default ProtocolInterpolator prepareWith(BodyModel body, Protocol protocol) {
    return prepareFor(body.bound(), protocol);
  }

  /** Whether its {@link ProtocolInterpolator#estimate}s have error bars. */
  default boolean estimatesItsError() {
    return false;
  }

  /** Whether the result hangs on the electrodes' size, so that commands estimate an unknown one. */
  default boolean needsElectrodeSize() {
    return false;
  }

  /** Whether the result depends on the bound. */
  default boolean usesBound() {
    return true;
  }
}
