package eit.lacuna.imaging;

import eit.lacuna.figures.Section;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ReferenceModel;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Wording;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where a flat body's electrode 1 lies, and which way the numbers run.
 *
 * @param degrees counter-clockwise from +x, about the body's middle; NaN to leave it where it is
 */
record Orientation(double degrees, boolean clockwise) {
  /**
   * Seen from the feet with the front at the top, as is usual, a belt's numbers run to the left
   * side.
   */
  static final Orientation BELT = new Orientation(90, true);

  /** Its angle, on a body whose electrode 1 would be at this one. */
  double degreesOr(double usual) {
    return Double.isNaN(degrees) ? usual : degrees;
  }

  /** The same body with its electrodes numbered anew; none of them moves. */
  ReferenceModel renumbering(ReferenceModel body) {
    Mesh mesh = body.mesh();
    if (mesh.dimension() != 2) {
      throw new BadInputException(
          "‹first-electrode› and ‹clockwise›",
          "they need a 2D mesh",
          "Leave them out, and number the mesh's own electrodes.");
    }
    int m = mesh.electrodes().size();
    Point middle = Box.around(mesh).centre();
    IntToDoubleFunction angle =
        e -> {
          Point at = mesh.electrodeCentre(e % m).minus(middle);
          return Math.toDegrees(Math.atan2(at.y(), at.x()));
        };
    double wanted = degreesOr(angle.applyAsDouble(0));
    IntToDoubleFunction miss =
        e -> Math.abs(Math.IEEEremainder(angle.applyAsDouble(e) - wanted, 360));
    int first =
        IntStream.range(0, m)
            .boxed()
            .min(Comparator.comparingDouble(miss::applyAsDouble))
            .orElseThrow();
    if (!(miss.applyAsDouble(first) <= 120.0 / m)) {
      throw new BadInputException(
          "‹first-electrode› " + Wording.number(degrees, 4),
          "no electrode lies there; the nearest is at "
              + Wording.number(angle.applyAsDouble(first), 3)
              + "°",
          "Give the angle of one of the mesh's electrodes.");
    }
    IntToDoubleFunction turn =
        e -> Math.IEEEremainder(angle.applyAsDouble(e + 1) - angle.applyAsDouble(e), 360);
    boolean runsClockwise = IntStream.range(0, m).mapToDouble(turn).sum() < 0;
    List<Integer> order =
        IntStream.range(0, m)
            .mapToObj(e -> Math.floorMod(first + (runsClockwise == clockwise ? e : -e), m))
            .toList();
    Mesh numbered = mesh.with(order.stream().map(mesh.electrodes()::get).toList(), mesh.regions());
    List<Double> factors = body.electrodes().factors();
    return new ReferenceModel(
        Conductivity.of(numbered, body.background()::at),
        new ElectrodeModel(
            body.electrodes().contactImpedance(),
            factors.isEmpty() ? factors : order.stream().map(factors::get).toList()));
  }

  /** With the region that makes pictures name a chest's sides. */
  static Mesh asAChest(Mesh mesh) {
    Map<String, CellSet> regions = new HashMap<>(mesh.regions());
    regions.put(Section.FRONT_AT_TOP, mesh.allCells());
    return mesh.with(mesh.electrodes(), regions);
  }
}
