package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
    rows = results.rows.stream().filter(row -> row.has(metric)).toList();
  }

  /** A line for each point of the plot. */
  Table numbers() {
    List<String> keys = Stream.concat(results.series.stream(), results.axis.stream()).toList();
    var table =
        new Table(
            Stream.concat(
                    keys.stream(),
                    Stream.of("median", "lower_quartile", "upper_quartile", "cases", "failed"))
                .toList());
    Results.groups(rows, keys)
        .forEach(
            group ->
                table.add(
                    Results.cells(group.get(0), keys),
                    percentile(group, 50),
                    percentile(group, 25),
                    percentile(group, 75),
                    group.size(),
                    failed(group)));
    return table;
  }

  /** A row for each curve, and a column for each value on the axis. */
  PrintedTable printed() {
    List<List<Results.Row>> columns =
        Results.groups(rows, results.axis).stream()
            .filter(column -> results.axis.stream().allMatch(column.get(0).values()::has))
            .toList();
    // Rows compete if they differ only in their methods; in a study of one method, all do.
    List<String> setting =
        results.series.stream().anyMatch(Schema::isMethod)
            ? results.series.stream().filter(key -> !Schema.isMethod(key)).toList()
            : List.of();
    List<List<Results.Row>> curves = Results.groups(rows, results.series);
    boolean failures = failed(rows) > 0;
    List<String> heads =
        new ArrayList<>(
            columns.stream()
                .map(
                    column ->
                        results.axis.isEmpty()
                            ? (results.hasSeeds() ? "median (quartiles)" : "value")
                            : column.get(0).values().label(results.axis))
                .toList());
    heads.addAll(
        Stream.of("cases", "failed").limit(failures ? 2 : results.hasSeeds() ? 1 : 0).toList());
    List<List<PrintedTable.Cell>> lines = new ArrayList<>();
    for (List<Results.Row> curve : curves) {
      List<PrintedTable.Cell> line =
          new ArrayList<>(
              KeyWords.texts(results.series, Results.cells(curve.get(0), results.series)).stream()
                  .map(PrintedTable.Cell::of)
                  .toList());
      for (List<Results.Row> column : columns) {
        List<List<Results.Row>> rivals =
            curves.size() == 1
                ? columns
                : curves.stream()
                    .filter(
                        other ->
                            Results.cells(other.get(0), setting)
                                .equals(Results.cells(curve.get(0), setting)))
                    .map(other -> at(other, column))
                    .toList();
        line.add(cell(at(curve, column), rivals));
      }
      String counts =
          columns.stream()
              .map(column -> String.valueOf(at(curve, column).size()))
              .distinct()
              .collect(Collectors.joining(" or "));
      Stream.of(counts, failed(curve))
          .limit(heads.size() - columns.size())
          .map(PrintedTable.Cell::of)
          .forEach(line::add);
      lines.add(line);
    }
    String title = Character.toUpperCase(metric.words.charAt(0)) + metric.words.substring(1);
    return new PrintedTable(
        title,
        ((results.hasSeeds()
                    ? "Each entry is the median over the "
                        + results.population()
                        + ", with the quartiles in brackets."
                    : "")
                + (lines.stream().flatMap(List::stream).anyMatch(PrintedTable.Cell::best)
                    ? " The best of each comparison is bold."
                    : ""))
            .strip(),
        results.series.stream().map(KeyWords::nameOf).toList(),
        heads,
        lines);
  }

  /** A curve's cases in a column; all of them if its method has no such parameter. */
  private List<Results.Row> at(List<Results.Row> curve, List<Results.Row> column) {
    List<Object> place = Results.cells(column.get(0), results.axis);
    return curve.stream()
        .filter(
            row ->
                !results.axis.stream().allMatch(row.values()::has)
                    || Results.cells(row, results.axis).equals(place))
        .toList();
  }

  private PrintedTable.Cell cell(List<Results.Row> group, List<List<Results.Row>> rivals) {
    double median = percentile(group, 50);
    // Entries that print alike are equally good.
    ToDoubleFunction<Double> badness =
        value ->
            Double.isFinite(value)
                ? metric.badness(Double.parseDouble(Table.number(value, 3)))
                : Double.POSITIVE_INFINITY;
    boolean best =
        metric.best != Metric.Best.NONE
            && rivals.size() > 1
            && Double.isFinite(median)
            && rivals.stream()
                .noneMatch(
                    other ->
                        badness.applyAsDouble(percentile(other, 50))
                            < badness.applyAsDouble(median));
    return new PrintedTable.Cell(
        PrintedTable.figure(median),
        best,
        group.size() > 1
            ? " ("
                + PrintedTable.figure(percentile(group, 25))
                + ", "
                + PrintedTable.figure(percentile(group, 75))
                + ")"
            : "");
  }

  private double percentile(List<Results.Row> group, int percent) {
    return Results.percentile(group, metric.key(), percent);
  }

  private static long failed(List<Results.Row> group) {
    return group.stream().filter(row -> row.outcome().failure().isPresent()).count();
  }
}
