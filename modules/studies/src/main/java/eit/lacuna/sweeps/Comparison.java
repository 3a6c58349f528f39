package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.EnumMap;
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

  final Table numbers;
  private final List<String> settings;
  private final List<String> seeds;
  private final Map<Metric, List<List<PrintedTable.Cell>>> lines = new EnumMap<>(Metric.class);

  Comparison(Results results) {
    List<String> swept = results.study.swept();
    seeds = swept.stream().filter(Schema::isSeed).toList();
    settings = results.study.sweptData().stream().filter(key -> !Schema.isSeed(key)).toList();
    List<String> heads = new ArrayList<>(List.of("metric"));
    heads.addAll(settings);
    heads.addAll(List.of("method", "against", "cases", "wins", "wins_low", "wins_high"));
    heads.addAll(List.of("median_difference", "difference_low", "difference_high"));
    numbers = new Table(heads);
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

  /** Empty if no methods are compared by this metric. */
  Optional<PrintedTable> printed(Metric metric) {
    List<List<PrintedTable.Cell>> rows = lines.get(metric);
    if (rows == null) {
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
    if (pairs.size() < 2) {
      return;
    }
    var result = PairedDifference.of(pairs, metric);
    List<Object> setting = Results.cells(first.get(0), settings);
    List<String> names =
        List.of(first.get(0).values().label(methods), second.get(0).values().label(methods));
    List<Double> wins = List.of(result.wins(), result.winsLow(), result.winsHigh());
    List<Double> difference = List.of(result.median(), result.low(), result.high());
    numbers.add(metric.key(), setting, names, result.cases(), wins, difference);
    List<String> texts = new ArrayList<>(KeyWords.texts(settings, setting));
    texts.addAll(names);
    texts.add("%s (%s, %s)".formatted(wins.stream().map(win -> Math.round(100 * win)).toArray()));
    texts.add(
        PrintedTable.figure(result.median()) + PrintedTable.interval(result.low(), result.high()));
    lines
        .computeIfAbsent(metric, unused -> new ArrayList<>())
        .add(texts.stream().map(PrintedTable.Cell::of).toList());
  }
}
