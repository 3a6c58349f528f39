package eit.lacuna.sweeps;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Footprint;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The figures of merit of GREIT (Adler et al., Physiol. Meas. 30, S35, 2009), for pixels of any
 * size.
 *
 * <p>The image is taken with the target's sign. Q is where it reaches a quarter of its maximum, and
 * C is the disk or ball with the centre and the size of Q.
 *
 * @param amplitude the image's integral over that of the true relative change
 * @param positionError how much nearer to the body's centre Q lies than the target, in radii
 * @param resolution the radius of C over that of a round body of the same size
 * @param shapeDeformation the share of Q outside C
 * @param ringing the integral of the other sign outside C, over the integral inside it
 */
record FiguresOfMerit(
    double amplitude,
    double positionError,
    double resolution,
    double shapeDeformation,
    double ringing) {
  private static final double QUARTER = 0.25;

  /**
   * Empty if the true change has both signs or none.
   *
   * @param unsigned whether the image shows no sign, and so is taken to have the right one
   */
  static Optional<FiguresOfMerit> of(
      PixelImage image, IntToDoubleFunction change, boolean unsigned) {
    Mesh mesh = image.mesh();
    CellSet all = mesh.allCells();
    CellSet target = mesh.cellsWhere(cell -> change.applyAsDouble(cell) != 0);
    if (target.stream().mapToDouble(change).map(Math::signum).distinct().count() != 1) {
      return Optional.empty();
    }
    double truth = integral(mesh, target, change);
    IntToDoubleFunction value =
        cell -> unsigned ? Math.abs(image.at(cell)) : Math.signum(truth) * image.at(cell);
    double amplitude = integral(mesh, all, value) / Math.abs(truth);
    double top = all.stream().mapToDouble(value).max().orElseThrow();
    double worst = Double.POSITIVE_INFINITY;
    if (!(top > 0)) {
      return Optional.of(new FiguresOfMerit(amplitude, worst, worst, worst, worst));
    }
    CellSet quarter = mesh.cellsWhere(cell -> value.applyAsDouble(cell) >= QUARTER * top);
    double size = integral(mesh, quarter, cell -> 1);
    Point centre = centre(mesh, quarter);
    double radius =
        mesh.dimension() == 2 ? Math.sqrt(size / Math.PI) : Math.cbrt(0.75 * size / Math.PI);
    CellSet circle = Region.where(point -> point.distanceTo(centre) <= radius).cells(mesh);
    Point middle = centre(mesh, all);
    double within = integral(mesh, circle, value);
    double opposite =
        integral(
            mesh, all, cell -> circle.contains(cell) ? 0 : Math.max(0, -value.applyAsDouble(cell)));
    return Optional.of(
        new FiguresOfMerit(
            amplitude,
            (centre(mesh, target).distanceTo(middle) - centre.distanceTo(middle))
                / Footprint.of(mesh).radius(),
            Math.pow(size / integral(mesh, all, cell -> 1), 1.0 / mesh.dimension()),
            integral(mesh, quarter, cell -> circle.contains(cell) ? 0 : 1) / size,
            opposite == 0 ? 0 : opposite / Math.max(0, within)));
  }

  /** In the order of {@link Metric#OF_MERIT}. */
  List<Double> all() {
    return List.of(amplitude, positionError, resolution, shapeDeformation, ringing);
  }

  private static double integral(Mesh mesh, CellSet cells, IntToDoubleFunction value) {
    return cells.stream().mapToDouble(cell -> mesh.volume(cell) * value.applyAsDouble(cell)).sum();
  }

  private static Point centre(Mesh mesh, CellSet cells) {
    return cells.stream()
        .mapToObj(cell -> mesh.centroid(cell).times(mesh.volume(cell)))
        .reduce(Point.ORIGIN, Point::plus)
        .times(1 / integral(mesh, cells, cell -> 1));
  }
}
