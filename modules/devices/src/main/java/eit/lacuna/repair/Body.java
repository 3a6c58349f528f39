package eit.lacuna.repair;

import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Tile;
import eit.lacuna.sensitivity.Sensitivity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The geometry from which the physical prior is made, coarsely and at the scale of radius 1.
 *
 * @param model U(σ₀)
 * @param electrodes their centres
 */
record Body(MeasurementMatrix model, List<Point> electrodes, List<Patch> patches) {
  /** The side of a patch in two dimensions; in three it is twice that. */
  private static final double SIDE = 0.1;

  /** Changes further than this from every electrode hardly show. */
  private static final double REACH = 1.2;

  /**
   * A small part of the body.
   *
   * @param response the derivative of U by its relative change of conductivity
   */
  record Patch(Point centre, Supplier<MeasurementMatrix> response) {}

  /** The unit disk with small electrodes, in closed form. */
  static Body disk(int m) {
    return ring(IntStream.range(0, m).mapToObj(e -> 2 * Math.PI * e / m).toList());
  }

  /** The same with the electrodes at any angles. */
  static Body ring(List<Double> angles) {
    List<Point> places =
        angles.stream().map(angle -> new Point(Math.cos(angle), Math.sin(angle), 0)).toList();
    int half = (int) Math.round(1 / SIDE);
    List<Patch> patches = new ArrayList<>();
    for (int y = -half; y < half; y++) {
      for (int x = -half; x < half; x++) {
        Point centre = new Point(x + 0.5, y + 0.5, 0).times(SIDE);
        if (centre.norm() < 1 - SIDE / 3) {
          patches.add(new Patch(centre, () -> response(places, centre)));
        }
      }
    }
    return new Body(ofPointElectrodes(places), places, patches);
  }

  static Body of(ForwardModel model) {
    Sensitivity sensitivity = Sensitivity.of(model);
    Mesh mesh = sensitivity.mesh();
    List<Point> centres = mesh.electrodeCentres();
    Point middle = Point.mean(centres);
    double radius = centres.stream().mapToDouble(middle::distanceTo).average().orElseThrow();
    UnaryOperator<Point> scaled = point -> point.minus(middle).times(1 / radius);
    List<Point> places = centres.stream().map(scaled).toList();
    CellSet near =
        mesh.cellsWhere(
            cell ->
                centres.stream()
                    .anyMatch(at -> at.distanceTo(mesh.centroid(cell)) < REACH * radius));
    List<Patch> patches = new ArrayList<>();
    for (Tile tile : Tile.of(mesh, near, middle, SIDE * (mesh.dimension() - 1) * radius)) {
      patches.add(
          new Patch(
              scaled.apply(tile.centre()),
              () -> new MeasurementMatrix(sensitivity.relativeSum(tile.cells()))));
    }
    return new Body(model.measurements(), places, patches);
  }

  /** The distance to the nearest electrode. */
  double depth(Point point) {
    return electrodes.stream().mapToDouble(point::distanceTo).min().orElseThrow();
  }

  /** The derivative of U when each electrode moves with a velocity, as it is on the disk. */
  MeasurementMatrix moving(IntFunction<Point> velocity) {
    List<Point> moves = IntStream.range(0, electrodes.size()).mapToObj(velocity).toList();
    return AdjacentMatrices.ofPotentials(
        electrodes.size(),
        (a, b) -> {
          Point gap = electrodes.get(a).minus(electrodes.get(b));
          return gap.norm() == 0 ? 0 : gap.dot(moves.get(b).minus(moves.get(a))) / gap.dot(gap);
        });
  }

  private static MeasurementMatrix ofPointElectrodes(List<Point> places) {
    // An electrode has the potential of a point at a quarter of its width.
    double own = places.get(0).distanceTo(places.get(1)) / 8;
    return AdjacentMatrices.ofPotentials(
        places.size(),
        (a, b) -> -Math.log(Math.max(own, places.get(a).distanceTo(places.get(b)))) / Math.PI);
  }

  private static MeasurementMatrix response(List<Point> places, Point at) {
    List<Point> fields =
        places.stream().map(at::minus).map(gap -> gap.times(1 / gap.dot(gap))).toList();
    return AdjacentMatrices.ofPotentials(
        places.size(), (a, b) -> -fields.get(a).dot(fields.get(b)));
  }
}
