package eit.lacuna.sweeps;

import eit.lacuna.figures.Figure;
import eit.lacuna.figures.LinePlot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
            .toList();
    return new Figure(panels, panels.size() > 3 ? 2 : 1, Figure.COLUMN, HEIGHT).withOneLegend();
  }

  private LinePlot panel(List<Results.Row> shown, List<String> byPanel, List<String> byCurve) {
    List<String> axis = results.axis;
    var plot =
        new LinePlot(
            shown.get(0).values().label(byPanel),
            axis.isEmpty() ? "" : KeyWords.withUnit(axis.get(0)),
            metric.words);
    List<List<Results.Row>> curves = Results.groups(shown, byCurve);
    for (int i = 0; i < curves.size(); i++) {
      List<Results.Row> curve = curves.get(i);
      List<LinePlot.Range> points = new ArrayList<>();
      for (List<Results.Row> group : Results.groups(curve, axis)) {
        // A method that has no such parameter is the same all along its axis.
        List<Results.Row> along =
            axis.stream().allMatch(group.get(0).values()::has) ? group : shown;
        Stream<Double> places =
            axis.isEmpty() ? Stream.of(i + 1.0) : along.stream().flatMap(this::x).distinct();
        places.forEach(x -> points.add(range(x, group)));
      }
      points.sort(Comparator.comparingDouble(LinePlot.Range::x));
      plot.add(
          byCurve.isEmpty()
              ? (results.hasSeeds() ? "median and quartiles" : metric.words)
              : curve.get(0).values().label(byCurve),
          points);
    }
    if (axis.isEmpty()) {
      plot.between(0.5, curves.size() + 0.5);
    } else if (spansDecades(shown.stream().flatMap(this::x), 100)) {
      plot.logarithmicX();
    }
    return spansDecades(rows.stream().map(row -> row.get(metric.key())), 20)
        ? plot.logarithmicY()
        : plot;
  }

  private Stream<Double> x(Results.Row row) {
    return row.valueOf(results.axis.get(0)) instanceof Number number
        ? Stream.of(KeyWords.inUnit(results.axis.get(0), number.doubleValue()))
        : Stream.empty();
  }

  private LinePlot.Range range(double x, List<Results.Row> group) {
    IntToDoubleFunction at = percent -> Results.percentile(group, metric.key(), percent);
    return new LinePlot.Range(x, at.applyAsDouble(25), at.applyAsDouble(50), at.applyAsDouble(75));
  }

  private static boolean spansDecades(Stream<Double> values, double ratio) {
    var range = values.mapToDouble(value -> value).filter(Double::isFinite).summaryStatistics();
    return range.getMin() > 0 && range.getMax() >= ratio * range.getMin();
  }
}
