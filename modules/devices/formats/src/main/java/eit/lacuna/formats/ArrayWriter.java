package eit.lacuna.formats;

import eit.lacuna.formats.internal.ColumnMajor;
import eit.lacuna.support.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;

/** Writes an array of any shape at full precision, in the format of the file's extension. */
final class ArrayWriter {
  static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "mat", "npy");

  private ArrayWriter() {}

  /**
   * Writes the array.
   *
   * @param origin where it came from; a MAT file gets that variable's name
   * @param withTheRest whether a MAT file also gets the other variables of its origin
   */
  static void write(
      Path file, String extension, NumericArray array, DataSource origin, boolean withTheRest) {
    switch (extension) {
      case "mat" -> AtomicFile.write(file, out -> writeMat(out, array, origin, withTheRest));
      case "npy" -> AtomicFile.write(file, out -> writeNpy(out, array));
      default ->
          AtomicFile.write(file, out -> writeText(out, array, MatrixWriter.separator(extension)));
    }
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
      OutputStream out, NumericArray array, DataSource origin, boolean withTheRest)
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
    List<MatFile.Entry> others = withTheRest ? variablesOf(origin.file()) : List.of();
    List<String> namesakes =
        others.stream()
            .filter(
                entry ->
                    Arrays.equals(entry.getValue().getDimensions(), shape)
                        && List.of("", entry.getName()).contains(origin.variable()))
            .map(MatFile.Entry::getName)
            .toList();
    MatFile file = Mat5.newMatFile();
    if (namesakes.size() == 1) {
      others.forEach(
          entry ->
              file.addArray(
                  entry.getName(),
                  namesakes.contains(entry.getName()) ? values : entry.getValue()));
    } else {
      file.addArray(
          origin.variable().matches("[A-Za-z]\\w{0,62}") ? origin.variable() : "frames", values);
    }
    var sink = Sinks.wrapNonSeeking(out);
    Mat5.newWriter(sink).setDeflateLevel(0).writeMat(file);
    sink.close();
  }

  /** None unless it is a MAT file that the library reads whole. */
  private static List<MatFile.Entry> variablesOf(Path file) {
    List<MatFile.Entry> entries = new ArrayList<>();
    try {
      if (Files.isRegularFile(file) && Spool.start(Spool.mapStart(file), 10).equals("MATLAB 5.0")) {
        Mat5.readFromFile(file.toFile()).getEntries().forEach(entries::add);
      }
      return entries;
    } catch (IOException | RuntimeException unreadable) {
      return List.of();
    }
  }
}
