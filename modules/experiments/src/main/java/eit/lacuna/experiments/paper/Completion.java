package eit.lacuna.experiments.paper;

import eit.lacuna.formats.Table;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Simulation;
import java.util.List;

/**
 * A row of the paper's tables: linear interpolation, or geometric interpolation within a bound.
 *
 * @param radius of B as in {@link Region#ball}; NaN for linear interpolation
 */
public record Completion(double radius) {
  /** Linear interpolation. */
  public static final Completion LINEAR = new Completion(Double.NaN);

  /** The radii of the paper's bounds. */
  static final List<Double> RADII = List.of(0.7, 0.8, 0.9);

  /** Geometric interpolation. */
  public static Completion geometric(double radius) {
    return new Completion(radius);
  }

  /** The method's name. */
  public String method() {
    return equals(LINEAR) ? "linear" : "geometric";
  }

  /** Fills the gaps of a matrix measured in a tank. */
  public MeasurementMatrix apply(Simulation tank, IncompleteMatrix measured) {
    return equals(LINEAR)
        ? new LinearInterpolation().complete(measured)
        : GeometricInterpolation.prepare(tank.bound(radius), measured.known()).complete(measured);
  }

  /** The error in per cent when the driven entries of a noise-free matrix are interpolated. */
  public double errorPercent(Simulation tank, MeasurementMatrix truth) {
    return 100 * apply(tank, truth.withoutDrivenEntries()).relativeErrorTo(truth);
  }

  @Override
  public String toString() {
    return method() + (equals(LINEAR) ? "" : ", r = " + Table.number(radius, 4));
  }
}
