package eit.lacuna.sweeps;

import eit.lacuna.figures.Figure;
import eit.lacuna.formats.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A study's numbers, as a tidy table and as medians over its seeds. */
public final class Results {
  public record Row(PlannedTrial trial, Outcome outcome) {
    CaseValues values() {
      return trial.values;
    }

    public double get(String metric) {
      return outcome.metrics().getOrDefault(metric, Double.NaN);
    }

    /** The value of a key of the study. */
    public Object valueOf(String key) {
      return values().shown(key);
    }
  }

  final StudyFile study;
  final List<Row> rows;
  final List<String> axis;

  /** The swept keys that tell one curve from another. */
  final List<String> series;

  Results(StudyFile study, List<Row> rows) {
    this.study = study;
    this.rows = rows;
    this.axis = study.axis.stream().toList();
    this.series =
        study.swept().stream().filter(key -> !axis.contains(key) && !Schema.isSeed(key)).toList();
  }

  List<Metric> metrics() {
    Set<String> keys = new HashSet<>();
    rows.forEach(row -> keys.addAll(row.outcome().metrics().keySet()));
    return Arrays.stream(Metric.values()).filter(metric -> keys.contains(metric.key())).toList();
  }

  List<Row> having(Metric metric) {
    return rows.stream().filter(row -> !Double.isNaN(row.get(metric.key()))).toList();
  }

  /** Some cases by their place on the axis, without those whose method has no such parameter. */
  List<List<Row>> columns(List<Row> among) {
    return groups(among.stream().filter(this::isOnAxis).toList(), axis);
  }

  /** A curve's cases in a column; all of them if its method has no such parameter. */
  List<Row> at(List<Row> curve, List<Row> column) {
    List<Object> place = cells(column.get(0), axis);
    return curve.stream().filter(row -> !isOnAxis(row) || cells(row, axis).equals(place)).toList();
  }

  private boolean isOnAxis(Row row) {
    return axis.stream().allMatch(row.values()::has);
  }

  /** What the medians are taken over. */
  String population() {
    return study.sets("recording.") ? "recorded cases" : "seeds";
  }

  boolean hasSeeds() {
    return series.size() + axis.size() < study.swept().size();
  }

  /** A row per case. */
  Table tidy() {
    List<String> metrics = metrics().stream().map(Metric::key).toList();
    List<String> swept = study.swept();
    List<String> status =
        study.commands.isEmpty() && study.entry.isEmpty() ? List.of() : List.of("status");
    var table =
        new Table(
            Stream.of(List.of("case"), swept, metrics, status).flatMap(List::stream).toList());
    for (Row row : rows) {
      List<Object> figures = new ArrayList<>(metrics.stream().map(row::get).toList());
      if (!status.isEmpty()) {
        figures.add(row.outcome().status());
      }
      table.add(row.values().name(), cells(row, swept), figures);
    }
    return table;
  }

  /**
   * The medians of a metric as Markdown, with a row per curve and a column per value on the axis.
   */
  public String summary(String metric) {
    PrintedTable table = new Summary(this, Metric.of(metric)).printed(true);
    return table.title() + (table.legend().isEmpty() ? ".\n\n" : ". ") + table.markdown();
  }

  /** The numbers behind that table and the plot. */
  public Table quartiles(String metric) {
    return new Summary(this, Metric.of(metric)).numbers();
  }

  /** The median of a metric over the cases with these values, given as key, value, key, value. */
  public double median(String metric, Object... keysAndValues) {
    return percentile(where(keysAndValues), metric, 50);
  }

  /** The cases with these values, given in the same way. */
  public List<Row> where(Object... keysAndValues) {
    List<Row> chosen = new ArrayList<>(rows);
    for (int i = 0; i + 1 < keysAndValues.length; i += 2) {
      String key = keysAndValues[i].toString();
      String value = keysAndValues[i + 1].toString();
      chosen.removeIf(row -> !row.valueOf(key).toString().equals(value));
    }
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException("no case has " + Arrays.toString(keysAndValues));
    }
    return chosen;
  }

  /** The medians and quartiles as curves. */
  public Figure plot(String metric) {
    return new Curves(this, Metric.of(metric)).figure();
  }

  /** By linear interpolation between the cases that have the metric; an infinite one counts. */
  static double percentile(List<Row> group, String metric, int percent) {
    double[] sorted =
        group.stream()
            .mapToDouble(row -> row.get(metric))
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double place = (sorted.length - 1) * percent / 100.0;
    double low = sorted[(int) Math.floor(place)];
    double high = sorted[(int) Math.ceil(place)];
    return low == high ? low : low + (place - Math.floor(place)) * (high - low);
  }

  static List<List<Row>> groups(List<Row> rows, List<String> keys) {
    Map<List<Object>, List<Row>> groups = new LinkedHashMap<>();
    rows.forEach(
        row -> groups.computeIfAbsent(cells(row, keys), key -> new ArrayList<>()).add(row));
    return List.copyOf(groups.values());
  }

  static List<Object> cells(Row row, List<String> keys) {
    return keys.stream().map(row.values()::shown).toList();
  }
}
