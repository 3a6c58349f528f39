package eit.lacuna.methods;

import eit.lacuna.interpolation.Estimate;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.support.Catalogue;
import eit.lacuna.support.Lazy;

/** The built-in methods and those of any other jar on the class path. */
public final class Methods {
  private static final Lazy<Catalogue<CompletionMethod>> COMPLETIONS = new Lazy<>();
  private static final Lazy<Catalogue<ImagingMethod>> IMAGERS = new Lazy<>();

  private Methods() {}

  /**
   * The ways to fill gaps; a plug-in that cannot be loaded, or takes another's name, is bad input.
   */
  public static Catalogue<CompletionMethod> completions() {
    return COMPLETIONS.get(
        () -> Catalogue.load(CompletionMethod.class, "interpolation method", Methods::nameOf));
  }

  /** The ways to make images, likewise. */
  public static Catalogue<ImagingMethod> imagers() {
    return IMAGERS.get(
        () -> Catalogue.load(ImagingMethod.class, "reconstruction method", Methods::nameOf));
  }

  /** The way to fill gaps of that name, with its defaults; an unknown name is bad input. */
  public static Configured<Estimate> completion(String name) {
    return Configured.of(completions().named(name));
  }

  /** The way to make images of that name, likewise. */
  public static Configured<Reconstruction> imager(String name) {
    return Configured.of(imagers().named(name));
  }

  private static String nameOf(Method<?> method) {
    return method.description().name();
  }
}
