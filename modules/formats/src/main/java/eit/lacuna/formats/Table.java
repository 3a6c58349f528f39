package eit.lacuna.formats;

import eit.lacuna.support.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Rows under named columns, for CSV and Markdown.
 *
 * <p>A cell is a number or else text, and text stays text in every format. NaN is an empty cell.
 */
public final class Table {
  private static final int CSV_DIGITS = 7;
  private static final int PRINT_DIGITS = 3;

  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  /** An empty table. */
  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  /** An empty table. */
  public Table(String... columns) {
    this(List.of(columns));
  }

  /** Appends a row; a collection among the cells stands for its elements. */
  public void add(Object... cells) {
    List<Object> row = new ArrayList<>(columns.size());
    for (Object cell : cells) {
      if (cell instanceof Collection<?> many) {
        row.addAll(many);
      } else {
        row.add(cell);
      }
    }
    if (row.size() != columns.size()) {
      throw new IllegalArgumentException(row + " does not fit the columns " + columns);
    }
    rows.add(row);
  }

  /** The same rows under other names, such as words for readers in place of keys for programs. */
  public Table titled(String... names) {
    var table = new Table(names);
    rows.forEach(table::add);
    return table;
  }

  /** The number of rows below the header. */
  public int size() {
    return rows.size();
  }

  /**
   * CSV with a header and seven significant digits; text that looks like a formula gets a quote.
   */
  public String toCsv() {
    return lines(CSV_DIGITS, Table::defuse)
        .map(cells -> CSVFormat.DEFAULT.format(cells.toArray()) + "\n")
        .collect(Collectors.joining());
  }

  /** A Markdown table with three significant digits. */
  public String toMarkdown() {
    List<String> lines =
        lines(PRINT_DIGITS, Markup::markdown)
            .map(cells -> "| " + String.join(" | ", cells) + " |\n")
            .collect(Collectors.toCollection(ArrayList::new));
    lines.add(1, alignments() + "|\n");
    return String.join("", lines);
  }

  /** A number rounded to so many significant digits, the same in every locale and Java version. */
  public static String number(double value, int digits) {
    return Wording.number(value, digits);
  }

  private Stream<List<String>> lines(int digits, UnaryOperator<String> escape) {
    return Stream.<List<?>>concat(Stream.of(columns), rows.stream())
        .map(row -> row.stream().map(cell -> format(cell, digits, escape)).toList());
  }

  private static String format(Object cell, int digits, UnaryOperator<String> escape) {
    if (cell instanceof Double value) {
      return number(value, digits);
    }
    return cell instanceof Number ? cell.toString() : escape.apply(cell.toString());
  }

  private String alignments() {
    return IntStream.range(0, columns.size())
        .mapToObj(
            c -> rows.stream().allMatch(row -> row.get(c) instanceof Number) ? "|--:" : "|---")
        .collect(Collectors.joining());
  }

  static String defuse(String text) {
    return text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
  }
}
