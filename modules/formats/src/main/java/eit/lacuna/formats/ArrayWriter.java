package eit.lacuna.formats;

import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;

/** Writes an array of any shape at full precision, in the format of the file's extension. */
final class ArrayWriter {
  static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "mat", "npy");

  private ArrayWriter() {}

  /**
   * The bytes of a file with the array.
   *
   * @param variable its name in a MAT file
   * @param among a MAT file in which it replaces the variable of that name
   */
  static AtomicFile.Content content(
      String extension, NumericArray array, String variable, Optional<Path> among) {
    return switch (extension) {
      case "mat" -> out -> writeMat(out, array, variable, among);
      case "npy" -> out -> writeNpy(out, array);
      default -> out -> writeText(out, array, MatrixWriter.separator(extension));
    };
  }

  /** The last axis runs along each line. */
  private static void writeText(OutputStream out, NumericArray array, String separator)
      throws IOException {
    int width = array.shape().get(array.shape().size() - 1);
    var line = new StringBuilder();
    if (array.columnNames().size() == width) {
      CSVFormat.DEFAULT
          .builder()
          .setDelimiter(separator)
          .setRecordSeparator('\n')
          .get()
          .printRecord(line, array.columnNames().stream().map(Table::defuse).toArray());
    }
    int size = array.size();
    for (int i = 0; i < size; i++) {
      line.append(
          array.isComplex()
              ? MatrixWriter.complex(array.real(i), array.imaginary(i))
              : Double.toString(array.real(i)));
      if (i % width < width - 1) {
        line.append(separator);
      } else {
        out.write(line.append('\n').toString().getBytes(StandardCharsets.UTF_8));
        line.setLength(0);
      }
    }
  }

  private static void writeNpy(OutputStream out, NumericArray array) throws IOException {
    out.write(NpyWriter.header(array.isComplex() ? "<c16" : "<f8", array.shape()));
    var bytes = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    int size = array.size();
    for (int i = 0; i < size; i++) {
      bytes.putDouble(array.real(i));
      if (array.isComplex()) {
        bytes.putDouble(array.imaginary(i));
      }
      if (!bytes.hasRemaining() || i == size - 1) {
        out.write(bytes.array(), 0, bytes.position());
        bytes.clear();
      }
    }
  }

  private static void writeMat(
      OutputStream out, NumericArray array, String variable, Optional<Path> among)
      throws IOException {
    int size = NumericArray.checkedSize(array.shape());
    int[] shape =
        IntStream.concat(array.shape().stream().mapToInt(length -> length), IntStream.of(1))
            .limit(Math.max(2, array.shape().size()))
            .toArray();
    var values =
        Mat5.newNumerical(
            shape,
            MatlabType.Double,
            false,
            array.isComplex(),
            Mat5Reader.allocator(Integer.MAX_VALUE));
    for (int i = 0; i < size; i++) {
      int place = ColumnMajor.place(array.shape(), i);
      values.setDouble(place, array.real(i));
      if (array.isComplex()) {
        values.setImaginaryDouble(place, array.imaginary(i));
      }
    }
    if (among.isPresent()) {
      Mat5Reader.copy(among.get(), variable, values, out);
      return;
    }
    var sink = Sinks.wrapNonSeeking(out);
    Mat5.newWriter(sink)
        .setDeflateLevel(0)
        .writeMat(
            Mat5.newMatFile()
                .addArray(variable.matches("[A-Za-z]\\w{0,62}") ? variable : "frames", values));
    sink.close();
  }
}
