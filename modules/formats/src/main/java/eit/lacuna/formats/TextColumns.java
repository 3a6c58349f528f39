package eit.lacuna.formats;

import eit.lacuna.support.Notices;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Makes one list of values from a text table that has a row for each value and a column for each
 * part.
 */
final class TextColumns {

  private static final Pattern PARTS =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:[uvz]_?)?(?:real|re|r)(?!\\p{L}).{1,24}?(?<!\\p{L})(?:[uvz]_?i|(?:[uvz]_?)?im(?:ag(?:inary)?)?)(?!\\p{L})");

  private static final Pattern POLAR =
      Pattern.compile(
          "(?i)(?<!\\p{L})(?:magnitude|mag|abs|amplitude)(?!\\p{L}).{1,24}?(?<!\\p{L})(?:phase|angle|phi)(?!\\p{L})");

  private static final Pattern COUNT =
      Pattern.compile("(?im)^\\W*(?:length|count|size|values|measurements)\\W{1,6}(\\d{1,9})\\W*$");

  private TextColumns() {}

  /** The table itself, unless its header or a column of currents shows it to be such a one. */
  static NumericArray combined(NumericArray whole, Notices notes) {
    int width = whole.shape().get(1);
    if (width > 3 || whole.shape().get(0) < FileLimits.FEWEST_LISTED) {
      return whole;
    }
    int rows = declaredRows(whole, notes);
    NumericArray table = whole.view(List.of(rows, width), i -> i);
    if (width == 1 || table.isComplex()) {
      return table;
    }
    var header = ColumnNames.of(table);
    List<double[]> parts = header.values(table, IntStream.range(0, width));
    boolean polar = POLAR.matcher(table.heading()).find();
    boolean named = polar || PARTS.matcher(table.heading()).find();
    // An imaginary part, or a phase, may be steady too.
    int place = width == 2 && named ? -1 : header.current().orElse(ColumnNames.currentAmong(parts));
    if (place < 0 && !named) {
      return table;
    }
    double[] current = place < 0 ? new double[0] : parts.remove(place);
    String values =
        parts.size() == 1
            ? "the voltage"
            : polar ? "the magnitude and the phase" : "the real and the imaginary part";
    String unused = parts.size() > 2 ? ", and one that is left out" : "";
    notes.add(
        FileNotes.COLUMNS_ARE_PARTS.of(
            values + (place < 0 ? unused : ", and the current that they are divided by")));
    if (polar && parts.size() > 1) {
      toCartesian(parts.get(0), parts.get(1), table.heading());
    }
    IntFunction<IntToDoubleFunction> part =
        i -> row -> parts.get(i)[row] / (place < 0 ? 1 : current[row]);
    return NumericArray.rowMajor(
        List.of(rows, 1), part.apply(0), parts.size() > 1 ? part.apply(1) : null);
  }

  private static void toCartesian(double[] sizes, double[] phases, String heading) {
    boolean degrees =
        Arrays.stream(phases).anyMatch(phase -> Math.abs(phase) > 2.01 * Math.PI)
            || heading.matches("(?is).*(deg|°).*");
    for (int row = 0; row < sizes.length; row++) {
      double angle = degrees ? Math.toRadians(phases[row]) : phases[row];
      phases[row] = sizes[row] * Math.sin(angle);
      sizes[row] *= Math.cos(angle);
    }
  }

  /** A few rows beyond the header's count are left out. */
  private static int declaredRows(NumericArray table, Notices notes) {
    int rows = table.shape().get(0);
    Matcher count = COUNT.matcher(table.heading());
    int declared = count.find() ? Integer.parseInt(count.group(1)) : rows;
    if (declared < rows && rows - declared <= FileLimits.MOST_UNDECLARED) {
      notes.add(FileNotes.DECLARED_COUNT.of(declared));
      return declared;
    }
    return rows;
  }
}
