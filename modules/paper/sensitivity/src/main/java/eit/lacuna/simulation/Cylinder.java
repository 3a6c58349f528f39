package eit.lacuna.simulation;

import eit.lacuna.mesh.GeoScript;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.BadInputException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An upright cylinder of radius 1 on z = 0, with square electrodes numbered ring by ring.
 *
 * @param rings the heights of the rings, ascending
 * @param width the side of an electrode
 * @param layers the radii of centred cylinders at which the pixels end, so that the pixels which
 *     meet such a cylinder fill it and no more
 */
public record Cylinder(
    int perRing,
    double height,
    List<Double> rings,
    double width,
    Resolution resolution,
    List<Double> layers)
    implements Tank {
  /** The sizes that the paper's experiments use. */
  public static final Resolution USUAL = new Resolution(0.085, 0.045, 0.07);

  /** No edge of a pixel is much longer than this many times the pixel size. */
  private static final double LONGEST_EDGE = 1.5;

  /** A rod that ends this near to the floor or the lid ends in it; cylinder.geo has the same. */
  private static final double TOUCHING = 1e-9;

  /** With pixels that follow no inner cylinder. */
  public Cylinder(
      int perRing, double height, List<Double> rings, double width, Resolution resolution) {
    this(perRing, height, rings, width, resolution, List.of());
  }

  /** Checks that the electrodes and the layers fit. */
  public Cylinder {
    rings = List.copyOf(rings);
    layers = layers.stream().sorted(Comparator.reverseOrder()).toList();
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
    double outer = 1;
    for (double layer : layers) {
      if (!(layer > 0 && outer - facesOf(layer, resolution) >= RoundTanks.SMALLEST_GAP)) {
        throw new BadInputException(
            "pixel size " + resolution.pixelSize(),
            "such pixels do not fit between the radii " + layers + " and the wall",
            "Use smaller pixels.");
      }
      outer = facesOf(layer, resolution);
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
    for (Inclusion inclusion : phantom.inclusions()) {
      Shape shape = inclusion.shape();
      for (double gap :
          List.of(
              height - shape.support(new Point(0, 0, 1)), -shape.support(new Point(0, 0, -1)))) {
        if (gap < RoundTanks.SMALLEST_GAP
            && !(shape instanceof Shape.Rod && Math.abs(gap) < TOUCHING)) {
          throw new BadInputException(
              "the inclusions",
              "one meets the floor or the lid",
              "Keep them within 0 < z < " + height + "; only a rod may end exactly there.");
        }
      }
    }
    return mesher.mesh(script(phantom, resolution.size(), resolution.electrodeSize(), List.of()));
  }

  @Override
  public Mesh pixelMesh(Mesher mesher) {
    // Slightly over the width, so that an electrode's side is one edge and not two.
    return mesher.mesh(
        script(Phantom.EMPTY, 1.001 * resolution.pixelSize(), 1.001 * width, layers));
  }

  /** Flat faces with their corners at this radius still lie outside the layer's cylinder. */
  private static double facesOf(double layer, Resolution resolution) {
    double sag = Math.pow(LONGEST_EDGE * resolution.pixelSize(), 2) / (8 * layer);
    return Math.ceil(1e4 * (layer + sag)) / 1e4;
  }

  private GeoScript script(
      Phantom phantom, double size, double electrodeSize, List<Double> followed) {
    Map<String, Double> tank = new HashMap<>(Map.of("height", height, "width", width));
    tank.put("per_ring", (double) perRing);
    tank.put("rings", (double) rings.size());
    for (int i = 0; i < rings.size(); i++) {
      tank.put("ring_" + (i + 1), rings.get(i));
    }
    tank.put("layers", (double) followed.size());
    for (int i = 0; i < followed.size(); i++) {
      tank.put("layer_" + (i + 1), facesOf(followed.get(i), resolution));
    }
    return RoundTanks.script("cylinder.geo", tank, phantom, size, electrodeSize);
  }
}
