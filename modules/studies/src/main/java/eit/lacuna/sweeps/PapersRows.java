package eit.lacuna.sweeps;

import eit.lacuna.experiments.paper.Completion;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published;
import eit.lacuna.sweeps.PrintedTable.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The errors that the paper prints, as rows under those of a study on its phantom. */
final class PapersRows {
  private static final String LEGEND =
      " The rows called printed are the paper's, for its own geometry with no noise and adjacent pairs.";

  private PapersRows() {}

  /** The columns are the cases under the table's first heads. */
  static PrintedTable addedTo(PrintedTable table, List<List<Results.Row>> columns) {
    List<String> labels = table.labels().isEmpty() ? List.of("source") : table.labels();
    Map<String, List<Cell>> printed = new LinkedHashMap<>();
    for (int at = 0; at < columns.size(); at++) {
      for (Results.Row row : columns.get(at)) {
        for (Published.Cell cell : cellsFor(row.values())) {
          List<Cell> line =
              printed.computeIfAbsent(
                  name(cell, row.values().study),
                  unused ->
                      new ArrayList<>(
                          Collections.nCopies(labels.size() + table.heads().size(), Cell.of(""))));
          line.set(labels.size() + at, Cell.of(String.format(Locale.ROOT, "%.2f", cell.percent())));
        }
      }
    }
    if (printed.isEmpty()) {
      return table;
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (List<Cell> own : table.rows()) {
      rows.add(
          Stream.concat(
                  Stream.of(Cell.of("this study")).limit(labels.size() - table.labels().size()),
                  own.stream())
              .toList());
    }
    printed.forEach((name, line) -> line.set(labels.size() - 1, Cell.of(name)));
    rows.addAll(printed.values());
    return new PrintedTable(
        table.title(), (table.legend() + LEGEND).strip(), labels, table.heads(), rows);
  }

  /** The paper's method at the case's radius, and linear interpolation if the case has that. */
  private static List<Published.Cell> cellsFor(CaseValues values) {
    String shape = values.text("domain.shape", "disk");
    if (!values.text("phantom.preset", "").equals("paper") || !shape.matches("disk|table-2")) {
      return List.of();
    }
    boolean isLinear = values.text(Schema.INTERPOLATION, "").equals("linear");
    Completion row =
        isLinear ? Completion.LINEAR : Completion.geometric(values.number("bound.radius", 0.8));
    return (shape.equals("disk") ? PaperExample.planar() : PaperExample.solid())
        .printedCells().stream()
            .filter(
                cell ->
                    cell.completion().equals(row)
                        && cell.electrodes() == values.whole("electrodes.count", 0))
            .toList();
  }

  /** It leaves out what the columns say. */
  private static String name(Published.Cell cell, StudyFile study) {
    String axis = study.axis.orElse("");
    boolean needsCount =
        study.swept().contains("electrodes.count") && !axis.equals("electrodes.count");
    return "printed: "
        + (axis.equals("bound.radius") ? cell.completion().method() : cell.completion())
        + (needsCount ? ", m = " + cell.electrodes() : "");
  }
}
