package eit.lacuna.studies;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Tank;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A user's mesh as a tank. Inclusions take the cells whose centres they hold.
 *
 * @param regions conductivities of the mesh's own regions, which come before the inclusions
 */
record OwnMesh(Mesh mesh, Mesh pixels, List<Map.Entry<String, Double>> regions) implements Tank {
  @Override
  public Mesh simulationMesh(Mesher mesher, Phantom phantom) {
    return mesh;
  }

  @Override
  public Mesh pixelMesh(Mesher mesher) {
    return pixels;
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
