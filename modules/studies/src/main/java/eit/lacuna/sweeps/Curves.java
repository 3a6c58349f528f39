package eit.lacuna.sweeps;

import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A metric's medians and quartiles, on panels as wide as a journal's column. */
final class Curves {
  private static final int MOST_CURVES = 6;
  private static final int MOST_PANELS = 12;
  private static final int HEIGHT = 300;

  private final Results results;
  private final Metric metric;
  private final List<Results.Row> rows;

  Curves(Results results, Metric metric) {
    this.results = results;
    this.metric = metric;
    rows = results.having(metric);
  }

  /** The curves are spread over panels, so that each stays legible. */
  Figure figure() {
    List<String> series = results.series;
    int split = 0;
    while (split < series.size() - 1
        && Results.groups(rows, series.subList(split, series.size())).size() > MOST_CURVES) {
      split++;
    }
    List<String> byPanel = series.subList(0, split);
    List<String> byCurve = series.subList(split, series.size());
    List<LinePlot> panels =
        Results.groups(rows, byPanel).stream()
            .limit(MOST_PANELS)
            .map(group -> panel(group, byPanel, byCurve))
            .map(
                plot ->
                    spansDecades(rows.stream().map(row -> row.get(metric.key())), 20)
                        ? plot.logarithmicY()
                        : plot)
            .toList();
    return new Figure(panels, panels.size() > 3 ? 2 : 1, Figure.COLUMN, HEIGHT).withOneLegend();
  }

  private LinePlot panel(List<Results.Row> shown, List<String> byPanel, List<String> byCurve) {
    Optional<String> axis = results.study.axis;
    String title = shown.get(0).values().label(byPanel);
    List<List<Results.Row>> curves = Results.groups(shown, byCurve);
    if (axis.isEmpty() && results.study.sets("recording.") && results.hasSeeds()) {
      return targets(title, curves, byCurve);
    }
    String across = String.join(", ", byCurve.stream().map(KeyWords::nameOf).toList());
    var plot = new LinePlot(title, axis.map(KeyWords::withUnit).orElse(across), metric.words);
    List<List<Results.Row>> columns = results.columns(rows);
    List<Double> places = new ArrayList<>();
    for (List<Results.Row> curve : curves) {
      List<LinePlot.Range> points = new ArrayList<>();
      for (List<Results.Row> column : columns) {
        double x =
            axis.map(key -> KeyWords.inUnit(key, column.get(0).values().number(key)))
                .orElse(places.size() + 1.0);
        List<Results.Row> group = results.at(curve, column);
        Function<Integer, Double> at = percent -> Results.percentile(group, metric.key(), percent);
        if (!group.isEmpty()) {
          points.add(new LinePlot.Range(x, at.apply(25), at.apply(50), at.apply(75)));
          places.add(x);
        }
      }
      points.sort(Comparator.comparingDouble(LinePlot.Range::x));
      String single = results.hasSeeds() ? "median and quartiles" : metric.words;
      plot.add(byCurve.isEmpty() ? single : curve.get(0).values().label(byCurve), points);
    }
    if (axis.isEmpty()) {
      return plot.naming(curves.stream().map(curve -> nameOf(curve.get(0), byCurve)).toList());
    }
    return spansDecades(places.stream(), 100) ? plot.logarithmicX() : plot;
  }

  /** A point for each recorded target under each method. */
  private LinePlot targets(String title, List<List<Results.Row>> curves, List<String> byCurve) {
    List<String> keys = results.study.swept().stream().filter(Schema::isSeed).toList();
    Map<String, Integer> places = new LinkedHashMap<>();
    rows.forEach(row -> places.putIfAbsent(nameOf(row, keys), places.size() + 1));
    var plot =
        new LinePlot(
            title, String.join(", ", keys.stream().map(KeyWords::nameOf).toList()), metric.words);
    for (List<Results.Row> curve : curves) {
      plot.add(
          byCurve.isEmpty() ? metric.words : curve.get(0).values().label(byCurve),
          LinePlot.Style.POINTS,
          curve,
          row -> places.getOrDefault(nameOf(row, keys), 0),
          row -> row.get(metric.key()));
    }
    return plot.naming(List.copyOf(places.keySet()));
  }

  private static String nameOf(Results.Row row, List<String> keys) {
    return String.join(", ", KeyWords.texts(keys, Results.cells(row, keys)));
  }

  private static boolean spansDecades(Stream<Double> values, double ratio) {
    var range = values.mapToDouble(value -> value).filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() >= ratio * range.getMin();
  }
}
