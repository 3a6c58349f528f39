package eit.lacuna.formats;

import eit.lacuna.mesh.Point;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ListIterator;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The text of the unified data format of pyGIMLi and BERT: a count and a table of the electrodes'
 * coordinates, then a count and a table of the data. A comment above each table names its columns.
 *
 * @param electrodes in order
 * @param names of the data's columns
 */
public record UnifiedFile(List<Point> electrodes, List<String> names, List<double[]> data) {
  private static final Pattern START =
      Pattern.compile(
          "(?i)(?:\\h*(?:#.*)?\\R){0,50}\\h*\\d{1,4}\\h*(?:#.*)?\\R(?:\\h*(?:#.*)?\\R){0,9}\\h*#\\h*[xyz](?:/\\w+)?(?:\\h+[xyz](?:/\\w+)?){0,2}\\h*\\R");
  private static final long LARGEST = 1 << 26;

  /** Empty if the file is no regular one, or does not begin so; a damaged one is bad input. */
  public static Optional<UnifiedFile> read(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) > LARGEST) {
      return Optional.empty();
    }
    try (var in = Texts.open(file)) {
      char[] start = new char[4096];
      in.mark(start.length + 1);
      int length = Math.max(0, in.read(start));
      in.reset();
      return START.matcher(CharBuffer.wrap(start, 0, length)).lookingAt()
          ? Optional.of(parse(in.lines().toList()))
          : Optional.empty();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** The one frame of an .ohm or a .dat file. */
  NumericArray frame(Notices notes) {
    int width = names.size();
    NumericArray table =
        NumericArray.rowMajor(
            List.of(data.size(), width), at -> data.get(at / width)[at % width], null);
    return ElectrodeTable.read(
        "the unified data format", table.withColumnNames(names), electrodes.size(), notes);
  }

  private static UnifiedFile parse(List<String> text) {
    ListIterator<String> lines = text.listIterator();
    List<String> axes = new ArrayList<>();
    List<Point> electrodes =
        table(lines, "electrodes", axes).stream()
            .map(
                row ->
                    new Point(along("x", axes, row), along("y", axes, row), along("z", axes, row)))
            .toList();
    List<String> names = new ArrayList<>();
    List<double[]> data = table(lines, "data", names);
    return new UnifiedFile(electrodes, names, data);
  }

  private static double along(String axis, List<String> axes, double[] row) {
    return IntStream.range(0, axes.size())
        .filter(i -> axes.get(i).startsWith(axis))
        .mapToDouble(i -> row[i])
        .sum();
  }

  /** Reads a count and so many rows, and fills in the names of their columns. */
  private static List<double[]> table(ListIterator<String> lines, String what, List<String> names) {
    List<double[]> rows = new ArrayList<>();
    int count = -1;
    while (count < 0 || rows.size() < count) {
      if (!lines.hasNext()) {
        throw new BadInputException(
            "the unified data file",
            "it ends after " + rows.size() + " of its " + what,
            "Copy the file again, or correct the count above them.");
      }
      String[] parts = lines.next().split("#", 2);
      List<String> words = words(parts[0]);
      if (words.isEmpty() && parts.length > 1 && count >= 0 && rows.isEmpty()) {
        List<String> named = words(parts[1].toLowerCase(Locale.ROOT));
        if (names.isEmpty()
            || named.containsAll(List.of("a", "b", "m", "n"))
            || (!named.isEmpty() && named.stream().allMatch(word -> word.matches("[xyz](/.*)?")))) {
          names.clear();
          names.addAll(named);
        }
      } else if (!words.isEmpty()) {
        double[] numbers =
            words.stream()
                .mapToDouble(
                    word ->
                        DecimalMark.POINT
                            .parse(word.replace(',', '.'))
                            .map(Complex::getReal)
                            .orElse(Double.POSITIVE_INFINITY))
                .toArray();
        boolean isCount = count < 0;
        if (numbers.length != (isCount ? 1 : names.size())
            || Arrays.stream(numbers).anyMatch(Double::isInfinite)
            || (isCount && !(numbers[0] >= 1))) {
          throw new BadInputException(
              "line " + lines.nextIndex(),
              "the unified data format has "
                  + (isCount
                      ? "the number of the " + what
                      : "a number for each of the columns " + names)
                  + " there",
              "Correct that line, or the count or the names above it.");
        } else if (isCount) {
          count = (int) numbers[0];
        } else {
          rows.add(numbers);
        }
      }
    }
    return rows;
  }

  private static List<String> words(String text) {
    return Pattern.compile("\\h+").splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }
}
