package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Writes arrays of doubles as an uncompressed MAT file of version 5. */
final class MatWriter {
  private MatWriter() {}

  /** Frames for a file, several along a new last axis; MATLAB's arrays have at least two. */
  static Matrix of(Object file, int frames, IntFunction<NumericArray> frame) {
    NumericArray first = frame.apply(0);
    int size = first.size();
    if ((long) frames * size * (first.isComplex() && frames > 1 ? 2 : 1)
        > NumericArray.MAX_VALUES) {
      throw new BadInputException(
          file, "would be over the 2 GB that MAT allows", "Write .npy instead.");
    }
    List<Integer> shape = first.shape();
    int[] lengths = new int[Math.max(2, shape.size() + (frames > 1 ? 1 : 0))];
    Arrays.setAll(lengths, axis -> axis < shape.size() ? shape.get(axis) : frames);
    var buffers = Mat5Reader.allocator(Integer.MAX_VALUE);
    Matrix all = Mat5.newNumerical(lengths, MatlabType.Double, false, first.isComplex(), buffers);
    for (int index = 0; index < frames; index++) {
      NumericArray array = index == 0 ? first : frame.apply(index);
      for (int i = 0; i < size; i++) {
        int place = index * size + NumericArray.columnMajorPlace(shape, i);
        all.setDouble(place, array.real(i));
        if (array.isComplex()) {
          all.setImaginaryDouble(place, array.imaginary(i));
        }
      }
    }
    return all;
  }

  /** With no date in its header, so that the same arrays give the same bytes. */
  static MatFile newFile() {
    return new Mat5File(", written by Lacuna") {};
  }

  static void write(OutputStream out, MatFile file) throws IOException {
    try (var sink = Sinks.wrapNonSeeking(out)) {
      Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
    }
  }
}
