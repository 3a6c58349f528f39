package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study's methods against each other, body by body, in each of its settings. */
final class Comparison {
  private static final List<Metric> COMPARED =
      List.of(Metric.ERROR_PERCENT, Metric.HIDDEN_ERROR_PERCENT, Metric.OVERLAP);

  /** With more methods, only the last is compared with each of the others. */
  private static final int MOST_FOR_ALL_PAIRS = 6;

  /** Two methods' cases in one setting. */
  private record Match(
      Metric metric, List<String> methods, List<Results.Row> first, List<Results.Row> second) {}

  final Table numbers;
  private final List<Match> matches = new ArrayList<>();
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
    heads.addAll(List.of("ratio", "ratio_low", "ratio_high", "bodies", "p", "verdict"));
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
            matches.add(new Match(metric, methods, all.get(first), all.get(second)));
          }
        }
      }
    }
    matches.forEach(this::add);
  }

  /** Empty if no methods are compared by this metric. */
  Optional<PrintedTable> printed(Metric metric) {
    List<List<PrintedTable.Cell>> rows = lines.get(metric);
    if (rows == null) {
      return Optional.empty();
    }
    return Optional.of(
        new PrintedTable(
            "Body by body: " + metric.words,
            "A method wins a body if it does better than the other. The ratio is the median of its value over the other's."
                + " Brackets hold exact intervals, which have a confidence of 95 % for all "
                + matches.size()
                + " comparison(s) together.",
            Stream.concat(settings.stream().map(KeyWords::nameOf), Stream.of("method", "against"))
                .toList(),
            List.of("wins in %", "ratio", "verdict"),
            rows));
  }

  /** The cases of one body are not independent, so each method's count as one: their median. */
  private void add(Match match) {
    String key = match.metric.key();
    Map<Object, List<Results.Row>> others =
        match.second.stream().collect(Collectors.groupingBy(row -> row.valueOf(seeds.get(0))));
    List<PairedDifference.Pair> bodies = new ArrayList<>();
    for (List<Results.Row> body : Results.groups(match.first, seeds.subList(0, 1))) {
      List<Results.Row> other = others.get(body.get(0).valueOf(seeds.get(0)));
      if (other != null) {
        bodies.add(
            new PairedDifference.Pair(
                Results.percentile(body, key, 50), Results.percentile(other, key, 50)));
      }
    }
    if (bodies.size() < 2) {
      return;
    }
    var result = PairedDifference.of(bodies, match.metric, matches.size());
    List<Object> setting = Results.cells(match.first.get(0), settings);
    List<String> names =
        Stream.of(match.first, match.second)
            .map(rows -> rows.get(0).values().label(match.methods))
            .toList();
    List<Double> wins = result.wins().cells();
    PairedDifference.Interval ratio = result.ratio();
    List<Object> test = List.of(bodies.size(), result.p(), result.verdict());
    numbers.add(
        key,
        setting,
        names,
        match.first.size(),
        wins,
        result.difference().cells(),
        ratio.cells(),
        test);
    List<String> texts = new ArrayList<>(KeyWords.texts(settings, setting));
    texts.addAll(names);
    texts.add("%s (%s, %s)".formatted(wins.stream().map(win -> Math.round(100 * win)).toArray()));
    texts.add(
        PrintedTable.figure(ratio.value()) + PrintedTable.interval(ratio.low(), ratio.high()));
    texts.add(result.verdict());
    lines
        .computeIfAbsent(match.metric, unused -> new ArrayList<>())
        .add(texts.stream().map(PrintedTable.Cell::of).toList());
  }
}
