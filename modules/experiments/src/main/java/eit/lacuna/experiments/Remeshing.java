package eit.lacuna.experiments;

import eit.lacuna.experiments.verification.Comparison;
import eit.lacuna.experiments.verification.DataTable;
import eit.lacuna.experiments.verification.Tolerance;
import eit.lacuna.formats.Table;
import eit.lacuna.support.ScratchFolder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Measures how far each number of the quick reports moves when all meshes are made anew. */
public final class Remeshing extends NamedExperiment {
  private static final int DRAWS = 12;

  public Remeshing() {
    super("remeshing", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {
    Map<String, DataTable> usual = quickData(bench);
    List<Map<String, DataTable>> draws = new ArrayList<>();
    for (int seed = 1; seed <= DRAWS; seed++) {
      try (var cache = ScratchFolder.create()) {
        draws.add(quickData(bench.with(bench.laboratory().mesher().remeshing(seed, cache.path()))));
      }
    }
    var data = new Table("file", "line", "column", "value", "scatter", "smallest", "largest");
    var summary = new Table("file", "numbers that move", "median tolerance in %", "inconclusive");
    var weak = new Table("file", "row", "column", "value", "smallest", "largest", "tolerance in %");
    usual.forEach(
        (file, table) -> {
          List<Double> shares = new ArrayList<>();
          for (int column = 0; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            double[][] samples = samples(draws, file, table.rows().size(), column);
            double[] values = table.numbers(column);
            double[] scatter = new double[values.length];
            Arrays.setAll(scatter, row -> rootMeanSquare(samples[row], values[row]));
            if (Arrays.stream(scatter).noneMatch(s -> s > 0)) {
              continue;
            }
            for (int row = 0; row < scatter.length; row++) {
              if (Double.isFinite(scatter[row])) {
                var range = Arrays.stream(samples[row]).summaryStatistics();
                List<Double> extremes = List.of(range.getMin(), range.getMax());
                var tolerance = Tolerance.measured(values[row], scatter[row]);
                data.add(file, row + 2, name, values[row], scatter[row], extremes);
                shares.add(tolerance.share());
                if (tolerance.isInconclusive()) {
                  String label = Comparison.label(table, row);
                  weak.add(file, label, name, values[row], extremes, 100 * tolerance.share());
                }
              }
            }
          }
          if (!shares.isEmpty()) {
            summary.add(
                file,
                shares.size(),
                100 * Spread.of(shares).median(),
                shares.stream().filter(share -> share > Tolerance.WIDE).count());
          }
        });
    return new Report("How far the numbers move with the meshes")
        .text(
            """
            The quick reports were computed %s more times, each time with another seed for Gmsh and with element sizes \
            changed by up to 3 %%. A number's scatter is the root mean square of its changes. Under another version of Gmsh, \
            `lacuna verify` allows each number %s times its scatter, and at least %s %% of its value. A number is \
            **inconclusive** if that is over %s %% of its value: it could be that far wrong and pass.

            `lacuna reproduce --only remeshing` writes this page.
            """,
            DRAWS, Tolerance.SCATTERS, 100 * Tolerance.LEAST, 100 * Tolerance.WIDE)
        .table(summary)
        .text("## The inconclusive numbers")
        .table(weak)
        .data(id(), data);
  }

  private static Map<String, DataTable> quickData(Workbench bench) {
    return Verification.data(
        bench,
        Experiment.catalogue().all().stream()
            .filter(
                each ->
                    each.scope() == Scope.QUICK
                        && each.getClass().getName().startsWith(Remeshing.class.getPackageName()))
            .toList());
  }

  /** For each row, its number in each draw. */
  private static double[][] samples(
      List<Map<String, DataTable>> draws, String file, int rows, int column) {
    List<double[]> columns =
        draws.stream().map(draw -> Objects.requireNonNull(draw.get(file)).numbers(column)).toList();
    return IntStream.range(0, rows)
        .mapToObj(row -> columns.stream().mapToDouble(each -> each[row]).toArray())
        .toArray(double[][]::new);
  }

  private static double rootMeanSquare(double[] samples, double centre) {
    return Math.sqrt(
        Arrays.stream(samples).map(x -> Math.pow(x - centre, 2)).average().orElseThrow());
  }
}
