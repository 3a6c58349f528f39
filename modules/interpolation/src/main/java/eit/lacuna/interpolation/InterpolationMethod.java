package eit.lacuna.interpolation;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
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

  /** Whether the result depends on the bound. */
  default boolean usesBound() {
    return true;
  }
}
