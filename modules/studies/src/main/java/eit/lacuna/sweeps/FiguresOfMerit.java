package eit.lacuna.sweeps;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Footprint;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The figures of merit of GREIT (Adler et al., Physiol. Meas. 30, S35, 2009), for pixels of any
 * size.
 *
 * <p>The image is taken with the target's sign. Q is where it reaches a quarter of its maximum, and
 * C is the disk or ball with the centre and the size of Q.
 *
 * <ul>
 *   <li>The amplitude is the image's integral over that of the true relative change
 *   <li>The position error is how much nearer to the body's centre Q lies than the target, in radii
 *   <li>The resolution is the radius of C over that of a round body of the same size
 *   <li>The shape deformation is the share of Q outside C
 *   <li>The ringing is the integral of the other sign outside C, over the integral inside it
 * </ul>
 */
final class FiguresOfMerit {
  private static final double QUARTER = 0.25;

  private FiguresOfMerit() {}

  /**
   * Empty if the true change has both signs or none.
   *
   * @param unsigned whether the image shows no sign, and so is taken to have the right one
   */
  static Map<Metric, Double> of(PixelImage image, IntToDoubleFunction change, boolean unsigned) {
    Mesh mesh = image.mesh();
    CellSet all = mesh.allCells();
    CellSet target = mesh.cellsWhere(cell -> change.applyAsDouble(cell) != 0);
    if (target.stream().mapToDouble(change).map(Math::signum).distinct().count() != 1) {
      return Map.of();
    }
    double truth = integral(mesh, target, change);
    IntToDoubleFunction value =
        cell -> unsigned ? Math.abs(image.at(cell)) : Math.signum(truth) * image.at(cell);
    Map<Metric, Double> figures = new EnumMap<>(Metric.class);
    figures.put(Metric.AMPLITUDE, integral(mesh, all, value) / Math.abs(truth));
    double top = all.stream().mapToDouble(value).max().orElseThrow();
    if (!(top > 0)) {
      EnumSet.range(Metric.POSITION_ERROR, Metric.RINGING)
          .forEach(each -> figures.put(each, each.worst()));
      return figures;
    }
    CellSet quarter = mesh.cellsWhere(cell -> value.applyAsDouble(cell) >= QUARTER * top);
    double size = mesh.volumeOf(quarter);
    Point centre = mesh.centreOf(quarter);
    double radius =
        mesh.dimension() == 2 ? Math.sqrt(size / Math.PI) : Math.cbrt(0.75 * size / Math.PI);
    CellSet circle = Region.where(point -> point.distanceTo(centre) <= radius).cells(mesh);
    Point middle = mesh.centreOf(all);
    double nearer = mesh.centreOf(target).distanceTo(middle) - centre.distanceTo(middle);
    double share = size / mesh.volumeOf(all);
    double astray = integral(mesh, quarter, cell -> circle.contains(cell) ? 0 : 1);
    CellSet opposite =
        mesh.cellsWhere(cell -> !circle.contains(cell) && value.applyAsDouble(cell) < 0);
    double ring = -integral(mesh, opposite, value);
    figures.put(Metric.POSITION_ERROR, nearer / Footprint.of(mesh).radius());
    figures.put(Metric.RESOLUTION, Math.pow(share, 1.0 / mesh.dimension()));
    figures.put(Metric.SHAPE_DEFORMATION, astray / size);
    figures.put(Metric.RINGING, ring == 0 ? 0 : ring / Math.max(0, integral(mesh, circle, value)));
    return figures;
  }

  private static double integral(Mesh mesh, CellSet cells, IntToDoubleFunction value) {
    return cells.stream().mapToDouble(cell -> mesh.volume(cell) * value.applyAsDouble(cell)).sum();
  }
}
