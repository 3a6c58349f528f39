package eit.lacuna.simulation;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Region;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A domain with electrodes; implementations are values, and equal tanks share their results. */
public interface Tank {
  /**
   * The mesh for both U(σ) and U(σ₀), or the error at the electrodes would swamp their difference.
   *
   * <p>If it follows inclusion i, counted from 1, it has a region {@code inclusion-i}.
   */
  Mesh simulationMesh(Mesher mesher, Phantom phantom);

  /** The mesh for the sensitivity, whose cells are the pixels. */
  Mesh pixelMesh(Mesher mesher);

  /** Where the phantom lies on its {@link #simulationMesh}, and with what conductivity. */
  default List<Map.Entry<Region, Double>> changes(Phantom phantom) {
    return IntStream.range(0, phantom.inclusions().size())
        .mapToObj(
            i ->
                Map.entry(
                    Region.named("inclusion-" + (i + 1)),
                    phantom.inclusions().get(i).conductivity()))
        .toList();
  }

  /** σ₀ on either mesh; 1 unless this is overridden. */
  default Conductivity background(Mesh mesh) {
    return Conductivity.uniform(mesh, 1);
  }

  /** The phantom's conductivity on its {@link #simulationMesh}. */
  default Conductivity conductivity(Mesh mesh, Phantom phantom) {
    Conductivity conductivity = background(mesh);
    for (Map.Entry<Region, Double> change : changes(phantom)) {
      conductivity = conductivity.with(change.getKey(), change.getValue());
    }
    return conductivity;
  }
}
