package eit.lacuna.formats;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import us.hebi.matlab.mat.format.Mat5;

/** Writes an array of any shape at full precision, in the format of the file's extension. */
final class ArrayWriter {
  static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "mat", "npy");

  private static final int VALUES_PER_WRITE = 1 << 12;

  private ArrayWriter() {}

  /** Refuses a file whose extension is none of the {@link #EXTENSIONS}. */
  static void requireKnown(Path file, String extension) {
    if (!EXTENSIONS.contains(extension)) {
      throw new BadInputException(
          file, "its extension names no known format", "End it in .csv, .tsv, .txt, .mat or .npy.");
    }
  }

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
      default -> out -> writeText(out, array, separator(extension));
    };
  }

  /** The last axis runs along each line. */
  private static void writeText(OutputStream out, NumericArray array, String separator)
      throws IOException {
    int width = array.shape().get(array.shape().size() - 1);
    if (array.columnNames().size() == width) {
      CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).get();
      String names = format.format(array.columnNames().stream().map(Table::defuse).toArray());
      out.write((names + "\n").getBytes(StandardCharsets.UTF_8));
    }
    int size = array.size();
    for (int from = 0; from < size; from += width) {
      out.write(line(array, from, from + width, separator).getBytes(StandardCharsets.UTF_8));
    }
  }

  /** The values from one index up to another, as a line of text. */
  static String line(NumericArray array, int from, int to, String separator) {
    var line = new StringBuilder();
    for (int i = from; i < to; i++) {
      line.append(array.real(i));
      if (array.isComplex()) {
        String imaginary = Double.toString(array.imaginary(i));
        line.append(imaginary.startsWith("-") ? "" : "+").append(imaginary).append('j');
      }
      line.append(i < to - 1 ? separator : "\n");
    }
    return line.toString();
  }

  static String separator(String extension) {
    return extension.equals("tsv") ? "\t" : extension.equals("txt") ? " " : ",";
  }

  private static void writeNpy(OutputStream out, NumericArray array) throws IOException {
    out.write(NpyWriter.header(array.isComplex(), array.shape()));
    int size = array.size();
    for (int from = 0, to; from < size; from = to) {
      to = from + Math.min(VALUES_PER_WRITE, size - from);
      out.write(NpyWriter.values(array, from, to, Double::doubleToRawLongBits));
    }
  }

  private static void writeMat(
      OutputStream out, NumericArray array, String variable, Optional<Path> among)
      throws IOException {
    var values = MatWriter.copyOf(array, MatWriter.OFF_HEAP);
    if (among.isPresent()) {
      Mat5Reader.copy(among.get(), variable, values, out);
    } else {
      String name = variable.matches("[A-Za-z]\\w{0,62}") ? variable : "frames";
      MatWriter.write(out, Mat5.newMatFile().addArray(name, values));
    }
  }
}
