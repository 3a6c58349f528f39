package eit.lacuna.studies;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.support.Parallel;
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
  private final List<Point> centres;

  /** The cells that lie wholly inside each ball. */
  private final List<int[]> cores;

  private final double radius;

  /** The balls on a lattice in the plane whose centres pass a test. */
  BallTest(Sensitivity sensitivity, double radius, Predicate<Point> chosen) {
    this.sensitivity = sensitivity;
    this.radius = radius;
    Mesh mesh = sensitivity.mesh();
    int side = (int) (2 / SPACING);
    centres =
        IntStream.range(0, side * side)
            .mapToObj(
                at ->
                    new Point(SPACING * (at % side) - 1, SPACING * Math.floorDiv(at, side) - 1, 0))
            .filter(chosen)
            .toList();
    List<List<Point>> corners =
        IntStream.range(0, mesh.cellCount())
            .mapToObj(cell -> mesh.corners(mesh.cells(), cell))
            .toList();
    cores =
        Parallel.map(
            centres,
            centre ->
                IntStream.range(0, corners.size())
                    .filter(cell -> corners.get(cell).get(0).distanceTo(centre) <= radius)
                    .filter(
                        cell ->
                            corners.get(cell).stream()
                                .allMatch(corner -> corner.distanceTo(centre) <= radius))
                    .toArray());
  }

  /** The balls that lie in one of a phantom's inclusions, which are convex. */
  static BallTest inside(Phantom phantom, Sensitivity sensitivity, double radius) {
    List<Point> directions =
        IntStream.range(0, 360)
            .mapToObj(
                angle ->
                    new Point(Math.cos(Math.toRadians(angle)), Math.sin(Math.toRadians(angle)), 0))
            .toList();
    return new BallTest(
        sensitivity,
        radius,
        centre ->
            phantom.inclusions().stream()
                .map(Inclusion::shape)
                .anyMatch(
                    shape ->
                        shape.contains(centre)
                            && directions.stream()
                                .allMatch(way -> centre.dot(way) + radius <= shape.support(way))));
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
    return mesh.cellsWhere(
        cell ->
            mesh.corners(mesh.cells(), cell).stream()
                .anyMatch(
                    corner ->
                        kept.stream().anyMatch(centre -> corner.distanceTo(centre) <= radius)));
  }
}
