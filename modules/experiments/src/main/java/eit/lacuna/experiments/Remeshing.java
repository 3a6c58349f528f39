package eit.lacuna.experiments;

import eit.lacuna.experiments.verification.Row;
import eit.lacuna.experiments.verification.Scatter;
import eit.lacuna.formats.Table;
import eit.lacuna.support.ScratchFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Measures how far each number of the quick reports moves when all meshes are made anew. */
public final class Remeshing extends NamedExperiment {
  private static final int DRAWS = 12;

  public Remeshing() {
    super("remeshing", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    Map<String, List<Row>> usual = quickData(bench);
    List<Map<String, List<Row>>> draws = new ArrayList<>();
    for (int seed = 1; seed <= DRAWS; seed++) {
      try (var cache = ScratchFolder.create()) {
        draws.add(quickData(bench.with(bench.laboratory().mesher().remeshing(seed, cache.path()))));
      }
    }
    var data = new Table("file", "line", "column", "value", "scatter", "smallest", "largest");
    var summary = new Table("file", "numbers that move", "median tolerance in %", "inconclusive");
    var weak = new Table("file", "row", "column", "value", "smallest", "largest", "tolerance in %");
    for (String file : usual.keySet()) {
      List<Row> rows = usual.get(file);
      List<Double> shares = new ArrayList<>();
      for (String column : rows.get(0).cells().keySet()) {
        List<Scatter> scatters =
            rows.stream().map(row -> scatter(draws, file, row, column)).toList();
        boolean moves = scatters.stream().anyMatch(each -> each.deviation() > 0);
        for (int i = 0; moves && i < rows.size(); i++) {
          Scatter each = scatters.get(i);
          List<Double> range = List.of(each.smallest(), each.largest());
          if (Double.isFinite(each.deviation())) {
            data.add(file, rows.get(i).line(), column, each.value(), each.deviation(), range);
            shares.add(each.share());
          }
          if (each.share() > Scatter.WIDE) {
            weak.add(file, rows.get(i).label(), column, each.value(), range, 100 * each.share());
          }
        }
      }
      if (!shares.isEmpty()) {
        long wide = shares.stream().filter(share -> share > Scatter.WIDE).count();
        summary.add(file, shares.size(), 100 * Spread.of(shares).median(), wide);
      }
    }
    return new Report("How far the numbers move with the meshes")
        .say("remeshing/intro", DRAWS, Scatter.DEVIATIONS, 100 * Scatter.LEAST, 100 * Scatter.WIDE)
        .table(summary)
        .text("## The inconclusive numbers")
        .table(weak)
        .data(id(), data);
  }

  private static Map<String, List<Row>> quickData(Workbench bench) {
    List<Experiment> ours =
        Experiment.catalogue().all().stream()
            .filter(each -> each.scope() == Scope.QUICK)
            .filter(each -> each.getClass().getName().startsWith(Remeshing.class.getPackageName()))
            .toList();
    return Verification.data(bench, ours);
  }

  private static Scatter scatter(
      List<Map<String, List<Row>>> draws, String file, Row row, String column) {
    var others =
        draws.stream().map(draw -> Objects.requireNonNull(draw.get(file)).get(row.line() - 2));
    return Scatter.of(
        row.number(column), others.mapToDouble(other -> other.number(column)).toArray());
  }
}
