package eit.lacuna.reconstruction;

import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Catalogue;
import java.util.ServiceLoader;

/** A way to reconstruct that commands and studies can name; found by {@link ServiceLoader}. */
public interface ReconstructionMethod {
  /** The built-in methods and those of any other jar on the class path. */
  static Catalogue<ReconstructionMethod> catalogue() {
    return Catalogue.load(
        ReconstructionMethod.class, "reconstruction method", ReconstructionMethod::name);
  }

  /** The name that users type. */
  String name();

  /** What the image shows, as a label for its colour bar. */
  default String quantity() {
    return name();
  }

  /** Whether the method reads the completed matrix, and so relies on the change lying in B. */
  default boolean needsCompleteMatrix() {
    return true;
  }

  /** Does the work that all frames with these known entries share. */
  Reconstructor prepare(Sensitivity sensitivity, CellSet pixels, KnownEntries known);
}
