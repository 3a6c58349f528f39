package eit.lacuna.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes arrays of doubles as an uncompressed MAT file of version 5. */
final class MatWriter {
  static final BufferAllocator ON_HEAP =
      Mat5Reader.allocator(Integer.MAX_VALUE, ByteBuffer::allocate);
  static final BufferAllocator OFF_HEAP = Mat5Reader.allocator(Integer.MAX_VALUE, Spool::allocate);

  private MatWriter() {}

  /** An array of zeros; MATLAB's have at least two axes. */
  static Matrix zeros(List<Integer> shape, boolean complex, BufferAllocator allocator) {
    int[] lengths = new int[Math.max(2, shape.size())];
    Arrays.setAll(lengths, axis -> axis < shape.size() ? shape.get(axis) : 1);
    return Mat5.newNumerical(lengths, MatlabType.Double, false, complex, allocator);
  }

  static Matrix copyOf(NumericArray array, BufferAllocator allocator) {
    NumericArray.checkedSize(array.shape());
    Matrix copy = zeros(array.shape(), array.isComplex(), allocator);
    fill(copy, 0, array);
    return copy;
  }

  /** Sets the target's values from an offset on, in MATLAB's order. */
  static void fill(Matrix target, int offset, NumericArray array) {
    int size = array.size();
    for (int i = 0; i < size; i++) {
      int place = offset + NumericArray.columnMajorPlace(array.shape(), i);
      target.setDouble(place, array.real(i));
      if (array.isComplex()) {
        target.setImaginaryDouble(place, array.imaginary(i));
      }
    }
  }

  static void write(OutputStream out, MatFile file) throws IOException {
    try (var sink = Sinks.wrapNonSeeking(out)) {
      Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
    }
  }
}
