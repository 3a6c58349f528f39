package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sinks;

/**
 * Writes m × m matrices at full precision, one frame at a time, in the format of the extension.
 *
 * <p>Several frames are stacked in CSV, TSV and text, m × m × frames in MAT and frames × m × m in
 * NPY.
 */
public final class MatrixWriter {
  private static final Map<String, String> SEPARATORS = Map.of("csv", ",", "tsv", "\t", "txt", " ");

  private final Path file;
  private final String extension;

  /** Checks the extension at once, so that no work is done for a file that cannot be written. */
  public MatrixWriter(Path file) {
    this.file = file;
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    this.extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "csv";
    if (!SEPARATORS.containsKey(extension) && !Set.of("mat", "npy").contains(extension)) {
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
        draft,
        out -> {
          switch (extension) {
            case "mat" -> writeMat(out, variable, frames, frame);
            case "npy" -> writeNpy(out, frames, frame);
            default -> {
              for (int index = 0; index < frames; index++) {
                out.write(text(frame.apply(index)).getBytes(StandardCharsets.UTF_8));
              }
            }
          }
        });
  }

  /** One frame, as {@link #write} takes it, in this writer's text format. */
  public String text(List<Matrix> parts) {
    var text = new StringBuilder();
    int m = parts.get(0).columns();
    for (int at = 0; at < parts.get(0).rows() * m; at++) {
      double real = parts.get(0).get(at / m, at % m);
      text.append(
          parts.size() == 2
              ? complex(real, parts.get(1).get(at / m, at % m))
              : Double.toString(real));
      text.append(at % m == m - 1 ? "\n" : separator(extension));
    }
    return text.toString();
  }

  static String separator(String extension) {
    return SEPARATORS.getOrDefault(extension, ",");
  }

  static String complex(double real, double imaginary) {
    String second = Double.toString(imaginary);
    return real + (second.startsWith("-") ? "" : "+") + second + "j";
  }

  private static void writeNpy(OutputStream out, int frames, IntFunction<List<Matrix>> frame)
      throws IOException {
    for (int index = 0; index < frames; index++) {
      List<Matrix> parts = frame.apply(index);
      int rows = parts.get(0).rows();
      int m = parts.get(0).columns();
      if (index == 0) {
        out.write(
            NpyWriter.header(
                parts.size() == 2 ? "<c16" : "<f8",
                frames == 1 ? List.of(rows, m) : List.of(frames, rows, m)));
      }
      var bytes =
          ByteBuffer.allocate(Double.BYTES * parts.size() * rows * m)
              .order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 0; at < rows * m; at++) {
        for (Matrix part : parts) {
          bytes.putDouble(part.get(at / m, at % m));
        }
      }
      out.write(bytes.array());
    }
  }

  private void writeMat(
      OutputStream out, String variable, int frames, IntFunction<List<Matrix>> frame)
      throws IOException {
    List<Matrix> first = frame.apply(0);
    int m = first.get(0).rows();
    int columns = first.get(0).columns();
    if ((long) frames * m * columns * first.size() > NumericArray.MAX_VALUES) {
      throw new BadInputException(
          file, "would be over the 2 GB that MAT allows", "Write .npy instead.");
    }
    var array =
        Mat5.newNumerical(
            frames == 1 ? Mat5.dims(m, columns) : Mat5.dims(m, columns, frames),
            MatlabType.Double,
            false,
            first.size() == 2,
            Mat5Reader.allocator(Integer.MAX_VALUE));
    for (int index = 0; index < frames; index++) {
      List<Matrix> parts = index == 0 ? first : frame.apply(index);
      for (int at = 0; at < m * columns; at++) {
        array.setDouble(index * m * columns + at, parts.get(0).get(at % m, at / m));
        if (parts.size() == 2) {
          array.setImaginaryDouble(index * m * columns + at, parts.get(1).get(at % m, at / m));
        }
      }
    }
    try (var sink = Sinks.wrapNonSeeking(out)) {
      Mat5.newWriter(sink).setDeflateLevel(0).writeMat(Mat5.newMatFile().addArray(variable, array));
    }
  }
}
