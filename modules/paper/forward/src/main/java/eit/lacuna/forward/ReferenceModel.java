package eit.lacuna.forward;

import eit.lacuna.mesh.Mesh;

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
}
