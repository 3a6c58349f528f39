package eit.lacuna.figures;

import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.reconstruction.Findings;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The usual picture of an image on any mesh: the plane in 2D, a view and two slices in 3D. */
public final class ImagePicture {
  private static final double HIDDEN_BELOW = 0.25;

  private final Mesh mesh;
  private final String quantity;
  private final @Nullable Section plane;
  private final boolean absolute;

  /**
   * Prepares for images of a quantity on a mesh; those of an absolute quantity are coloured by
   * their distance from their median.
   */
  public ImagePicture(Mesh mesh, String quantity, boolean absolute) {
    this.absolute = absolute;
    this.mesh = mesh;
    this.quantity = quantity;
    this.plane = mesh.dimension() == 2 ? Section.horizontal(mesh, 0) : null;
  }

  /**
   * A diverging scale for an image with negative values, and else one that hides the lowest
   * quarter.
   */
  private ColourScale scaleOf(PixelImage image) {
    if (absolute) {
      double[] sorted = image.pixels().stream().mapToDouble(image::at).sorted().toArray();
      double median = sorted[sorted.length / 2];
      double reach = Math.max(median - sorted[0], image.largest() - median);
      // No scale goes below 0, and a nearly uniform body looks so.
      return ColourScale.diverging(median, Math.max(median / 10, Math.min(median, reach)));
    }
    return image.pixels().stream().anyMatch(cell -> image.at(cell) < 0)
        ? ColourScale.diverging(0, image.largest())
        : ColourScale.thresholded(image.largest(), HIDDEN_BELOW, 1);
  }

  /**
   * The picture at so many pixels per point; a plane gets 256 colours, which are quicker to encode.
   *
   * @param hasPeak whether to mark the largest value
   * @param inclusions each gets its size and bars of two standard deviations instead
   */
  public BufferedImage render(
      String title,
      PixelImage image,
      boolean hasPeak,
      List<Findings.Inclusion> inclusions,
      int resolution) {
    ColourScale scale = scaleOf(image);
    Point peak = mesh.centroid(image.peak());
    BiFunction<String, Section, Panel> slice =
        (name, section) -> {
          SectionView view = new SectionView(name, section).image(image, scale);
          if (inclusions.isEmpty()) {
            return hasPeak ? view.mark(peak) : view;
          }
          for (Findings.Inclusion each : inclusions) {
            String label = each.label(mesh.dimension());

            view.bars(
                each.centre(), each.radius(mesh.dimension()), each.centreError().times(2), label);
          }
          return view;
        };
    List<Panel> panels = new ArrayList<>();
    if (plane != null) {
      panels.add(image.largest() == 0 ? new SectionView(title, plane) : slice.apply(title, plane));
    } else if (image.largest() == 0) {
      Section middle = Section.horizontal(mesh, Box.around(mesh).centre().z());
      Stream.of(title, "", "").forEach(each -> panels.add(new SectionView(each, middle)));
    } else {
      var right = new Point(1, 0, 0);
      var solid = new SolidView(title, mesh, right);
      for (double level : List.of(-image.largest() / 2, image.largest() / 2)) {
        solid.body(mesh.cellsWhere(cell -> image.at(cell) / level >= 1), scale, level, 1);
      }
      panels.add(solid);
      panels.add(slice.apply("Horizontal slice at the peak", Section.horizontal(mesh, peak.z())));
      Section upright = Section.vertical(mesh, peak, peak.plus(right));
      panels.add(slice.apply("Slice along x at the peak", upright));
    }
    BufferedImage rendered =
        new Figure(panels, 3, 420, 420).withBarBelow(scale, quantity).render(resolution);
    return plane != null ? Palette.reduce(rendered) : rendered;
  }
}
