package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** The frames of several files as one array, kept outside the heap. */
public final class Series {
  private static final Pattern RUNS = Pattern.compile("\\d+");

  private Series() {}

  /**
   * The files that some names stand for, in natural order, so that frame2 precedes frame10. A
   * folder stands for its files with the commonest extension.
   *
   * @param notes is told which files of a folder are left out
   */
  public static List<DataSource> expand(List<DataSource> sources, Consumer<String> notes) {
    return sources.stream()
        .flatMap(
            source ->
                Files.isDirectory(source.file())
                    ? filesIn(source.file(), Notices.of(notes)).stream()
                        .map(file -> new DataSource(file, source.variable()))
                    : Stream.of(source))
        .map(source -> Map.entry(padded(source.file().toString()), source))
        .sorted(Map.Entry.comparingByKey())
        .map(Map.Entry::getValue)
        .toList();
  }

  /** With all numbers of one length, the alphabetical order is the natural one. */
  private static String padded(String name) {
    return RUNS.matcher(name)
        .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
  }

  /** The files of a folder that are not hidden. */
  static Stream<Path> filesOf(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isRegularFile)
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .toList()
          .stream();
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    }
  }

  static String extensionOf(Path file) {
    String name = String.valueOf(file.getFileName()).replace(':', '_');
    return FilenameUtils.getExtension(name).toLowerCase(Locale.ROOT);
  }

  private static List<Path> filesIn(Path folder, Notices notes) {
    List<Path> files = filesOf(folder).toList();
    List<Map.Entry<String, List<Path>>> kinds =
        files.stream().collect(Collectors.groupingBy(Series::extensionOf)).entrySet().stream()
            .sorted(Comparator.comparingInt(kind -> -kind.getValue().size()))
            .toList();
    if (kinds.isEmpty()
        || (kinds.size() > 1 && kinds.get(1).getValue().size() == kinds.get(0).getValue().size())) {
      throw new BadInputException(
          folder,
          kinds.isEmpty()
              ? "is a folder with no files"
              : "is a folder in which no kind of file is the commonest",
          "Name the files of the series, as with FOLDER/*.csv.");
    }
    List<Path> chosen = kinds.get(0).getValue();
    Object others = kinds.size() > 1 ? files.size() - chosen.size() : "";
    notes.about(folder).add(FileNotes.SERIES.of(chosen.size(), kinds.get(0).getKey(), others));
    return chosen;
  }

  /**
   * Joins the files' arrays.
   *
   * @param isFrameLength whether a list of so many values may be a frame
   * @param notes is told which tables lack rows
   * @throws BadInputException if a file's frames are not like the first one's
   */
  public static NumericArray join(
      List<DataSource> files,
      Function<DataSource, NumericArray> reader,
      IntPredicate isFrameLength,
      Notices notes) {
    NumericArray first = reader.apply(files.get(0));
    if (files.size() == 1) {
      return first;
    }
    try {
      return ElectrodeTable.gave(first)
          ? TableSeries.join(files, first, reader, notes)
          : joinArrays(files, first, reader, frameShape(first, isFrameLength));
    } catch (IOException e) {
      throw BadInputException.unwritable(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private static NumericArray joinArrays(
      List<DataSource> files,
      NumericArray first,
      Function<DataSource, NumericArray> reader,
      List<Integer> frame)
      throws IOException {
    int size = NumericArray.checkedSize(frame);
    try (var real = new Spool();
        var imaginary = new Spool()) {

      boolean complex = false;
      for (DataSource file : files) {
        NumericArray array = file.equals(files.get(0)) ? first : reader.apply(file);
        List<Integer> shape = squeezed(array);
        boolean framesFirst =
            (shape.size() == 1 && frame.size() == 1)
                || (shape.size() >= frame.size()
                    && shape.get(shape.size() - 1).equals(frame.get(frame.size() - 1)));
        boolean framesLast =
            shape.size() == frame.size() + 1
                && shape.subList(0, frame.size()).equals(frame)
                && !shape.subList(1, shape.size()).equals(frame);
        if (size == 0
            || array.size() % size != 0
            || !(framesFirst || framesLast)
            || !array.instrument().equals(first.instrument())
            || !array.columnNames().equals(first.columnNames())) {
          throw new BadInputException(
              file,
              "its %s values are not frames like those of %s (%s), or have another protocol or header"
                  .formatted(array, files.get(0), first),
              "Leave it out of the series.");
        }
        int frames = array.size() / size;
        complex |= array.isComplex();
        for (int i = 0; i < array.size(); i++) {
          int at = framesLast ? i % size * frames + i / size : i;
          real.add(array.real(at));
          imaginary.add(array.imaginary(at));
        }
      }
      DoubleBuffer values = real.values();
      DoubleBuffer parts = imaginary.values();
      NumericArray joined =
          NumericArray.rowMajor(
              Stream.concat(Stream.of(values.capacity() / size), frame.stream()).toList(),
              values::get,
              complex ? parts::get : null);
      return first.instrument().isPresent() || first.columnNames().size() == size
          ? joined.describedAs(first)
          : joined;
    }
  }

  /** A list of values, or a table with a row or a column for each drive. */
  private static List<Integer> frameShape(NumericArray array, IntPredicate isFrameLength) {
    List<Integer> shape = squeezed(array);
    int first = shape.get(0);
    int last = shape.get(shape.size() - 1);
    if (array.instrument().isPresent()) {
      return List.of(array.shape().get(1));
    } else if (shape.size() == 3) {
      return Math.abs(first - shape.get(1)) < Math.abs(last - shape.get(1))
          ? shape.subList(0, 2)
          : shape.subList(1, 3);
    } else if (shape.size() == 1 || Math.abs(first - last) <= FileLimits.MOST_DRIVEN) {
      return shape;
    } else if (isFrameLength.test(last) || isFrameLength.test(last - 1)) {
      return List.of(last);
    } else if (first % last == 0 && isFrameLength.test(last * last)) {
      return List.of(last, last);
    }
    return isFrameLength.test(first) ? List.of(first) : shape;
  }

  private static List<Integer> squeezed(NumericArray array) {
    return array.size() == 1
        ? List.of(1)
        : array.shape().stream().filter(length -> length != 1).toList();
  }
}
