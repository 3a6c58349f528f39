package eit.lacuna.imaging;

import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.reconstruction.Reconstructor;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;

/** The model of what was measured: a mesh at conductivity 1, with a bound on the change. */
public final class Body {
  private final Object name;

  private final Bound bound;
  private final Sensitivity sensitivity;
  private final BoundSensitivity boundSensitivity;

  /**
   * Computes S_B.
   *
   * @param name what messages call the mesh
   * @param tapered whether to use {@link Sensitivity#taperedOver}
   */
  public Body(Object name, Sensitivity sensitivity, Bound bound, boolean tapered) {
    this.name = name;

    this.bound = bound;
    this.sensitivity = sensitivity;
    try {
      boundSensitivity =
          tapered ? sensitivity.taperedOver(bound.region()) : sensitivity.over(bound.region());
    } catch (BadInputException e) {
      throw e.in(name);
    }
  }

  /** S_B. */
  public BoundSensitivity boundSensitivity() {
    return boundSensitivity;
  }

  /** The mesh. */
  public Mesh mesh() {
    return sensitivity.mesh();
  }

  /**
   * Prepares a method: on the bound if it relies on the change lying there, and else everywhere.
   */
  public Reconstructor prepare(ReconstructionMethod method, KnownEntries known) {
    Region imaged = method.needsCompleteMatrix() ? bound.imaged() : Region.everywhere();
    return method.prepare(sensitivity, imaged.cells(mesh()), known);
  }

  @Override
  public String toString() {
    return name
        + ", "
        + mesh().electrodes().size()
        + " electrodes, "
        + mesh().cellCount()
        + " pixels; B: "
        + bound.description();
  }
}
