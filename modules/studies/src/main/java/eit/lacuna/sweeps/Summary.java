package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One metric over a study's seeds: its median, its quartiles and the number of cases. */
final class Summary {
  private final Results results;
  private final Metric metric;
  private final List<Results.Row> rows;

  Summary(Results results, Metric metric) {
    this.results = results;
    this.metric = metric;
    rows = results.having(metric);
  }

  /** A line for each point of the plot. */
  Table numbers() {
    List<String> keys = Stream.concat(results.series.stream(), results.axis.stream()).toList();
    Stream<String> figures =
        Stream.of("median", "lower_quartile", "upper_quartile", "cases", "failed");
    var table = new Table(Stream.concat(keys.stream(), figures).toList());
    for (List<Results.Row> group : Results.groups(rows, keys)) {
      List<Double> ranks = Stream.of(50, 25, 75).map(rank -> percentile(group, rank)).toList();
      table.add(Results.cells(group.get(0), keys), ranks, group.size(), failed(group));
    }
    return table;
  }

  /**
   * A row for each curve, and a column for each value on the axis.
   *
   * @param compact whether it has the medians alone, for a manuscript
   */
  PrintedTable printed(boolean compact) {
    List<List<Results.Row>> columns = results.columns(rows);
    // Rows compete if they differ only in their methods; in a study of one method, all do.
    List<String> setting =
        results.series.stream().anyMatch(Schema::isMethod)
            ? results.series.stream().filter(key -> !Schema.isMethod(key)).toList()
            : List.of();
    List<List<Results.Row>> curves = Results.groups(rows, results.series);
    boolean failures = failed(rows) > 0;
    boolean counted = !compact && (failures || results.hasSeeds());
    String single = !results.hasSeeds() ? "value" : compact ? "median" : "median (quartiles)";
    List<String> heads = new ArrayList<>();
    for (List<Results.Row> column : columns) {
      String head = results.axis.isEmpty() ? single : column.get(0).values().label(results.axis);
      heads.add(compact && !heads.isEmpty() ? head.replaceFirst(".* = ", "") : head);
    }
    if (counted) {
      heads.add("cases");
    }
    if (failures) {
      heads.add("failed");
    }
    List<List<PrintedTable.Cell>> lines = new ArrayList<>();
    for (List<Results.Row> curve : curves) {
      List<PrintedTable.Cell> line = new ArrayList<>();
      KeyWords.texts(results.series, Results.cells(curve.get(0), results.series))
          .forEach(text -> line.add(PrintedTable.Cell.of(text)));
      List<Object> own = Results.cells(curve.get(0), setting);
      List<List<Results.Row>> alike =
          curves.stream()
              .filter(other -> Results.cells(other.get(0), setting).equals(own))
              .toList();
      for (List<Results.Row> column : columns) {
        List<List<Results.Row>> rivals =
            curves.size() == 1
                ? columns
                : alike.stream().map(other -> results.at(other, column)).toList();
        line.add(cell(results.at(curve, column), rivals, compact));
      }
      if (counted) {
        line.add(PrintedTable.Cell.of(counts(List.of(curve), columns)));
      }
      if (failures) {
        line.add(PrintedTable.Cell.of(failed(curve)));
      }
      lines.add(line);
    }
    String title = Character.toUpperCase(metric.words.charAt(0)) + metric.words.substring(1);
    List<String> legend = new ArrayList<>();
    if (results.hasSeeds()) {
      legend.add(
          "Each entry is the median over "
              + (compact ? counts(curves, columns) : "the")
              + " "
              + results.population()
              + (compact ? "." : ", with the quartiles in brackets."));
    }
    if (lines.stream().flatMap(List::stream).anyMatch(PrintedTable.Cell::best)) {
      legend.add("The best of each comparison is bold.");
    }
    List<String> labels = results.series.stream().map(KeyWords::nameOf).toList();
    var table = new PrintedTable(title, String.join(" ", legend), labels, heads, lines);
    return metric == Metric.ERROR_PERCENT ? PapersRows.addedTo(table, columns) : table;
  }

  /** How many cases the cells of some curves have. */
  private String counts(List<List<Results.Row>> curves, List<List<Results.Row>> columns) {
    return curves.stream()
        .flatMap(curve -> columns.stream().map(column -> results.at(curve, column).size()))
        .distinct()
        .map(String::valueOf)
        .collect(Collectors.joining(" or "));
  }

  private PrintedTable.Cell cell(
      List<Results.Row> group, List<List<Results.Row>> rivals, boolean compact) {
    double median = percentile(group, 50);
    boolean best =
        metric.best != Metric.Best.NONE
            && rivals.size() > 1
            && Double.isFinite(median)
            && rivals.stream().noneMatch(other -> badness(percentile(other, 50)) < badness(median));
    String quartiles =
        group.size() > 1 && !compact
            ? PrintedTable.interval(percentile(group, 25), percentile(group, 75))
            : "";
    return new PrintedTable.Cell(PrintedTable.figure(median), best, quartiles);
  }

  /** Entries that print alike are equally good. */
  private double badness(double value) {
    return Double.isFinite(value)
        ? metric.badness(Double.parseDouble(Table.number(value, 3)))
        : Double.POSITIVE_INFINITY;
  }

  private double percentile(List<Results.Row> group, int percent) {
    return Results.percentile(group, metric.key(), percent);
  }

  private static long failed(List<Results.Row> group) {
    return group.stream().filter(row -> row.outcome().failed()).count();
  }
}
