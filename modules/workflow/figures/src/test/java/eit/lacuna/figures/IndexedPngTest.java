package eit.lacuna.figures;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexedPngTest {
  @TempDir Path folder;

  private static BufferedImage noise() {
    var image = new BufferedImage(131, 77, BufferedImage.TYPE_INT_RGB);
    int[] colours = new Random(1).ints(131 * 77).toArray();
    colours[0] = 0;
    image.setRGB(0, 0, 131, 77, colours, 0, 131);
    return image;
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void everyPixelGetsTheColourThatJavaFindsNearest() {
    BufferedImage source = noise();
    BufferedImage reduced = Palette.reduce(source);
    var expected = new BufferedImage(reduced.getColorModel(), reduced.copyData(null), false, null);
    expected.setRGB(0, 0, 131, 77, pixels(source), 0, 131);
    assertThat(pixels(reduced)).isEqualTo(pixels(expected));
  }

  @Test
  void imageIoReadsBackEveryPixelOfAPictureAndOfAPartOfIt() throws IOException {
    BufferedImage whole = Palette.reduce(noise());
    for (BufferedImage image : new BufferedImage[] {whole, whole.getSubimage(5, 9, 40, 1)}) {
      Path file = folder.resolve("picture.png");
      assertThat(IndexedPng.suits(image)).isTrue();
      Figure.writePng(image, file);
      assertThat(pixels(ImageIO.read(file.toFile()))).isEqualTo(pixels(image));
    }
  }
}
