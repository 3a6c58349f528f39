package eit.lacuna.experiments.verification;

import eit.lacuna.formats.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The rows of {@code remeshing.csv}: how far each number moved when all meshes were made anew. */
public record Scatter(List<Map<String, String>> rows) {
  private static final double ROUNDING = 1e-8;

  /** The extremes over the other meshes. */
  public record Range(double smallest, double largest) {
    @Override
    public String toString() {
      return Table.number(smallest, 3) + " to " + Table.number(largest, 3);
    }
  }

  /** That of a number in a data file, whose rows count from 0; empty if it does not move. */
  public Optional<Range> range(String file, int row, String column) {
    return rows.stream()
        .filter(
            each ->
                file.equals(each.get("file"))
                    && column.equals(each.get("column"))
                    && number(each, "line") == row + 2)
        .filter(each -> number(each, "largest") - number(each, "smallest") > ROUNDING)
        .map(each -> new Range(number(each, "smallest"), number(each, "largest")))
        .findFirst();
  }

  private static double number(Map<String, String> row, String column) {
    return DataTable.number(row.getOrDefault(column, ""));
  }
}
