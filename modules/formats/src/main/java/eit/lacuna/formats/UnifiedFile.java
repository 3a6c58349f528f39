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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

/**
 * The text of the unified data format of pyGIMLi and BERT: a count and a table of the electrodes'
 * coordinates, then a count and a table of the data. A comment above each table names its columns.
 * Columns beyond the names are ignored, and coordinates with no names are x, y and z.
 *
 * @param electrodes in order, in metres
 * @param names of the data's columns
 */
public record UnifiedFile(List<Point> electrodes, List<String> names, List<double[]> data) {
  /** Comments, and then the count of the electrodes. */
  private static final Pattern START =
      Pattern.compile("(?:\\h*(?:#.*)?\\R){0,50}\\h*(\\d{1,9})\\h*(?:#.*)?\\R");

  private static final Pattern AXIS = Pattern.compile("([xyz])(?:[/(\\[](\\w+)[)\\]]?)?");
  private static final Map<String, Double> UNITS_IN_A_METRE =
      Map.of("m", 1.0, "dm", 10.0, "cm", 100.0, "mm", 1000.0);
  private static final List<String> USUAL_AXES = List.of("x", "y", "z");
  private static final long LARGEST = 1 << 26;

  /** In this format rho is a resistance; in instruments' tables it is an apparent resistivity. */
  private static final String RHO = "^rho(?=$|[/(\\[][km]?ohms?[)\\]]?$)";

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
      Matcher count = START.matcher(CharBuffer.wrap(start, 0, length));
      if (!count.lookingAt()) {
        return Optional.empty();
      }
      List<String> lines = in.lines().toList();
      boolean isNamed = hasNames(lines, Integer.parseInt(count.group(1)));
      return isNamed ? Optional.of(parse(lines)) : Optional.empty();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** The one frame of an .ohm or a .dat file. */
  NumericArray frame(Notices notes) {
    int width = names.size();
    List<Integer> shape = List.of(data.size(), width);
    var table = NumericArray.rowMajor(shape, at -> data.get(at / width)[at % width], null);
    List<String> usual = names.stream().map(name -> name.replaceFirst(RHO, "r")).toList();
    return ElectrodeTable.unified(table.withHeader(usual, ""), electrodes.size(), notes);
  }

  /** Whether the axes are named after the first count, or the electrodes after the second. */
  private static boolean hasNames(List<String> lines, int electrodes) {
    int above = 0;
    for (String line : lines) {
      if (!line.strip().startsWith("#")) {
        above += line.isBlank() ? 0 : 1;
      } else if ((above == 1 && areAxes(namesIn(line)))
          || (above == electrodes + 2 && areOfData(namesIn(line)))) {
        return true;
      }
    }
    return false;
  }

  private static List<String> namesIn(String comment) {
    return words(comment.replace('#', ' ').toLowerCase(Locale.ROOT));
  }

  private static boolean areAxes(List<String> names) {
    return 2 * names.stream().filter(AXIS.asMatchPredicate()).count() >= Math.max(1, names.size())
        && AXIS.matcher(names.get(0)).matches();
  }

  private static boolean areOfData(List<String> names) {
    return ElectrodeTable.ELECTRODES.stream()
        .allMatch(pattern -> names.stream().anyMatch(name -> name.matches(pattern)));
  }

  private static UnifiedFile parse(List<String> text) {
    ListIterator<String> lines = text.listIterator();
    List<String> axes = new ArrayList<>(USUAL_AXES);
    List<double[]> places = table(lines, "electrodes", axes, UnifiedFile::areAxes);
    List<String> names = new ArrayList<>();
    List<double[]> data = table(lines, "data", names, UnifiedFile::areOfData);
    return new UnifiedFile(places.stream().map(row -> pointOf(row, axes)).toList(), names, data);
  }

  private static Point pointOf(double[] row, List<String> axes) {
    double[] metres = new double[3];
    for (int column = 0; column < row.length; column++) {
      Matcher axis = AXIS.matcher(axes.get(column));
      if (axis.matches()) {
        Double units = UNITS_IN_A_METRE.get(Objects.requireNonNullElse(axis.group(2), "m"));
        if (units == null) {
          throw new BadInputException(
              "the coordinate " + axis.group(),
              "its unit is not known",
              "Give it in m, dm, cm or mm.");
        }
        metres[USUAL_AXES.indexOf(axis.group(1))] = row[column] / units;
      }
    }
    return new Point(metres[0], metres[1], metres[2]);
  }

  /** Reads a count and so many rows, and fills in the names of their columns. */
  private static List<double[]> table(
      ListIterator<String> lines,
      String what,
      List<String> names,
      Predicate<List<String>> areNames) {
    List<double[]> rows = new ArrayList<>();
    for (int count = -1; rows.size() != count; ) {
      if (!lines.hasNext()) {
        throw Damage.of(
            "the unified data file", "it ends after " + rows.size() + " of its " + what);
      }
      String line = lines.next();
      List<String> words = words(line.split("#", 2)[0]);
      double[] numbers = words.stream().mapToDouble(UnifiedFile::numberOf).toArray();
      if (words.isEmpty()) {
        if (count > 0 && rows.isEmpty() && areNames.test(namesIn(line))) {
          names.clear();
          names.addAll(namesIn(line));
        }
      } else if (count < 0) {
        count = (int) numbers[0];
        require(
            numbers.length == 1 && count >= 1 && Double.isFinite(numbers[0]),
            lines,
            "the number of the " + what);
      } else {
        require(!names.isEmpty(), lines, "names such as #a b m n r above the data");
        double[] row = Arrays.copyOf(numbers, Math.min(numbers.length, names.size()));
        // A flat body needs no z.
        boolean isWhole = row.length >= (names.equals(USUAL_AXES) ? 2 : names.size());
        require(
            isWhole && Arrays.stream(row).noneMatch(Double::isInfinite),
            lines,
            "a number for each of the columns " + names);
        rows.add(row);
      }
    }
    return rows;
  }

  private static void require(boolean holds, ListIterator<String> lines, String expected) {
    if (!holds) {
      throw new BadInputException(
          "line " + lines.nextIndex(),
          "the unified data format has " + expected + " there",
          "Correct that line, or the count or the names above it.");
    }
  }

  /** Infinite for a word that is none. */
  private static double numberOf(String word) {
    Optional<Complex> number = DecimalMark.POINT.parse(word.replace(',', '.'));
    return number.map(Complex::getReal).orElse(Double.POSITIVE_INFINITY);
  }

  private static List<String> words(String text) {
    return Pattern.compile("\\h+").splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }
}
