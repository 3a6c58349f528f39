package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.internal.verification.Scatter;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.internal.PaperGeometry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Table 2: interpolation errors in the cylinder. */
public final class TableTwo extends NamedExperiment {
  public TableTwo() {
    super("table-2", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.solid();
    Errors errors = Errors.of(bench, example);
    List<Published.Cell> printed = example.printedCells();
    Published.Cell odd = Published.OUT_OF_LINE;
    Report report =
        new Report("Table 2: interpolation errors in 3D")
            .text(
                """
                A cylinder with three rings of m/3 electrodes and a cylindrical bound of radius r. There is no noise. Our *aim* is to come \
                within a factor 1.25 of each printed error. The paper's text puts the linear errors near 40 %, and there the aim is 1.2.
                """);
    ErrorTable.grid(
            report,
            example,
            errors,
            "**ours is fitted to every column**. Agreement therefore shows that a plausible geometry gives the paper's numbers, and no more. The [prediction from two rows](prediction-3d.md) is a test that can fail.")
        .text(
            "%s of the %s printed cells are within the aim. The linear row is within a factor %s of 40 %%.",
            printed.stream().filter(cell -> errors.factor(cell) <= example.aim(cell)).count(),
            printed.size(),
            example.cells().stream()
                .filter(cell -> !example.isTabulated(cell))
                .mapToDouble(errors::factor)
                .max()
                .orElseThrow());
    ErrorTable.misses(report, example, errors);
    ErrorTable.remeshed(report, example, new Scatter(bench.stored("remeshing")), id() + ".csv");
    outOfLine(report, example, errors, odd);
    return report
        .text(
            """
            **The pixels that this needs.** As in the paper, B is the union of the pixels that meet the cylinder of radius r. Ordinary \
            tetrahedra reach beyond that cylinder, by about half their size, and the row r = 0.9 is very sensitive to that. The fit was free to let the pixels \
            overhang by up to 0.035, and chose %s. So our pixels, of size %s, have faces just outside the three cylinders, and B ends \
            there. The paper does not say that its mesh was like this. The [refinement](refinement.md) shows what ordinary pixels give.
            """,
            PaperGeometry.calibrated().overhang(), Cylinder.USUAL.pixelSize())
        .data(id(), ErrorTable.tidy(example, errors));
  }

  private static void outOfLine(
      Report report, PaperExample example, Errors errors, Published.Cell odd) {
    var table =
        new Table(
            "the paper's row",
            "its error at m = 72",
            "the line through its other three cells",
            "ratio",
            "fall from m = 60 to 72",
            "fall from 72 to 84");
    List<Double> ratios = new ArrayList<>();
    for (Published.Cell cell : example.printedCells()) {
      if (cell.electrodes() == odd.electrodes()) {
        double line = RowTrend.throughOthers(example, cell);
        ratios.add(cell.percent() / line);
        table.add(
            cell.completion(),
            cell.percent(),
            line,
            cell.percent() / line,
            example.cell(cell.completion(), 60).percent() / cell.percent(),
            cell.percent() / example.cell(cell.completion(), 84).percent());
      }
    }
    double line = RowTrend.throughOthers(example, odd);
    report
        .text(
            """
            **One printed cell is out of line with its own row.** Along a row, the paper's error falls by a nearly constant factor, so \
            it lies near a straight line on a logarithmic scale. This table uses the paper's numbers alone.
            """)
        .table(table)
        .conclusion(
            odd.percent() / line >= Collections.max(ratios)
                && errors.factor(odd)
                    > Math.max(line / errors.percent(odd), errors.percent(odd) / line),
            """
            The whole column lies above its lines, and the %s at r = 0.7 by far the most. Its row suggests %s, and we get %s. We do not \
            know the cause; a different mesh for that column would be one. The fit gives this one cell no weight.
            """,
            odd.percent(),
            line,
            errors.percent(odd));
  }
}
