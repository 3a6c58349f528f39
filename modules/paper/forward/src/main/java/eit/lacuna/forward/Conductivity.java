package eit.lacuna.forward;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;

/** A positive conductivity σ that is constant on each cell of a mesh. */
public final class Conductivity {
  private final Mesh mesh;
  private final double[] values;

  private Conductivity(Mesh mesh, double[] values) {
    this.mesh = mesh;
    this.values = values;
  }

  /** The conductivity with the given value on each cell. */
  public static Conductivity of(Mesh mesh, IntToDoubleFunction value) {
    double[] values = new double[mesh.cellCount()];
    Arrays.setAll(values, value);
    for (double sigma : values) {
      if (!(sigma > 0 && Double.isFinite(sigma))) {
        throw new BadInputException(
            "conductivity " + sigma, "it is not positive and finite", "Give a value above 0.");
      }
    }
    return new Conductivity(mesh, values);
  }

  /** The same value everywhere. */
  public static Conductivity uniform(Mesh mesh, double value) {
    return of(mesh, cell -> value);
  }

  /** This conductivity with another value in a region. */
  public Conductivity with(Region region, double value) {
    CellSet cells = region.cells(mesh);
    return of(mesh, cell -> cells.contains(cell) ? value : values[cell]);
  }

  /** The mesh. */
  public Mesh mesh() {
    return mesh;
  }

  /** The least and the largest value, among others. */
  public DoubleSummaryStatistics range() {
    return Arrays.stream(values).summaryStatistics();
  }

  /** The value on a cell. */
  public double at(int cell) {
    return values[cell];
  }
}
