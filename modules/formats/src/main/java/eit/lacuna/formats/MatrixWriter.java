package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.function.IOStream;

/**
 * Writes arrays at full precision, one frame at a time, in the format of the extension.
 *
 * <p>Several m × m frames are stacked in CSV, TSV and text, m × m × frames in MAT and frames × m ×
 * m in NPY.
 */
public final class MatrixWriter {
  static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "txt", "mat", "npy");
  private final Path file;
  private final String extension;

  /** Checks the extension at once, so that no work is done for a file that cannot be written. */
  public MatrixWriter(Path file) {
    this.file = file;
    extension = String.valueOf(file.getFileName()).contains(".") ? Series.extensionOf(file) : "csv";
    if (!EXTENSIONS.contains(extension)) {
      throw new BadInputException(
          file, "its extension names no known format", "End it in .csv, .tsv, .txt, .mat or .npy.");
    }
  }

  /**
   * Writes frames of any one shape, each as its real part and, if it is complex, its imaginary
   * part.
   *
   * @param draft where the file is written
   * @param variable their name in a MAT file
   */
  public void write(Path draft, String variable, int frames, IntFunction<List<Matrix>> frame) {
    AtomicFile.write(
        draft, out -> write(out, variable, frames, i -> NumericArray.of(frame.apply(i))));
  }

  /** The bytes of a file with one array of any shape. */
  AtomicFile.Content contentOf(String variable, NumericArray array) {
    String name = variable.matches("[A-Za-z]\\w{0,62}") ? variable : "frames";
    return out -> write(out, name, 1, only -> array);
  }

  private void write(OutputStream out, String variable, int frames, IntFunction<NumericArray> frame)
      throws IOException {
    if (extension.equals("mat")) {
      MatWriter.write(
          out, MatWriter.newFile().addArray(variable, MatWriter.of(file, frames, frame)));
      return;
    }
    for (int index = 0; index < frames; index++) {
      NumericArray array = frame.apply(index);
      if (!extension.equals("npy")) {
        IOStream.adapt(lines(array))
            .forEachOrdered(line -> out.write(line.getBytes(StandardCharsets.UTF_8)));
      } else {
        out.write(index == 0 ? NpyWriter.header(array, frames) : new byte[0]);
        NpyWriter.write(out, array, Double::doubleToRawLongBits);
      }
    }
  }

  /** One frame, as {@link #write} takes it, in this writer's text format. */
  public String text(List<Matrix> parts) {
    return lines(NumericArray.of(parts)).collect(Collectors.joining());
  }

  /** The last axis runs along each line. */
  private Stream<String> lines(NumericArray array) {
    String separator = extension.equals("tsv") ? "\t" : extension.equals("txt") ? " " : ",";
    int width = array.shape().get(array.shape().size() - 1);
    Stream<String> lines =
        IntStream.range(0, array.size() / width)
            .mapToObj(row -> line(array, row, width, separator));
    if (array.columnNames().size() != width) {
      return lines;
    }
    CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(separator).get();
    String names = format.format(array.columnNames().stream().map(Table::defuse).toArray());
    return Stream.concat(Stream.of(names + "\n"), lines);
  }

  private static String line(NumericArray array, int row, int width, String separator) {
    var line = new StringJoiner(separator, "", "\n");
    for (int i = row * width; i < (row + 1) * width; i++) {
      String imaginary = array.isComplex() ? "+" + array.imaginary(i) + "j" : "";
      line.add(array.real(i) + imaginary.replace("+-", "-"));
    }
    return line.toString();
  }
}
