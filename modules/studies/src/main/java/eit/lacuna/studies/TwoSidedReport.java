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
        .text(
            """
            The paper minimises ‖W V‖; the two-sided method minimises ‖W V Wᵀ‖ ([method](../../docs/methods.md)). The \
            table gives the paper's method's median error over the noise-free random phantoms, and the other medians \
            **as multiples of it**.
            """)
        .table(ratios)
        .conclusion(
            gainShrinks,
            """
            The two-sided method's gain shrinks as B grows. Near the wall, sources beside an electrode are the cheapest, and using W \
            twice doubles that preference; Lacuna warns of such a bound. [Too small a bound](bound-cost.md) has a cost too, of which Lacuna cannot know.
            """)
        .conclusion(
            taperHelps,
            """
            `--taper` weights each pixel of B by the cube of its distance to the nearest electrode. With it the two-sided method \
            wins in every row, and the paper's method gains at r = 0.8 and 0.9.
            """)
        .text(
            """
            The cube was chosen on phantoms fitted to the two tables, so the random ones are the test. All of those lie inside \
            radius 0.7, as a taper presumes; the last study moves an inclusion to the wall. Geometric interpolation with no taper stays the default.
            """)
        .section(details);
  }
}
