package eit.lacuna.figures;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes rendered figures as an animated GIF that loops. */
public final class Animation {
  private static final int BATCH = 16;
  private static final String HUNDREDTHS_PER_FRAME = "12";
  private static final int[] PALETTE =
      IntStream.concat(ColourScale.palette(84), IntStream.of(SectionView.TRUTH.getRGB())).toArray();
  private static final IndexColorModel COLOURS =
      new IndexColorModel(8, PALETTE.length, PALETTE, 0, false, -1, DataBuffer.TYPE_BYTE);

  private Animation() {}

  /** Joins pictures of one size, which are read a few at a time. */
  public static void writeGif(Path file, List<Path> pictures) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    Map<Integer, Byte> nearest = new ConcurrentHashMap<>();
    AtomicFile.write(
        file,
        out -> {
          try (var stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            for (int from = 0; from < pictures.size(); from += BATCH) {
              List<Path> batch = pictures.subList(from, Math.min(pictures.size(), from + BATCH));
              List<BufferedImage> images =
                  batch.parallelStream().map(picture -> indexed(read(picture), nearest)).toList();
              for (int i = 0; i < images.size(); i++) {
                IIOMetadata metadata = metadata(writer, images.get(i), from + i == 0);
                writer.writeToSequence(new IIOImage(images.get(i), null, metadata), null);
              }
            }
            writer.endWriteSequence();
          } finally {
            writer.dispose();
          }
        });
  }

  private static BufferedImage read(Path picture) {
    try {
      BufferedImage stored = ImageIO.read(picture.toFile());
      var packed =
          new BufferedImage(stored.getWidth(), stored.getHeight(), BufferedImage.TYPE_INT_RGB);
      packed.createGraphics().drawImage(stored, 0, 0, null);
      return packed;
    } catch (IOException e) {
      throw BadInputException.unreadable(picture, e);
    }
  }

  /** One palette for all frames and no dithering, so that nothing flickers. */
  private static BufferedImage indexed(BufferedImage source, Map<Integer, Byte> nearest) {
    int width = source.getWidth();
    int height = source.getHeight();
    int[] rgb = (int[]) source.getRaster().getDataElements(0, 0, width, height, null);
    byte[] indices = new byte[rgb.length];
    for (int i = 0; i < rgb.length; i++) {
      indices[i] =
          i > 0 && rgb[i] == rgb[i - 1]
              ? indices[i - 1]
              : nearest.computeIfAbsent(
                  rgb[i],
                  colour -> ((byte[]) COLOURS.getDataElements(colour | 0xff000000, null))[0]);
    }
    var image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, COLOURS);
    image.getRaster().setDataElements(0, 0, width, height, indices);
    return image;
  }

  private static IIOMetadata metadata(ImageWriter writer, BufferedImage image, boolean first)
      throws IOException {
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    String format = metadata.getNativeMetadataFormatName();
    var root = (IIOMetadataNode) metadata.getAsTree(format);
    ((IIOMetadataNode) root.getElementsByTagName("GraphicControlExtension").item(0))
        .setAttribute("delayTime", HUNDREDTHS_PER_FRAME);
    // The default table is not the image's own, which the writer uses if there is none.
    var table = root.getElementsByTagName("LocalColorTable").item(0);
    if (table != null) {
      root.removeChild(table);
    }
    if (first) {
      var loop = new IIOMetadataNode("ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0});
      root.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
    }
    metadata.setFromTree(format, root);
    return metadata;
  }
}
