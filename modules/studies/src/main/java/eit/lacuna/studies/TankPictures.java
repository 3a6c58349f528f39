package eit.lacuna.studies;

import eit.lacuna.figures.ColourScale;
import eit.lacuna.figures.Section;
import eit.lacuna.figures.SectionView;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.methods.Offer;
import eit.lacuna.monotonicity.MonotonicityIndicator;

/** The panels of the reports on tanks. */
public final class TankPictures {
  /** For an image with a sign, and for β, which has none. */
  public static final ColourScale SIGNED = ColourScale.diverging(0, 1);

  public static final ColourScale UNSIGNED =
      ColourScale.thresholded(1, MonotonicityIndicator.THRESHOLD, 1);

  private TankPictures() {}

  /** The image as a share of its largest value. */
  public static SectionView view(String title, FrameImage image) {
    return new SectionView(title, Section.horizontal(image.pixels().mesh(), 0))
        .image(
            image.pixels().normalised(),
            image.imager().offers(Offer.UNSIGNED_IMAGE) ? UNSIGNED : SIGNED);
  }
}
