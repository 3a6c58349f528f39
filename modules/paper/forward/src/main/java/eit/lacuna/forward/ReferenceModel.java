package eit.lacuna.forward;

import eit.lacuna.mesh.Mesh;
import java.util.function.Function;

/**
 * The body before the change: its mesh, its electrodes and its known conductivity σ₀ (section 2.1).
 *
 * @param background σ₀, which need not be uniform
 */
public record ReferenceModel(Conductivity background, ElectrodeModel electrodes) {
  /** The mesh. */
  public Mesh mesh() {
    return background.mesh();
  }

  /** Assembles and factors the forward problem. */
  public ForwardModel solve() {
    return ForwardModel.of(background, electrodes);
  }

  /**
   * Prepares for many conductivities that are σ₀ on most cells.
   *
   * @return gives what {@link ForwardModel#of} would, with work only where they differ from σ₀
   */
  public Function<Conductivity, ForwardModel> forChanges() {
    return ForwardModel.forChangesOf(this);
  }
}
