import java.awt.image.BufferedImage;

/** Fails unless this Java can draw text without a display. */
final class FontProbe {
  public static void main(String[] arguments) {
    new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("x", 0, 0);
  }
}
