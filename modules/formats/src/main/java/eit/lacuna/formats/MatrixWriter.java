package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;

/**
 * Writes m × m matrices at full precision, one frame at a time, in the format of the extension.
 *
 * <p>Several frames are stacked in CSV, TSV and text, m × m × frames in MAT and frames × m × m in
 * NPY.
 */
public final class MatrixWriter {

  private final Path file;
  private final String extension;

  /** Checks the extension at once, so that no work is done for a file that cannot be written. */
  public MatrixWriter(Path file) {
    this.file = file;
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    this.extension = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "csv";
    ArrayWriter.requireKnown(file, extension);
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
    NumericArray array = NumericArray.of(parts);
    int m = parts.get(0).columns();
    return IntStream.range(0, parts.get(0).rows())
        .mapToObj(
            j -> ArrayWriter.line(array, j * m, (j + 1) * m, ArrayWriter.separator(extension)))
        .collect(Collectors.joining());
  }

  private static void writeNpy(OutputStream out, int frames, IntFunction<List<Matrix>> frame)
      throws IOException {
    for (int index = 0; index < frames; index++) {
      NumericArray array = NumericArray.of(frame.apply(index));
      if (index == 0) {
        var shape = new ArrayList<>(array.shape());
        if (frames > 1) {
          shape.add(0, frames);
        }
        out.write(NpyWriter.header(array.isComplex(), shape));
      }
      out.write(NpyWriter.values(array, 0, array.size(), Double::doubleToRawLongBits));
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
    List<Integer> shape = frames == 1 ? List.of(m, columns) : List.of(m, columns, frames);
    var all = MatWriter.zeros(shape, first.size() == 2, MatWriter.OFF_HEAP);
    for (int index = 0; index < frames; index++) {
      List<Matrix> parts = index == 0 ? first : frame.apply(index);
      MatWriter.fill(all, index * m * columns, NumericArray.of(parts));
    }
    MatWriter.write(out, Mat5.newMatFile().addArray(variable, all));
  }
}
