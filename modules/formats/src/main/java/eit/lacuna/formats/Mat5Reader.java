package eit.lacuna.formats;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads the numeric arrays of MAT files of versions 5 to 7, and those in fields of their structs.
 */
final class Mat5Reader {
  /** Deflate cannot shrink anything by more than this. */
  private static final long BEST_COMPRESSION = 1100;

  private static final int HEADER = 128;

  private Mat5Reader() {}

  static Map<String, Supplier<NumericArray>> read(Path file) throws IOException {
    requireWholeElements(Spool.map(file));
    Map<String, Supplier<NumericArray>> variables = new LinkedHashMap<>();
    try (var source =
        Sources.wrapInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      MatFile content =
          Mat5.newReader(source)
              .setBufferAllocator(allocator(BEST_COMPRESSION * Files.size(file)))
              .disableSubsystemProcessing()
              .readMat();
      content.getEntries().forEach(entry -> collect(entry.getName(), entry.getValue(), variables));
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | AssertionError e) {
      throw DataFile.damaged(file, e);
    }
    return variables;
  }

  /** The library takes an early end of the file for the last variable's end. */
  private static void requireWholeElements(ByteBuffer bytes) {
    Scalar.requireLength(bytes, HEADER);
    bytes.order(bytes.get(HEADER - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (long at = HEADER; at + 8 <= bytes.capacity(); ) {
      at += 8 + Integer.toUnsignedLong(bytes.getInt((int) at + 4));
      Scalar.requireLength(bytes, at);
    }
  }

  /** Gives buffers outside the heap, up to a size. */
  static BufferAllocator allocator(long limit) {
    return new BufferAllocator() {
      @Override
      public ByteBuffer allocate(int bytes) {
        if (bytes > limit) {
          throw new IllegalArgumentException("an array declares more bytes than the file can hold");
        }
        return Spool.allocate(bytes);
      }

      @Override
      public void release(ByteBuffer buffer) {}
    };
  }

  private static void collect(
      String name, Array array, Map<String, Supplier<NumericArray>> variables) {
    if (array instanceof Matrix matrix) {
      variables.put(name, () -> wrap(name, matrix));
    } else if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct
          .getFieldNames()
          .forEach(field -> collect(name + "." + field, struct.get(field), variables));
    }
  }

  private static NumericArray wrap(String name, Matrix matrix) {
    List<Integer> shape = Arrays.stream(matrix.getDimensions()).boxed().toList();
    int size = NumericArray.checkedSize(shape);
    try {
      Matrix full = matrix instanceof Sparse sparse ? filled(sparse, size) : matrix;
      if (size > 0) {
        full.getDouble(size - 1); // Fails here, and not later, if there is less data than declared.
        full.getImaginaryDouble(size - 1);
      }
      return NumericArray.columnMajor(
          shape, full::getDouble, full.isComplex() ? full::getImaginaryDouble : null);
    } catch (RuntimeException e) {
      throw DataFile.damaged(name, e);
    }
  }

  /** The library's look-up by index can return a neighbour's value for a zero, so go by entries. */
  private static Matrix filled(Sparse sparse, int size) {
    Matrix full =
        Mat5.newNumerical(
            sparse.getDimensions(),
            MatlabType.Double,
            false,
            sparse.isComplex(),
            allocator(8L * size));
    sparse.forEach(
        (row, column, real, imaginary) -> {
          full.setDouble(row, column, real);
          if (full.isComplex()) {
            full.setImaginaryDouble(row, column, imaginary);
          }
        });
    return full;
  }
}
