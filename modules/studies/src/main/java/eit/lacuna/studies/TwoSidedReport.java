package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import java.util.List;
import java.util.function.BiFunction;

/** Two-sided against geometric interpolation, where it loses, and the tapered bound as a cure. */
public final class TwoSidedReport extends BeyondPaper {
  public TwoSidedReport() {
    super("two-sided");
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
            "r",
            "geometric error",
            "two-sided",
            "two-sided, tapered",
            "geometric, tapered");
    for (int m : List.of(8, 32, 40, 72)) {
      Results results = m == 72 ? solid : planar;
      for (double radius : List.of(0.7, 0.8, 0.9)) {
        BiFunction<String, Boolean, Double> median =
            (method, taper) ->
                results.median(
                    ERROR,
                    "electrodes.count",
                    m,
                    "bound.radius",
                    radius,
                    "noise.level",
                    0.0,
                    "method.interpolation",
                    method,
                    "bound.taper",
                    taper);
        double base = median.apply("geometric", false);
        ratios.add(
            (m == 72 ? "3D" : "2D") + ", m = " + m,
            radius,
            base,
            median.apply("two-sided", false) / base,
            median.apply("two-sided", true) / base,
            median.apply("geometric", true) / base);
      }
    }
    return titled("Two-sided interpolation")
        .text(
            """
            The paper minimises ‖W V‖; the two-sided method minimises ‖W V Wᵀ‖ ([method](../../docs/method.md)). The \
            table gives the paper's method's median error over the noise-free random phantoms, and the other medians \
            **as multiples of it**.
            """)
        .table(ratios)
        .text(
            """
            The gain shrinks as B grows, and the two-sided method loses where B nears the wall for the electrodes' spacing: sources beside an electrode \
            are then the cheapest, and using W twice doubles that preference. Lacuna warns of such a bound. It also fails if B is [far too small](bound-cost.md), of which Lacuna cannot know.

            `--taper` weights each pixel of B by the cube of its distance to the nearest electrode, which removes the \
            preference. It helps the paper's method too. The cube was chosen on phantoms fitted to the two tables, so the random \
            ones are the test. All of those lie inside radius 0.7, as a taper presumes; the last study moves an \
            inclusion to the wall. Geometric interpolation with no taper stays the default.
            """)
        .section(details);
  }
}
