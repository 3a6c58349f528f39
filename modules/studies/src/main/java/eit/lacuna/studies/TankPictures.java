package eit.lacuna.studies;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Figure;
import eit.lacuna.figures.Panel;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.methods.Offer;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import java.util.List;

/** The panels and sheets of the reports on tanks. */
public final class TankPictures {
  /** For an image with a sign, and for β, which has none. */
  public static final ColourScale SIGNED = ColourScale.diverging(0, 1);

  public static final ColourScale UNSIGNED =
      ColourScale.thresholded(1, MonotonicityIndicator.THRESHOLD, 1);

  /** Seven such panels fill the width of a journal's page. */
  private static final int PANEL = 104;

  private TankPictures() {}

  /** The image of the shapes method, on the whole range of its contrast. */
  public static SectionView shapes(String title, FrameImage image) {
    return new SectionView(title, Section.horizontal(image.pixels().mesh(), 0))
        .image(image.pixels(), SIGNED);
  }

  /** The image as a share of its largest value. */
  public static SectionView view(String title, FrameImage image) {
    return new SectionView(title, Section.horizontal(image.pixels().mesh(), 0))
        .image(
            image.pixels().normalised(),
            image.imager().offers(Offer.UNSIGNED_IMAGE) ? UNSIGNED : SIGNED);
  }

  /** Small panels in a grid. */
  public static Figure sheet(List<Panel> panels, int columns) {
    return new Figure(panels, columns, PANEL, PANEL + 18);
  }

  /** The same with the key to {@link #shapes}. */
  public static Figure shapesSheet(List<Panel> panels, int columns) {
    return sheet(panels, columns).withBarBelow(SIGNED, "contrast (σ − 1) / (σ + 1)");
  }

  /** With the keys to {@link #view}. */
  public static Figure withBothBars(Figure figure) {
    return figure
        .withBarBelow(UNSIGNED, "β / panel's maximum")
        .withBarBelow(SIGNED, "change of σ / panel's maximum");
  }
}
