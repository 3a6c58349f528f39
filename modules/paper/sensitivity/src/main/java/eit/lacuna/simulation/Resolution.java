package eit.lacuna.simulation;

/**
 * Element sizes for a tank of radius 1.
 *
 * @param size of the simulation mesh
 * @param electrodeSize of the simulation mesh at the electrodes' edges
 * @param pixelSize of the reconstruction grid, which is near-uniform
 */
public record Resolution(double size, double electrodeSize, double pixelSize) {
  /** The simulation mesh made finer by a factor, with the same pixels. */
  public Resolution finerSimulation(double factor) {
    return new Resolution(size / factor, electrodeSize / factor, pixelSize);
  }

  /** The pixels made finer by a factor, with the same simulation mesh. */
  public Resolution finerPixels(double factor) {
    return new Resolution(size, electrodeSize, pixelSize / factor);
  }
}
