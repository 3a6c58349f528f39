package eit.lacuna.experiments.verification;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A report's data file as it is read back: named columns of text. */
public record DataTable(List<String> columns, List<List<String>> rows) {
  public static DataTable parse(String csv) {
    try {
      return read(new StringReader(csv));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static DataTable read(Reader csv) throws IOException {
    try (CSVParser parser = CSVFormat.DEFAULT.parse(csv)) {
      List<List<String>> lines = parser.stream().map(record -> record.toList()).toList();
      return lines.isEmpty()
          ? new DataTable(List.of(), lines)
          : new DataTable(lines.get(0), lines.subList(1, lines.size()));
    }
  }

  /** NaN for text and for an empty cell. */
  public static double number(String cell) {
    return cell.matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(cell) : Double.NaN;
  }

  boolean hasShapeOf(DataTable other) {
    return columns.equals(other.columns)
        && rows.size() == other.rows.size()
        && rows.stream().allMatch(row -> row.size() == columns.size());
  }

  String cell(int row, int column) {
    return rows.get(row).get(column);
  }

  /** A column, with NaN for text. */
  public double[] numbers(int column) {
    return rows.stream().mapToDouble(row -> number(row.get(column))).toArray();
  }

  /** A row's cells by the names of their columns. */
  public Map<String, String> named(int row) {
    return IntStream.range(0, columns.size())
        .boxed()
        .collect(
            Collectors.toMap(columns::get, column -> cell(row, column), (first, second) -> first));
  }

  public List<Map<String, String>> named() {
    return IntStream.range(0, rows.size()).mapToObj(this::named).toList();
  }
}
