package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A study's methods against each other, case by case, in each of its settings. */
final class Comparison {
  private static final List<Metric> COMPARED =
      List.of(Metric.ERROR_PERCENT, Metric.HIDDEN_ERROR_PERCENT, Metric.OVERLAP);

  /** With more methods, only the last is compared with each of the others. */
  private static final int MOST_FOR_ALL_PAIRS = 6;

  private record Line(
      Metric metric, List<Object> setting, String first, String second, PairedDifference result) {}

  private final List<String> settings;
  private final List<String> seeds;
  private final List<Line> lines = new ArrayList<>();

  Comparison(Results results) {
    List<String> swept = results.study.swept();
    seeds = swept.stream().filter(Schema::isSeed).toList();
    settings = results.study.sweptData().stream().filter(key -> !Schema.isSeed(key)).toList();
    for (Metric metric : seeds.isEmpty() ? List.<Metric>of() : COMPARED) {
      // A matrix's error is the same whatever images it.
      List<String> methods =
          swept.stream()
              .filter(Schema::isMethod)
              .filter(key -> metric == Metric.OVERLAP || !key.equals(Schema.RECONSTRUCTION))
              .toList();
      for (List<Results.Row> setting : Results.groups(results.having(metric), settings)) {
        List<List<Results.Row>> all = Results.groups(setting, methods);
        int from = all.size() > MOST_FOR_ALL_PAIRS ? all.size() - 1 : 1;
        for (int first = from; first < all.size(); first++) {
          for (int second = 0; second < first; second++) {
            add(metric, methods, all.get(first), all.get(second));
          }
        }
      }
    }
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  Table numbers() {
    List<String> heads = new ArrayList<>(List.of("metric"));
    heads.addAll(settings);
    heads.addAll(List.of("method", "against", "cases", "wins", "wins_low", "wins_high"));
    heads.addAll(List.of("median_difference", "difference_low", "difference_high"));
    var table = new Table(heads);
    for (Line line : lines) {
      PairedDifference result = line.result();
      table.add(
          line.metric().key(),
          line.setting(),
          line.first(),
          line.second(),
          result.cases(),
          result.wins(),
          result.winsLow(),
          result.winsHigh(),
          result.median(),
          result.low(),
          result.high());
    }
    return table;
  }

  /** Empty if no methods are compared by this metric. */
  Optional<PrintedTable> printed(Metric metric) {
    List<List<PrintedTable.Cell>> rows =
        lines.stream().filter(line -> line.metric() == metric).map(this::cells).toList();
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new PrintedTable(
            "Case by case: " + metric.words,
            "A method wins a case if it does better than the other. Brackets hold 95 % intervals.",
            Stream.concat(settings.stream().map(KeyWords::nameOf), Stream.of("method", "against"))
                .toList(),
            List.of("wins in %", "median difference"),
            rows));
  }

  private List<PrintedTable.Cell> cells(Line line) {
    PairedDifference result = line.result();
    List<String> texts = new ArrayList<>(KeyWords.texts(settings, line.setting()));
    texts.add(line.first());
    texts.add(line.second());
    texts.add(
        "%s (%s, %s)"
            .formatted(
                Math.round(100 * result.wins()),
                Math.round(100 * result.winsLow()),
                Math.round(100 * result.winsHigh())));
    texts.add(
        PrintedTable.figure(result.median()) + PrintedTable.interval(result.low(), result.high()));
    return texts.stream().map(PrintedTable.Cell::of).toList();
  }

  private void add(
      Metric metric, List<String> methods, List<Results.Row> first, List<Results.Row> second) {
    Map<Integer, Results.Row> others = new HashMap<>();
    second.forEach(row -> others.put(row.values().dataset, row));
    List<PairedDifference.Pair> pairs = new ArrayList<>();
    for (Results.Row row : first) {
      Results.Row other = others.remove(row.values().dataset);
      if (other != null) {
        pairs.add(
            new PairedDifference.Pair(
                row.valueOf(seeds.get(0)), row.get(metric.key()), other.get(metric.key())));
      }
    }
    if (pairs.size() > 1) {
      lines.add(
          new Line(
              metric,
              Results.cells(first.get(0), settings),
              first.get(0).values().label(methods),
              second.get(0).values().label(methods),
              PairedDifference.of(pairs, metric)));
    }
  }
}
