package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Numbers kept in a mapped temporary file, so that a long recording needs no heap. */
final class Spool implements AutoCloseable {
  private static final int SMALL = 1 << 16;

  private final ScratchFolder folder = ScratchFolder.create();
  private final DataOutputStream real = open("real");
  private final DataOutputStream imaginary = open("imaginary");
  private int count;
  private boolean isComplex;

  Spool() throws IOException {}

  private DataOutputStream open(String name) throws IOException {
    OutputStream out = Files.newOutputStream(folder.path().resolve(name));
    return new DataOutputStream(new BufferedOutputStream(out, 1 << 16));
  }

  /** Adds a number; one that is written as complex makes them all so. */
  void add(double realPart, double imaginaryPart, boolean complex) throws IOException {
    if (++count > NumericArray.MAX_VALUES) {
      NumericArray.checkedSize(List.of(count));
    }
    real.writeDouble(realPart);
    imaginary.writeDouble(imaginaryPart);
    isComplex |= complex;
  }

  void add(NumericArray array) throws IOException {
    for (int i = 0, size = array.size(); i < size; i++) {
      add(array.real(i), array.imaginary(i), array.isComplex());
    }
  }

  /** All numbers so far, as frames of some shape along a first axis; they outlive this spool. */
  NumericArray frames(List<Integer> frame) throws IOException {
    real.flush();
    imaginary.flush();
    List<Integer> shape = new ArrayList<>(frame);
    shape.add(0, count / Math.max(1, NumericArray.checkedSize(frame)));
    return NumericArray.rowMajor(shape, part("real"), isComplex ? part("imaginary") : null);
  }

  private IntToDoubleFunction part(String name) throws IOException {
    return map(folder.path().resolve(name)).asDoubleBuffer()::get;
  }

  @Override
  public void close() throws IOException {
    try (folder;
        real) {
      imaginary.close();
    }
  }

  /** A file's bytes, read only as they are asked for. */
  static ByteBuffer map(Path file) throws IOException {
    requireMappable(file);
    return mapStart(file);
  }

  static void requireMappable(Path file) throws IOException {
    if (Files.size(file) > Integer.MAX_VALUE) {
      throw new BadInputException(
          "the file", "it is over the limit of 2 GB", "Split the recording.");
    }
  }

  /** Up to 2 GB of a file's first bytes. */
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

  static BadInputException unwritable(IOException cause) {
    return BadInputException.unwritable(Path.of(System.getProperty("java.io.tmpdir")), cause);
  }
}
