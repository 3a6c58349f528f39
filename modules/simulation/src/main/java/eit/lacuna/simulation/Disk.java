package eit.lacuna.simulation;

import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import java.util.Map;

/**
 * The unit disk with equally spaced electrodes, the first on the +x axis, counter-clockwise.
 *
 * @param width the arc length of an electrode
 */
public record Disk(int electrodes, double width, Resolution resolution) implements Tank {
  /** The sizes that the paper's experiments use. */
  public static final Resolution USUAL = new Resolution(0.015, 0.004, 0.03);

  /** Checks that the electrodes fit. */
  public Disk {
    RoundTanks.requireRing(electrodes, width);
    RoundTanks.requireSizes(resolution, 2);
  }

  /**
   * The disk with small electrodes: one pixel wide, or a quarter of their spacing if that is less.
   */
  public static Disk with(int electrodes) {
    return new Disk(electrodes, Math.min(USUAL.pixelSize(), Math.PI / 2 / electrodes), USUAL);
  }

  @Override
  public Mesh simulationMesh(Mesher mesher, Phantom phantom) {
    RoundTanks.requireInside(phantom, 2);
    return mesher.mesh(script(phantom, resolution.size(), resolution.electrodeSize()));
  }

  @Override
  public Mesh pixelMesh(Mesher mesher) {
    return mesher.mesh(script(Phantom.EMPTY, resolution.pixelSize(), width));
  }

  private GeoScript script(Phantom phantom, double size, double electrodeSize) {
    var tank = Map.of("electrodes", (double) electrodes, "width", width);
    return RoundTanks.script("disk.geo", tank, phantom, size, electrodeSize);
  }
}
