package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.sweeps.Results;
import java.util.List;
import java.util.function.Function;

/** Bayesian interpolation beside the paper's method, on simulations. */
public final class BayesianReport extends BeyondPaper {
  private static final String EXPECTED = "expected_error_percent";

  public BayesianReport() {
    super("bayesian", Scope.ON_REQUEST);
  }

  @Override
  public Report run(Workbench bench) {

    var details = new Report("The studies");
    study(bench, details, "table-1", true);
    study(bench, details, "table-2", false);
    Results wall = study(bench, details, "wall", true);
    details.text(wall.summary(EXPECTED));
    Results planar = study(bench, details, "2d", false);
    Results contrast = study(bench, details, "contrast", false);
    Results noisy = study(bench, details, "noise", false);
    Results solid = study(bench, details, "3d", false);

    var table =
        new Table(
            "setting",
            "geometric: error in %",
            "Bayesian: error in %",
            "ratio of these errors",
            "true error over expected",
            "within a factor 2",
            "sharp variant: error in %",
            "sharp variant: within a factor 2");
    for (int dead : List.of(0, 1)) {
      for (double noise : List.of(0.0, 0.01)) {
        for (int m : List.of(16, 24, 32)) {
          String setting =
              "2D, m = "
                  + m
                  + (dead > 0 ? ", one dead electrode" : "")
                  + (noise > 0 ? ", 1 % noise" : "");
          compare(table, setting, planar, ELECTRODES, m, "gaps.count", dead, "noise.level", noise);
        }
      }
    }
    for (int percent : List.of(3, 5, 10)) {
      compare(table, "2D, m = 16, " + percent + " % noise", noisy, "noise.level", percent / 100.0);
    }
    compare(table, "2D, m = 16, conductivity 100", contrast);
    compare(table, "3D, m = 48", solid, "noise.level", 0.0);
    compare(table, "3D, m = 48, 1 % noise", solid, "noise.level", 0.01);
    Function<String, Double> at5 = method -> medianError(noisy, method, "noise.level", 0.05);
    return titled("Bayesian interpolation")
        .say("bayesian/intro")
        .table(table)
        .conclude(
            at5.apply("bayesian") < at5.apply("geometric"),
            "bayesian/noise",
            at5.apply("bayesian"),
            at5.apply("geometric"))
        .data(id(), table)
        .section(details);
  }

  private static Results study(Workbench bench, Report details, String name, boolean plotted) {
    return section(details, sweep(bench, "bayesian-" + name), ERROR, plotted);
  }

  private static void compare(
      Table table, String setting, Results results, Object... keysAndValues) {
    double geometric = medianError(results, "geometric", keysAndValues);
    double bayesian = medianError(results, "bayesian", keysAndValues);
    List<Double> ratios = ratios(results, by("bayesian", keysAndValues));
    table.add(
        setting,
        geometric,
        bayesian,
        bayesian / geometric,
        Spread.of(ratios),
        withinFactorTwo(ratios),
        medianError(results, "bayesian-sharp", keysAndValues),
        withinFactorTwo(ratios(results, by("bayesian-sharp", keysAndValues))));
  }

  private static List<Double> ratios(Results results, Object[] keysAndValues) {
    return results.where(keysAndValues).stream()
        .map(row -> row.get(ERROR) / row.get(EXPECTED))
        .toList();
  }

  private static String withinFactorTwo(List<Double> ratios) {
    return ratios.stream().filter(ratio -> ratio >= 0.5 && ratio <= 2).count()
        + " of "
        + ratios.size();
  }
}
