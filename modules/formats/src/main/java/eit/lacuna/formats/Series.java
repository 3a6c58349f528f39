package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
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
import org.apache.commons.lang3.StringUtils;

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
    List<DataSource> files = new ArrayList<>();
    for (DataSource source : sources) {
      Path path = source.file();
      for (Path file : Files.isDirectory(path) ? filesIn(path, Notices.of(notes)) : List.of(path)) {
        files.add(new DataSource(file, source.variable()));
      }
    }
    Map<Path, String> keys = new HashMap<>();
    files.sort(Comparator.comparing(each -> keys.computeIfAbsent(each.file(), Series::padded)));
    return List.copyOf(files);
  }

  /** With all numbers of one length, the alphabetical order is the natural one. */
  private static String padded(Path file) {
    return RUNS.matcher(file.toString())
        .replaceAll(run -> StringUtils.leftPad(run.group(), 20, '0'));
  }

  /** The files of a folder that are not hidden. */
  static Stream<Path> filesOf(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      var shown = entries.filter(file -> !String.valueOf(file.getFileName()).startsWith("."));
      return shown.filter(Files::isRegularFile).toList().stream();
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
    var kinds =
        new ArrayList<>(
            files.stream().collect(Collectors.groupingBy(Series::extensionOf)).values());
    kinds.sort(Comparator.comparingInt(kind -> -kind.size()));
    if (kinds.isEmpty() || (kinds.size() > 1 && kinds.get(1).size() == kinds.get(0).size())) {
      String what = kinds.isEmpty() ? "with no files" : "in which no kind of file is the commonest";
      throw new BadInputException(
          folder, "is a folder " + what, "Name the files of the series, as with FOLDER/*.csv.");
    }
    List<Path> chosen = kinds.get(0);
    Object others = kinds.size() > 1 ? files.size() - chosen.size() : "";
    notes.about(folder).add(FileNotes.SERIES.of(chosen.size(), extensionOf(chosen.get(0)), others));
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
    Function<DataSource, NumericArray> arrays =
        file -> file.equals(files.get(0)) ? first : reader.apply(file);
    try (var spool = new Spool()) {
      return ElectrodeTable.gave(first)
          ? TableSeries.join(files, arrays, spool, notes)
          : joinArrays(files, arrays, spool, frameShape(first, isFrameLength));
    } catch (IOException e) {
      throw Spool.unwritable(e);
    }
  }

  private static NumericArray joinArrays(
      List<DataSource> files,
      Function<DataSource, NumericArray> reader,
      Spool spool,
      List<Integer> frame)
      throws IOException {
    NumericArray first = reader.apply(files.get(0));
    int size = NumericArray.checkedSize(frame);
    for (DataSource file : files) {
      NumericArray array = reader.apply(file);
      List<Integer> shape = array.axes();
      int axes = frame.size();
      boolean framesFirst =
          (shape.size() == 1 && axes == 1)
              || (shape.size() >= axes && shape.get(shape.size() - 1).equals(frame.get(axes - 1)));
      boolean framesLast =
          shape.size() == axes + 1
              && shape.subList(0, axes).equals(frame)
              && !shape.subList(1, axes + 1).equals(frame);
      boolean isAlike =
          array.instrument().equals(first.instrument())
              && array.columnNames().equals(first.columnNames());
      if (size == 0 || array.size() % size != 0 || !(framesFirst || framesLast) || !isAlike) {
        throw new BadInputException(
            file,
            "its %s values are not frames like those of %s (%s), or have another protocol or header"
                .formatted(array, files.get(0), first),
            "Leave it out of the series.");
      }
      int frames = array.size() / size;
      spool.add(framesLast ? array.view(shape, i -> i % size * frames + i / size) : array);
    }
    boolean isDescribed = first.instrument().isPresent() || first.columnNames().size() == size;
    return isDescribed ? spool.frames(frame).describedAs(first) : spool.frames(frame);
  }

  /** A list of values, or a table with a row or a column for each drive. */
  private static List<Integer> frameShape(NumericArray array, IntPredicate isFrameLength) {
    List<Integer> shape = array.axes();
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
}
