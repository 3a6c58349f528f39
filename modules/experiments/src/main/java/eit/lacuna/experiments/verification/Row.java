package eit.lacuna.experiments.verification;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * A row of a report's data file, as it is read back.
 *
 * @param line its place in the file, whose header is line 1
 * @param cells by the names of their columns, in order
 */
public record Row(int line, Map<String, String> cells) {
  /** The rows of a CSV text with a header. */
  public static List<Row> parse(String csv) {
    try (CSVParser parser = CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
      return parser.stream()
          .map(row -> new Row((int) row.getRecordNumber() + 1, row.toMap()))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A cell; empty if there is no such column. */
  public String text(String column) {
    return cells.getOrDefault(column, "");
  }

  /** NaN for text and for an empty cell. */
  public double number(String column) {
    String cell = text(column);
    return cell.matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d+)?") ? Double.parseDouble(cell) : Double.NaN;
  }

  /** The cells that say which row it is. */
  public String label() {
    return Stream.of("claim", "method", "radius", "electrodes", "noise", "data", "entry", "pixels")
        .filter(name -> !text(name).isEmpty())
        .map(name -> (Double.isNaN(number(name)) ? "" : name + " ") + text(name))
        .collect(Collectors.joining(", "));
  }
}
