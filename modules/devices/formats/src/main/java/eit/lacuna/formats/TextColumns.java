package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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

  /** The table itself, unless its header or a steady last column shows it to be such a one. */
  static NumericArray combined(NumericArray table, Notices notes) {
    int width = table.shape().get(1);
    if (width > 3 || table.shape().get(0) < FileLimits.FEWEST_LISTED) {
      return table;
    }
    int rows = declaredRows(table, notes);
    Matrix.Entries cell = (row, column) -> table.real(row * width + column);
    DoubleSummaryStatistics last =
        IntStream.range(0, rows).mapToDouble(row -> cell.at(row, width - 1)).summaryStatistics();
    DoubleSummaryStatistics first =
        IntStream.range(0, rows).mapToDouble(row -> cell.at(row, 0)).summaryStatistics();
    boolean current = width > 1 && isSteady(last) && !isSteady(first);
    int parts = width - (current ? 1 : 0);
    boolean polar = POLAR.matcher(table.heading()).find();
    boolean complex = parts == 2 && (current || polar || PARTS.matcher(table.heading()).find());
    if (table.isComplex() || !(complex || current)) {
      return NumericArray.rowMajor(
              List.of(rows, width), table::real, table.isComplex() ? table::imaginary : null)
          .describedAs(table);
    }
    notes.add(
        FileNotes.COLUMNS_ARE_PARTS.of(
            (!complex
                    ? "the voltage"
                    : polar ? "the magnitude and the phase" : "the real and the imaginary part")
                + (current ? ", and then the current" : "")));
    IntToDoubleFunction share = row -> current ? last.getAverage() / cell.at(row, width - 1) : 1;
    boolean degrees =
        IntStream.range(0, rows).anyMatch(row -> Math.abs(cell.at(row, 1)) > 2.01 * Math.PI)
            || table.heading().matches("(?is).*(deg|°).*");
    IntToDoubleFunction angle = row -> degrees ? Math.toRadians(cell.at(row, 1)) : cell.at(row, 1);
    IntToDoubleFunction real =
        row ->
            share.applyAsDouble(row)
                * cell.at(row, 0)
                * (complex && polar ? Math.cos(angle.applyAsDouble(row)) : 1);
    IntToDoubleFunction imaginary =
        row ->
            share.applyAsDouble(row)
                * (polar ? cell.at(row, 0) * Math.sin(angle.applyAsDouble(row)) : cell.at(row, 1));
    return NumericArray.rowMajor(List.of(rows, 1), real, complex ? imaginary : null);
  }

  private static boolean isSteady(DoubleSummaryStatistics column) {
    return column.getMin() > 0
        && column.getMax() - column.getMin() < FileLimits.STEADY * column.getMin();
  }

  /** A few rows beyond the header's count are left out. */
  private static int declaredRows(NumericArray table, Notices notes) {
    int rows = table.shape().get(0);
    int declared =
        COUNT
            .matcher(table.heading())
            .results()
            .mapToInt(count -> Integer.parseInt(count.group(1)))
            .findFirst()
            .orElse(rows);
    if (declared < rows && rows - declared <= FileLimits.MOST_UNDECLARED) {
      notes.add(FileNotes.DECLARED_COUNT.of(declared));
      return declared;
    }
    return rows;
  }
}
