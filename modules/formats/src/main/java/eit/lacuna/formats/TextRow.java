package eit.lacuna.formats;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** One line of a text file, as cells and their values; a cell that is no number has none. */
record TextRow(int line, List<String> cells, List<Optional<Complex>> values) {
  static TextRow of(int line, String text, TextDialect dialect) {
    List<String> cells = dialect.cells(text);
    return new TextRow(line, cells, cells.stream().map(dialect.mark()::parse).toList());
  }

  int width() {
    return cells.size();
  }

  boolean isEmpty() {
    return cells.stream().allMatch(String::isEmpty);
  }

  /** The number of cells before any remarks at the end of the row. */
  int end() {
    int end = width();
    while (end > 0 && values.get(end - 1).isEmpty()) {
      end--;
    }
    return end;
  }

  /** The number of cells up to the last one that is text, among so many. */
  int labelsBefore(int end) {
    return values.subList(0, Math.min(end, width())).lastIndexOf(Optional.<Complex>empty()) + 1;
  }

  long numbersFrom(int column) {
    return values.stream().skip(column).filter(value -> !value.orElse(Complex.NaN).isNaN()).count();
  }

  long textsFrom(int column) {
    return values.stream().skip(column).filter(Optional::isEmpty).count();
  }

  /** Whether the row numbers the columns from 0 or 1, as pandas and spreadsheets do. */
  boolean numbersTheColumns() {
    List<String> numbers =
        cells.stream().dropWhile(c -> !c.matches("\\d+")).takeWhile(c -> !c.isEmpty()).toList();
    int first = numbers.indexOf("0") == 0 ? 0 : 1;
    return width() >= 2
        && numbers.size() >= Math.max(1, width() - 3)
        && numbersFrom(0) == numbers.size()
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals("" + (first + i)));
  }
}
