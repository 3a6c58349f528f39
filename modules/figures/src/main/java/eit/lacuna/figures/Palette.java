package eit.lacuna.figures;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * One table of 256 colours for all pictures of a series: no dithering, so that nothing flickers.
 */
final class Palette {
  private static final int[] ENTRIES =
      IntStream.concat(ColourScale.palette(85), IntStream.of(SectionView.TRUTH.getRGB())).toArray();
  private static final IndexColorModel COLOURS =
      new IndexColorModel(8, ENTRIES.length, ENTRIES, 0, false, -1, DataBuffer.TYPE_BYTE);
  private static final Map<Integer, Byte> NEAREST = new ConcurrentHashMap<>();

  private Palette() {}

  /** The picture in the nearest colours of the table. */
  static BufferedImage reduce(BufferedImage source) {
    if (source.getType() == BufferedImage.TYPE_BYTE_INDEXED) {
      return source;
    }
    int width = source.getWidth();
    int height = source.getHeight();
    int[] rgb =
        source.getType() == BufferedImage.TYPE_INT_RGB
            ? ((DataBufferInt) source.getRaster().getDataBuffer()).getData()
            : source.getRGB(0, 0, width, height, null, 0, width);
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, COLOURS);
    byte[] indices = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    for (int row = 0; row < height; row++) {
      reduce(rgb, indices, row * width, (row + 1) * width);
    }
    return image;
  }

  private static void reduce(int[] rgb, byte[] indices, int from, int to) {
    for (int i = from; i < to; i++) {
      indices[i] =
          i > 0 && rgb[i] == rgb[i - 1]
              ? indices[i - 1]
              : NEAREST.computeIfAbsent(rgb[i], Palette::nearest);
    }
  }

  private static byte nearest(int colour) {
    return ((byte[]) COLOURS.getDataElements(colour | 0xff000000, null))[0];
  }
}
