package eit.lacuna.figures;

import eit.lacuna.mesh.Point;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.List;

/**
 * Which of some polygons covers each pixel of a picture. Colouring by it is far quicker than
 * filling thousands of polygons again for every frame.
 */
final class Stencil {
  private final int width;
  private final int height;

  /** For each pixel, its polygon counted from 1, or 0. */
  private final int[] owners;

  /** The transform takes the polygons into a picture of that size. */
  Stencil(List<List<Point>> polygons, AffineTransform toPixels, int width, int height) {
    this.width = width;
    this.height = height;
    var numbers = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = numbers.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    var pen = new Pen(graphics, toPixels, 1);
    for (int i = 0; i < polygons.size(); i++) {
      pen.fill(polygons.get(i), new Color(i + 1));
    }
    graphics.dispose();
    owners = pixelsOf(numbers);
  }

  /** The picture in which each polygon has its ARGB colour, and all else is clear. */
  BufferedImage coloured(int[] colours) {
    var picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
    int[] pixels = pixelsOf(picture);
    for (int row = 0; row < height; row++) {
      colour(pixels, row * width, colours);
    }
    return picture;
  }

  private void colour(int[] pixels, int from, int[] colours) {
    for (int at = from; at < from + width; at++) {
      pixels[at] = owners[at] == 0 ? 0 : colours[(owners[at] & 0xffffff) - 1];
    }
  }

  private static int[] pixelsOf(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }
}
