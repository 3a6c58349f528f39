package eit.lacuna.simulation;

import eit.lacuna.mesh.GeoScript;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Resources;
import java.util.Map;
import java.util.TreeMap;

/** What the disk and the cylinder share: a Gmsh source, and the checks of what it is given. */
final class RoundTanks {
  /** Gmsh cannot mesh gaps much narrower than this. */
  static final double SMALLEST_GAP = 0.005;

  private static final double MOST_CELLS = 2e7;

  private RoundTanks() {}

  static void requireRing(int electrodes, double width) {
    if (electrodes < 4 || electrodes > 512) {
      throw new BadInputException(
          electrodes + " electrodes", "that is out of range", "Use 4 to 512.");
    }
    if (!(width > 0 && width <= 0.95 * 2 * Math.PI / electrodes)) {
      throw new BadInputException(
          "electrode width " + width,
          "it is not positive, or " + electrodes + " such electrodes would touch",
          "Use narrower or fewer electrodes.");
    }
  }

  static void requireSizes(Resolution resolution, int dimension) {
    double finest = Math.min(resolution.size(), resolution.pixelSize());
    if (!(finest > 0 && resolution.electrodeSize() > 0)
        || (dimension == 2 ? 8 : 25) / Math.pow(finest, dimension) > MOST_CELLS) {
      throw new BadInputException(
          "element size " + finest,
          "it is not positive, or would give over 20 million elements",
          "Use a larger size.");
    }
  }

  static void requireInside(Phantom phantom, int dimension) {
    if (phantom.inclusions().stream().anyMatch(i -> i.shape().dimension() != dimension)) {
      throw new BadInputException(
          "the inclusions",
          "one is not " + dimension + "-dimensional, as the tank is",
          "Use disks and ellipses in 2D, balls and rods in 3D.");
    }
    if (phantom.reach() > 1 - SMALLEST_GAP || phantom.clearance() < SMALLEST_GAP) {
      throw new BadInputException(
          "the inclusions",
          phantom.clearance() < SMALLEST_GAP ? "two of them meet" : "one meets the wall",
          "Move or shrink them so that they lie apart, inside radius 1.");
    }
  }

  static GeoScript script(
      String name, Map<String, Double> tank, Phantom phantom, double size, double electrodeSize) {
    var parameters = new TreeMap<>(tank);
    parameters.put("size", size);
    parameters.put("electrode_size", Math.min(size, electrodeSize));
    parameters.put("inclusions", (double) phantom.inclusions().size());
    for (int i = 0; i < phantom.inclusions().size(); i++) {
      String suffix = "_" + (i + 1);
      Shape shape = phantom.inclusions().get(i).shape();
      shape.gmshParameters().forEach((key, value) -> parameters.put(key + suffix, value));
    }
    return new GeoScript(name, Resources.text(RoundTanks.class, name), parameters);
  }
}
