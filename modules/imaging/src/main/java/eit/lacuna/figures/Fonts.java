package eit.lacuna.figures;

import eit.lacuna.support.BadInputException;
import java.awt.image.BufferedImage;

/** Turns Java's obscure failures on a machine without fonts into advice. */
final class Fonts {
  private Fonts() {}

  static void require() {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)
          .createGraphics()
          .getFontMetrics(Panel.LABEL)
          .stringWidth("x");
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new BadInputException(
          "figures",
          "Java cannot draw text here (" + e.getMessage() + ")",
          "Install fonts: sudo apt-get install fontconfig fonts-dejavu-core libharfbuzz0b.");
    }
  }
}
