package eit.lacuna.studies;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The paper's test with balls as its pixels: a ball K passes if ½ S_K ≥ −|V| − δ‖V‖ I. On the true
 * matrix every ball passes that lies in an inclusion of conductivity 2.
 */
final class BallTest {
  private static final double SPACING = 0.02;

  private final Sensitivity sensitivity;
  private final List<Point> centres = new ArrayList<>();

  /** The cells that lie wholly inside each ball. */
  private final List<int[]> cores;

  private final double radius;

  /** The balls on a lattice in the plane whose centres pass a test. */
  BallTest(Sensitivity sensitivity, double radius, Predicate<Point> chosen) {
    this.sensitivity = sensitivity;
    this.radius = radius;
    Mesh mesh = sensitivity.mesh();
    for (double y = -1; y < 1; y += SPACING) {
      for (double x = -1; x < 1; x += SPACING) {
        centres.add(new Point(x, y, 0));
      }
    }
    centres.removeIf(chosen.negate());
    Point[] middles =
        IntStream.range(0, mesh.cellCount()).mapToObj(mesh::centroid).toArray(Point[]::new);
    cores =
        Parallel.map(
            centres,
            centre -> {
              Predicate<Point> isInside = point -> point.distanceTo(centre) <= radius;
              return IntStream.range(0, middles.length)
                  .filter(cell -> isInside.test(middles[cell]))
                  .filter(cell -> mesh.corners(mesh.cells(), cell).stream().allMatch(isInside))
                  .toArray();
            });
  }

  /** The balls that lie in a phantom's inclusions, which have no holes. */
  static BallTest inside(Phantom phantom, Sensitivity sensitivity, double radius) {
    List<Point> rim =
        IntStream.range(0, 360)
            .mapToDouble(Math::toRadians)
            .mapToObj(angle -> new Point(Math.cos(angle), Math.sin(angle), 0).times(radius))
            .toList();
    return new BallTest(
        sensitivity, radius, centre -> rim.stream().map(centre::plus).allMatch(phantom::contains));
  }

  int size() {
    return centres.size();
  }

  /** The centres of the balls that pass. */
  List<Point> passing(MeasurementMatrix v, double delta) {
    Matrix whitening =
        Spectrum.onZeroSumVectors(v.values())
            .scaledVectors(value -> 1 / Math.sqrt(Math.abs(value) + delta * v.norm()));
    double[] largest = sensitivity.largestEigenvalues(whitening, cores);
    return IntStream.range(0, size())
        .filter(ball -> largest[ball] <= 2)
        .mapToObj(centres::get)
        .toList();
  }

  /** The cells with a corner in a ball that passes. */
  CellSet region(MeasurementMatrix v, double delta) {
    List<Point> kept = passing(v, delta);
    Mesh mesh = sensitivity.mesh();
    Predicate<Point> isKept = point -> kept.stream().anyMatch(at -> point.distanceTo(at) <= radius);
    return mesh.cellsWhere(cell -> mesh.corners(mesh.cells(), cell).stream().anyMatch(isKept));
  }
}
