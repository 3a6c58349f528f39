package eit.lacuna.figures;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes an opaque picture with a table of colours as a PNG.
 *
 * <p>ImageIO tries five filters on each row of such a picture, and cannot be told not to. That
 * takes most of its time and gains little, since differences of indices mean nothing.
 */
final class IndexedPng {
  private static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final byte BITS = 8;
  private static final byte INDEXED = 3;
  private static final int COMPRESSION = 3;

  private IndexedPng() {}

  static boolean suits(BufferedImage image) {
    return image.getType() == BufferedImage.TYPE_BYTE_INDEXED && !image.getColorModel().hasAlpha();
  }

  static void write(BufferedImage image, OutputStream stream) throws IOException {
    var header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
    var out = new DataOutputStream(stream);
    out.writeLong(SIGNATURE);
    chunk(out, "IHDR", header.put(BITS).put(INDEXED).array());
    chunk(out, "PLTE", table((IndexColorModel) image.getColorModel()));
    chunk(out, "IDAT", rows(image));
    chunk(out, "IEND", new byte[0]);
  }

  private static byte[] table(IndexColorModel colours) {
    var table = ByteBuffer.allocate(3 * colours.getMapSize());
    for (int i = 0; i < colours.getMapSize(); i++) {
      table.put((byte) colours.getRed(i));
      table.put((byte) colours.getGreen(i));
      table.put((byte) colours.getBlue(i));
    }
    return table.array();
  }

  /** Each row starts with a zero, which says that it is not filtered. */
  private static byte[] rows(BufferedImage image) throws IOException {
    int width = image.getWidth();
    byte[] row = new byte[width];
    byte[] rows = new byte[(width + 1) * image.getHeight()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRaster().getDataElements(0, y, width, 1, row);
      System.arraycopy(row, 0, rows, y * (width + 1) + 1, width);
    }
    var packed = new ByteArrayOutputStream();
    var deflater = new Deflater(COMPRESSION);
    try (var out = new DeflaterOutputStream(packed, deflater, 1 << 14)) {
      out.write(rows);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    var check = new CRC32();
    check.update(name);
    check.update(data);
    out.writeInt(data.length);
    out.write(name);
    out.write(data);
    out.writeInt((int) check.getValue());
  }
}
