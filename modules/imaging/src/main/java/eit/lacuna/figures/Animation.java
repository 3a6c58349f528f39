package eit.lacuna.figures;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** An animated GIF that loops, written one picture at a time. */
public final class Animation implements AutoCloseable {
  private static final String HUNDREDTHS_PER_FRAME = "12";

  private final ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
  private final ImageOutputStream stream;
  private boolean isBegun;

  /** Begins the file. */
  public Animation(OutputStream out) throws IOException {
    stream = new MemoryCacheImageOutputStream(out);
    writer.setOutput(stream);
    writer.prepareWriteSequence(null);
  }

  /** Adds a picture, of the size of all the others. */
  public void add(BufferedImage picture) throws IOException {
    BufferedImage reduced = Palette.reduce(picture);
    ImageWriteParam rowByRow = writer.getDefaultWriteParam();
    rowByRow.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    IIOMetadata metadata =
        writer.getDefaultImageMetadata(new ImageTypeSpecifier(reduced), rowByRow);
    var tree = (IIOMetadataNode) metadata.getAsTree(metadata.getNativeMetadataFormatName());
    ((IIOMetadataNode) tree.getElementsByTagName("GraphicControlExtension").item(0))
        .setAttribute("delayTime", HUNDREDTHS_PER_FRAME);
    if (!isBegun) {
      var loop = new IIOMetadataNode("ApplicationExtension");
      loop.setAttribute("applicationID", "NETSCAPE");
      loop.setAttribute("authenticationCode", "2.0");
      loop.setUserObject(new byte[] {1, 0, 0});
      tree.appendChild(new IIOMetadataNode("ApplicationExtensions")).appendChild(loop);
      isBegun = true;
    }
    metadata.setFromTree(metadata.getNativeMetadataFormatName(), tree);
    writer.writeToSequence(new IIOImage(reduced, null, metadata), rowByRow);
    stream.flush();
  }

  @Override
  public void close() throws IOException {
    writer.endWriteSequence();
    stream.close();
    writer.dispose();
  }
}
