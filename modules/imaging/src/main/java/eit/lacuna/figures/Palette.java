package eit.lacuna.figures;

import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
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
  private static final int RECENT_BITS = 12;

  private Palette() {}

  /** A rendered figure in the nearest colours of the table. */
  static BufferedImage reduce(BufferedImage source) {
    if (source.getType() == BufferedImage.TYPE_BYTE_INDEXED) {
      return source;
    }
    int width = source.getWidth();
    int height = source.getHeight();
    int[] rgb = ((DataBufferInt) source.getRaster().getDataBuffer()).getData();
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, COLOURS);
    byte[] indices = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    int[] recent = new int[1 << RECENT_BITS];
    Arrays.fill(recent, Byte.toUnsignedInt(nearest(0)));
    for (int row = 0; row < height; row++) {
      reduce(rgb, indices, row * width, (row + 1) * width, recent);
    }
    return image;
  }

  /** An entry of {@code recent} holds a colour in its upper three bytes, and its index below. */
  private static void reduce(int[] rgb, byte[] indices, int from, int to, int[] recent) {
    for (int i = from; i < to; i++) {
      int colour = rgb[i] & 0xffffff;
      int slot = (colour * 0x9e3779b1) >>> (Integer.SIZE - RECENT_BITS);
      if (recent[slot] >>> 8 != colour) {
        byte index = NEAREST.computeIfAbsent(colour, Palette::nearest);
        recent[slot] = (colour << 8) | Byte.toUnsignedInt(index);
      }
      indices[i] = (byte) recent[slot];
    }
  }

  private static byte nearest(int colour) {
    return ((byte[]) COLOURS.getDataElements(colour | 0xff000000, null))[0];
  }
}
