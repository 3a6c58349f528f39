package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.sweeps.Results;
import java.util.List;
import java.util.function.BiFunction;

/** Two-sided against geometric interpolation, where it loses, and the tapered bound as a cure. */
public final class TwoSidedReport extends BeyondPaper {
  public TwoSidedReport() {
    super("two-sided", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var details = new Report("The studies");
    Results planar = section(details, sweep(bench, "two-sided-2d-random"), ERROR, true);
    Results solid = section(details, sweep(bench, "two-sided-3d-random"), ERROR, true);
    for (String name : List.of("two-sided-2d", "two-sided-3d", "near-wall")) {
      section(details, sweep(bench, name), ERROR, name.equals("near-wall"));
    }
    var ratios =
        new Table(
            "setting",
            "radius of B",
            "geometric: error in %",
            "two-sided, as a multiple",
            "two-sided with taper, as a multiple",
            "geometric with taper, as a multiple");
    boolean gainShrinks = true;
    boolean taperHelps = true;
    for (int m : List.of(8, 32, 40, 72)) {
      double previous = 0;
      Results results = m == 72 ? solid : planar;
      for (double radius : List.of(0.7, 0.8, 0.9)) {
        BiFunction<String, Boolean, Double> median =
            (method, taper) ->
                medianError(
                    results,
                    method,
                    ELECTRODES,
                    m,
                    "bound.radius",
                    radius,
                    "noise.level",
                    0.0,
                    "bound.taper",
                    taper);
        double base = median.apply("geometric", false);
        double ratio = median.apply("two-sided", false) / base;
        gainShrinks &= ratio > previous;
        previous = ratio;
        taperHelps &=
            median.apply("two-sided", true) < base
                && (radius < 0.8 || median.apply("geometric", true) < base);
        ratios.add(
            (m == 72 ? "3D" : "2D") + ", m = " + m,
            radius,
            base,
            ratio,
            median.apply("two-sided", true) / base,
            median.apply("geometric", true) / base);
      }
    }
    return titled("Two-sided interpolation")
        .say("two-sided/intro")
        .table(ratios)
        .conclude(gainShrinks, "two-sided/large-bound")
        .conclude(taperHelps, "two-sided/taper")
        .say("two-sided/caveat")
        .section(details);
  }
}
