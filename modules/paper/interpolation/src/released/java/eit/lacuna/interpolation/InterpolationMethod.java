package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Catalogue;
import java.util.ServiceLoader;

/**
 * A way to interpolate that commands and studies can name; found by {@link ServiceLoader}.
 *
 * @deprecated use {@code eit.lacuna.methods.CompletionMethod}
 */
@Deprecated
public interface InterpolationMethod {
  /**
   * The built-in methods and those of any other jar on the class path.
   *
   * @return the implementations by name
   * @throws eit.lacuna.support.BadInputException if a plug-in cannot be loaded, or two have one
   *     name
   */
  static Catalogue<InterpolationMethod> catalogue() {
    return Catalogue.load(
        InterpolationMethod.class, "interpolation method", InterpolationMethod::name);
  }

  /**
   * The name that users type.
   *
   * @return a word that no other interpolation method has
   */
  String name();

  /**
   * Does the work that all frames with these known entries share.
   *
   * @param bound S_B, the sensitivity summed over the region that holds the change
   * @param known the entries of the adjacent matrix that every frame will have
   * @return an interpolator that many threads may call at once
   * @throws BadInputException if the method cannot fill these gaps
   */
  Interpolator prepare(BoundSensitivity bound, KnownEntries known);

  /**
   * Does the work that all observations under a protocol share.
   *
   * <p>Unless a method overrides this, it sees only the adjacent entries that the protocol
   * determines.
   *
   * @param bound S_B, the sensitivity summed over the region that holds the change
   * @param protocol the channels that every observation will have
   * @return an interpolator that many threads may call at once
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
   * @param body the bound, the sensitivity and what is known of the device
   * @param protocol the channels that every observation will have
   * @return an interpolator that many threads may call at once
   * @throws BadInputException if the method cannot work with this protocol
   */
  default ProtocolInterpolator prepareWith(BodyModel body, Protocol protocol) {
    return prepareFor(body.bound(), protocol);
  }

  /**
   * Whether its {@link ProtocolInterpolator#estimate}s have error bars.
   *
   * @return false unless it is overridden
   */
  default boolean estimatesItsError() {
    return false;
  }

  /**
   * Whether the result hangs on the electrodes' size, so that commands estimate an unknown one.
   *
   * @return false unless it is overridden
   */
  default boolean needsElectrodeSize() {
    return false;
  }

  /**
   * Whether the result depends on the bound.
   *
   * @return true unless it is overridden
   */
  default boolean usesBound() {
    return true;
  }
}
