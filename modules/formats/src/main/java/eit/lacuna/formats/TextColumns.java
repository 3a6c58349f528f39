package eit.lacuna.formats;

import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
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
  static NumericArray combined(NumericArray table, Notices notes) {
    int width = table.shape().get(1);
    if (width > 3 || table.shape().get(0) < FileLimits.FEWEST_LISTED) {
      return table;
    }
    int rows = declaredRows(table, notes);
    var header = ColumnNames.of(table);
    List<IntToDoubleFunction> parts =
        new ArrayList<>(
            IntStream.range(0, width).mapToObj(column -> header.values(table, column)).toList());
    boolean polar = POLAR.matcher(table.heading()).find();
    boolean named = polar || PARTS.matcher(table.heading()).find();
    // An imaginary part, or a phase, may be steady too.
    IntPredicate isSteady =
        column -> ColumnNames.isCurrent(parts.get(column), parts.get(column == 0 ? 1 : 0), rows);
    OptionalInt place =
        width == 1 || (width == 2 && named)
            ? OptionalInt.empty()
            : IntStream.concat(
                    header.current().stream(), IntStream.of(width - 1, 0).filter(isSteady))
                .findFirst();
    IntToDoubleFunction current = place.isPresent() ? parts.remove(place.getAsInt()) : row -> 1;
    boolean complex = parts.size() > 1 && (place.isPresent() || named);
    if (table.isComplex() || !(complex || place.isPresent())) {
      return NumericArray.rowMajor(
              List.of(rows, width), table::real, table.isComplex() ? table::imaginary : null)
          .describedAs(table);
    }
    notes.add(
        FileNotes.COLUMNS_ARE_PARTS.of(
            (!complex
                    ? "the voltage"
                    : polar ? "the magnitude and the phase" : "the real and the imaginary part")
                + (place.isPresent()
                    ? ", and the current that they are divided by"
                    : parts.size() > 2 ? ", and one that is left out" : "")));
    IntToDoubleFunction first = parts.get(0);
    IntToDoubleFunction second = parts.get(parts.size() > 1 ? 1 : 0);
    boolean degrees =
        IntStream.range(0, rows)
                .anyMatch(row -> Math.abs(second.applyAsDouble(row)) > 2.01 * Math.PI)
            || table.heading().matches("(?is).*(deg|°).*");
    IntToDoubleFunction angle =
        row -> degrees ? Math.toRadians(second.applyAsDouble(row)) : second.applyAsDouble(row);
    IntToDoubleFunction real =
        row ->
            first.applyAsDouble(row)
                * (complex && polar ? Math.cos(angle.applyAsDouble(row)) : 1)
                / current.applyAsDouble(row);
    IntToDoubleFunction imaginary =
        row ->
            (polar
                    ? first.applyAsDouble(row) * Math.sin(angle.applyAsDouble(row))
                    : second.applyAsDouble(row))
                / current.applyAsDouble(row);
    return NumericArray.rowMajor(List.of(rows, 1), real, complex ? imaginary : null);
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
