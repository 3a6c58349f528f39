package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;

/** Copies compressed input to a temporary file, within a limit. */
final class Unpacking {
  private Unpacking() {}

  /**
   * The unpacked file is removed after the reading. The last four bytes of a gzip file give its
   * size, which refuses most large ones at once.
   */
  static <T> T gunzipped(Path file, ByteBuffer bytes, IOFunction<Path, T> reading)
      throws IOException {
    Damage.requireLength(bytes, 18);
    long declared = Integer.toUnsignedLong(bytes.getInt(bytes.capacity() - 4));
    // A truncated file has any bytes there; deflate cannot shrink by more than about 1,030.
    boolean isCredible = declared / 1100 < bytes.capacity() && declared / 20 > bytes.capacity();
    requireWithin(isCredible ? declared : 0, Pipes.MOST_BYTES);
    boolean isMat = file.toString().matches("(?is).*\\.mat\\.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file), 1 << 16);
        var scratch = ScratchFolder.create()) {
      Path copy = scratch.path().resolve(isMat ? "unpacked.mat" : "unpacked");
      requireWithin(copy(in, copy, Pipes.MOST_BYTES), Pipes.MOST_BYTES);
      return reading.apply(copy);
    } catch (ZipException | EOFException e) {
      throw Damage.of("the gzip data", e);
    }
  }

  /** Copies up to one byte beyond a limit, and counts the bytes. */
  static long copy(InputStream in, Path file, long limit) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      return IOUtils.copyLarge(in, out, 0, limit + 1, new byte[1 << 16]);
    }
  }

  static void requireWithin(long bytes, long limit) {
    if (bytes > limit) {
      throw new BadInputException(
          "its content",
          "it is over the limit of " + (limit >> 20) + " MB for compressed or piped input",
          "Unpack it into a file first, or split the recording.");
    }
  }
}
