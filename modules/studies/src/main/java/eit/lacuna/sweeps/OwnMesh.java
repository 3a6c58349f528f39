package eit.lacuna.sweeps;

import eit.lacuna.formats.ModelFile;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Tank;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A user's mesh as a tank. Inclusions take the cells whose centres they hold.
 *
 * @param everywhere σ₀ in place of the files' own or 1
 * @param background σ₀ in regions that both meshes have
 * @param regions conductivities of the mesh's own regions, which come before the inclusions
 */
record OwnMesh(
    ModelFile data,
    ModelFile pixels,
    OptionalDouble everywhere,
    Map<String, Double> background,
    List<Map.Entry<String, Double>> regions)
    implements Tank {
  @Override
  public Mesh simulationMesh(Mesher mesher, Phantom phantom) {
    return data.mesh();
  }

  @Override
  public Mesh pixelMesh(Mesher mesher) {
    return pixels.mesh();
  }

  @Override
  public Conductivity background(Mesh mesh) {
    Setup setup = Setup.of("the mesh", () -> mesh.equals(data.mesh()) ? data : pixels);
    if (everywhere.isPresent()) {
      setup = setup.background(Region.everywhere(), everywhere.getAsDouble());
    }
    for (Map.Entry<String, Double> region : background.entrySet()) {
      setup = setup.background(Region.named(region.getKey()), region.getValue());
    }
    return setup.reference().background();
  }

  @Override
  public List<Map.Entry<Region, Double>> changes(Phantom phantom) {
    return Stream.concat(
            regions.stream()
                .map(region -> Map.entry(Region.named(region.getKey()), region.getValue())),
            phantom.inclusions().stream()
                .map(each -> Map.entry(Region.where(each.shape()::contains), each.conductivity())))
        .toList();
  }
}
