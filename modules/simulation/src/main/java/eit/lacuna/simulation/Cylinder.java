package eit.lacuna.simulation;

import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An upright cylinder of radius 1 on z = 0, with square electrodes numbered ring by ring.
 *
 * @param rings the heights of the rings, ascending
 * @param width the side of an electrode
 */
public record Cylinder(
    int perRing, double height, List<Double> rings, double width, Resolution resolution)
    implements Tank {
  /** The sizes that the paper's experiments use. */
  public static final Resolution USUAL = new Resolution(0.085, 0.045, 0.07);

  /** Checks that the electrodes fit. */
  public Cylinder {
    rings = List.copyOf(rings);
    RoundTanks.requireRing(perRing, width);
    RoundTanks.requireSizes(resolution, 3);
    double top = 0;
    boolean apart = !rings.isEmpty();
    for (double ring : rings) {
      apart &= ring - width / 2 - top >= RoundTanks.SMALLEST_GAP;
      top = ring + width / 2;
    }
    if (!(apart && height - top >= RoundTanks.SMALLEST_GAP)) {
      throw new BadInputException(
          "rings " + rings,
          "their electrodes do not lie apart between 0 and the height " + height,
          "Give ascending heights, more than an electrode's width apart.");
    }
  }

  /** The cylinder with small electrodes: one pixel wide, or half their spacing if that is less. */
  public static Cylinder with(int perRing, double height, List<Double> rings) {
    return new Cylinder(
        perRing, height, rings, Math.min(USUAL.pixelSize(), Math.PI / perRing), USUAL);
  }

  /** The slab between the lowest and the highest ring. */
  public Region betweenRings() {
    return Region.where(p -> p.z() >= rings.get(0) && p.z() <= rings.get(rings.size() - 1));
  }

  @Override
  public Mesh simulationMesh(Mesher mesher, Phantom phantom) {
    RoundTanks.requireInside(phantom, 3);
    if (phantom.support(new Point(0, 0, 1)) > height - RoundTanks.SMALLEST_GAP
        || -phantom.support(new Point(0, 0, -1)) < RoundTanks.SMALLEST_GAP) {
      throw new BadInputException(
          "the inclusions",
          "one meets the floor or the lid",
          "Keep them within 0 < z < " + height + ".");
    }
    return mesher.mesh(script(phantom, resolution.size(), resolution.electrodeSize()));
  }

  @Override
  public Mesh pixelMesh(Mesher mesher) {
    // Slightly over the width, so that an electrode's side is one edge and not two.
    return mesher.mesh(script(Phantom.EMPTY, 1.001 * resolution.pixelSize(), 1.001 * width));
  }

  private GeoScript script(Phantom phantom, double size, double electrodeSize) {
    Map<String, Double> tank = new HashMap<>(Map.of("height", height, "width", width));
    tank.put("per_ring", (double) perRing);
    tank.put("rings", (double) rings.size());
    for (int i = 0; i < rings.size(); i++) {
      tank.put("ring_" + (i + 1), rings.get(i));
    }
    return RoundTanks.script("cylinder.geo", tank, phantom, size, electrodeSize);
  }
}
