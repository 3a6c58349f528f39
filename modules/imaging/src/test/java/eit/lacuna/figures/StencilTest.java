package eit.lacuna.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.testmeshes.TestMeshes;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StencilTest {
  private static final AffineTransform TO_SCREEN =
      new AffineTransform(41.3, 0, 0, -41.3, 55.2, 47.7);

  /** A pixel's centre this near an edge may go to either side. */
  private static final double NEAR = 0.02;

  @Test
  void eachPixelGetsTheColourOfTheTileAtItsCentreInEveryFrame() {
    Section section = Section.horizontal(TestMeshes.disk(8, 6, 16), 0);
    var random = new Random(1);
    for (int frame = 0; frame < 2; frame++) {
      int[] colours =
          IntStream.generate(() -> random.nextInt(4) == 0 ? 0 : random.nextInt() | 0xff000000)
              .limit(section.tiles.size())
              .toArray();
      var image = new BufferedImage(260, 200, BufferedImage.TYPE_INT_ARGB);
      Graphics2D graphics = image.createGraphics();
      graphics.scale(2, 2);
      graphics.translate(11, 3);
      new Pen(graphics, TO_SCREEN, 1).fill(section, colours);

      AffineTransform toPixels = graphics.getTransform();
      toPixels.concatenate(TO_SCREEN);
      int checked = 0;
      for (int tile = 0; tile < colours.length; tile++) {
        checked += checkInside(section.tiles.get(tile), toPixels, image, colours[tile]);
      }
      assertThat((double) checked).isCloseTo(Math.PI * 82.6 * 82.6, withinPercentage(6));
      assertThat(image.getRGB(55, 25)).as("beside the disk").isZero();
    }
  }

  private static int checkInside(
      Section.Tile tile, AffineTransform toPixels, BufferedImage image, int colour) {
    var path = new Path2D.Double();
    path.moveTo(tile.polygon().get(2).x(), tile.polygon().get(2).y());
    tile.polygon().forEach(corner -> path.lineTo(corner.x(), corner.y()));
    path.transform(toPixels);
    Rectangle2D box = path.getBounds();
    int count = 0;
    for (int x = (int) box.getMinX(); x < box.getMaxX(); x++) {
      for (int y = (int) box.getMinY(); y < box.getMaxY(); y++) {
        if (path.contains(x + 0.5 - NEAR, y + 0.5 - NEAR, 2 * NEAR, 2 * NEAR)) {
          assertThat(image.getRGB(x, y)).as("pixel %d, %d", x, y).isEqualTo(colour);
          count++;
        }
      }
    }
    return count;
  }
}
