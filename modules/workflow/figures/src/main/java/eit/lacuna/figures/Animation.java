package eit.lacuna.figures;

import eit.lacuna.numerics.Parallel;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * Writes rendered figures as an animated GIF that loops.
 *
 * <p>Each picture is encoded as a GIF of its own, on any thread, and its image block is cut out.
 * All have the same table of colours, so the blocks can follow one another under the first one's
 * header.
 */
public final class Animation {
  private static final int BATCH = 16;
  private static final int HUNDREDTHS_PER_FRAME = 12;

  /** The signature, the screen's description and 256 colours. */
  private static final int HEADER = 6 + 7 + 3 * 256;

  private static final byte EXTENSION = 0x21;
  private static final byte[] LOOP =
      "\041\377\013NETSCAPE2.0\003\001\0\0\0".getBytes(StandardCharsets.ISO_8859_1);
  private static final byte[] DELAY = {EXTENSION, (byte) 0xf9, 4, 0, HUNDREDTHS_PER_FRAME, 0, 0, 0};

  private Animation() {}

  /** Joins pictures of one size, which are read a few at a time. */
  public static void writeGif(Path file, List<Path> pictures) {
    int count = pictures.size();
    AtomicFile.write(
        file,
        out -> {
          for (int from = 0; from < count; from += BATCH) {
            List<Integer> batch =
                IntStream.range(from, Math.min(count, from + BATCH)).boxed().toList();
            for (byte[] piece :
                Parallel.map(batch, i -> piece(read(pictures.get(i)), i == 0, i == count - 1))) {
              out.write(piece);
            }
          }
        });
  }

  /** One picture's part of the file; the first and the last also hold the file's start and end. */
  public static byte[] piece(BufferedImage picture, boolean first, boolean last) {
    byte[] alone = encode(Palette.reduce(picture));
    int at = HEADER;
    while (alone[at] == EXTENSION) {
      at += 2;
      while (alone[at] != 0) {
        at += 1 + Byte.toUnsignedInt(alone[at]);
      }
      at++;
    }
    var piece = new ByteArrayOutputStream();
    if (first) {
      piece.write(alone, 0, HEADER);
      piece.writeBytes(LOOP);
    }
    piece.writeBytes(DELAY);
    piece.write(alone, at, alone.length - at - (last ? 0 : 1));
    return piece.toByteArray();
  }

  private static byte[] encode(BufferedImage picture) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    ImageWriteParam rowByRow = writer.getDefaultWriteParam();
    rowByRow.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    var bytes = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(picture, null, null), rowByRow);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  private static BufferedImage read(Path picture) {
    try {
      return ImageIO.read(picture.toFile());
    } catch (IOException e) {
      throw BadInputException.unreadable(picture, e);
    }
  }
}
