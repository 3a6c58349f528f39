package eit.lacuna.mesh;

import java.util.function.IntToDoubleFunction;

/** One value for each of some cells of a mesh. */
public final class PixelImage {
  private final Mesh mesh;
  private final CellSet pixels;
  private final double[] values;
  private final int peak;

  /** Takes the values of the pixels in ascending order of their cells. */
  public PixelImage(Mesh mesh, CellSet pixels, double[] values) {
    if (values.length != pixels.size() || values.length == 0) {
      throw new IllegalArgumentException(values.length + " values do not fit " + pixels);
    }
    this.mesh = mesh;
    this.pixels = pixels;
    this.values = new double[mesh.cellCount()];
    int[] cells = pixels.stream().toArray();
    int best = 0;
    for (int i = 0; i < cells.length; i++) {
      this.values[cells[i]] = values[i];
      best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
    }
    peak = cells[best];
  }

  /** The image with the given value on each of these cells. */
  public static PixelImage of(Mesh mesh, CellSet pixels, IntToDoubleFunction value) {
    return new PixelImage(mesh, pixels, pixels.stream().mapToDouble(value).toArray());
  }

  /** The mesh. */
  public Mesh mesh() {
    return mesh;
  }

  /** The cells that have a value. */
  public CellSet pixels() {
    return pixels;
  }

  /** The value on a cell, 0 if it has none. */
  public double at(int cell) {
    return values[cell];
  }

  /** The first pixel with the largest absolute value. */
  public int peak() {
    return peak;
  }

  /** The largest absolute value. */
  public double largest() {
    return Math.abs(values[peak()]);
  }

  /** This image over its largest absolute value, or 0 if that is 0. */
  public PixelImage normalised() {
    double largest = largest();
    return of(mesh, pixels, cell -> largest == 0 ? 0 : values[cell] / largest);
  }

  /** The pixels whose absolute value is at least this share of the largest. */
  public CellSet above(double share) {
    double threshold = share * largest();
    return CellSet.of(pixels.stream().filter(cell -> Math.abs(values[cell]) >= threshold));
  }
}
