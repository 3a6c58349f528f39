package eit.lacuna.cli;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.ScratchFolder;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Square matrices of one size that wait in a temporary file, so that a long series needs no heap.
 */
final class MatrixQueue implements AutoCloseable {
  private @Nullable ScratchFolder folder;
  private int size;
  private long added;
  private long removed;

  void add(Matrix matrix) {
    size = matrix.rows();
    var bytes = ByteBuffer.allocate(Double.BYTES * size * size);
    Arrays.stream(matrix.toArray()).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
    at(added++, file -> file.write(bytes.array()));
  }

  /** The oldest matrix. */
  Matrix remove() {
    var bytes = ByteBuffer.allocate(Double.BYTES * size * size);
    at(removed++, file -> file.readFully(bytes.array()));
    return Matrix.of(size, size, (j, k) -> bytes.getDouble());
  }

  @Override
  public void close() {
    if (folder != null) {
      folder.close();
    }
  }

  private void at(long index, IOConsumer<RandomAccessFile> action) {
    if (folder == null) {
      folder = ScratchFolder.create();
    }
    Path path = folder.path().resolve("matrices");
    try (var file = new RandomAccessFile(path.toFile(), "rw")) {
      file.seek(index * Double.BYTES * size * size);
      action.accept(file);
    } catch (IOException e) {
      throw BadInputException.unwritable(path, e);
    }
  }
}
