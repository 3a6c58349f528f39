package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Numbers kept in a mapped temporary file, so that a long recording needs no heap. */
final class Spool implements AutoCloseable {
  private static final int SMALL = 1 << 16;

  private final ScratchFolder folder = ScratchFolder.create();
  private final Path file = folder.path().resolve("values");
  private final DataOutputStream out;
  private int count;

  Spool() throws IOException {
    out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16));
  }

  void add(double value) throws IOException {
    if (++count > NumericArray.MAX_VALUES) {
      NumericArray.checkedSize(List.of(count));
    }
    out.writeDouble(value);
  }

  /** All numbers so far; the buffer outlives this spool. */
  DoubleBuffer values() throws IOException {
    out.flush();
    return map(file).asDoubleBuffer();
  }

  @Override
  public void close() throws IOException {
    try (folder) {
      out.close();
    }
  }

  /** A file's bytes, read only as they are asked for. */
  static ByteBuffer map(Path file) throws IOException {
    if (Files.size(file) > Integer.MAX_VALUE) {
      throw new BadInputException(
          "the file", "it is over the limit of 2 GB", "Split the recording.");
    }
    return mapStart(file);
  }

  /** The same, up to 2 GB of them. */
  static ByteBuffer mapStart(Path file) throws IOException {
    try (var channel = FileChannel.open(file)) {
      // A process can have only so many mappings, and a series may have many small files.
      return channel.size() < SMALL
          ? ByteBuffer.wrap(Files.readAllBytes(file))
          : channel.map(
              FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE));
    }
  }

  /** Up to so many of the first bytes, each as one character. */
  static String start(ByteBuffer bytes, int length) {
    return StandardCharsets.ISO_8859_1
        .decode(bytes.slice(0, Math.min(length, bytes.capacity())))
        .toString();
  }

  /** Writable zeros, outside the heap if they are many. */
  static ByteBuffer allocate(int bytes) {
    if (bytes < 1 << 22) {
      return ByteBuffer.allocate(bytes);
    }
    var scratch = ScratchFolder.create();
    Path file = scratch.path().resolve("buffer");
    try (scratch;
        var channel =
            FileChannel.open(
                file,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, bytes);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }
}
