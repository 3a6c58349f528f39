package eit.lacuna.simulation;

import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.support.BadInputException;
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

  /** This disk with electrodes that cover a share of the rim, above 0 and at most 0.95. */
  public Disk covering(double share) {
    if (!(share > 0 && share <= 0.95)) {
      throw new BadInputException(
          "coverage " + share,
          "it is out of range",
          "Give the share of the rim under electrodes, above 0 and at most 0.95.");
    }
    return new Disk(electrodes, share * 2 * Math.PI / electrodes, resolution);
  }

  /**
   * This disk with electrode 1 at so many degrees counter-clockwise from the +x axis, numbered
   * either way.
   */
  public Tank turned(double degrees, boolean clockwise) {
    if (!Double.isFinite(degrees)) {
      throw new BadInputException(
          "first electrode at " + degrees, "it is no angle", "Give degrees.");
    }
    return degrees == 0 && !clockwise ? this : new TurnedDisk(this, degrees, clockwise);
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
