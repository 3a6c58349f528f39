package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.experiments.verification.Row;
import eit.lacuna.experiments.verification.Scatter;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.PaperGeometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The pages of Tables 1 and 2: our errors beside the paper's, and an account of the misses. */
final class ErrorTable {
  private final PaperExample example;
  private final Errors errors;
  private final List<Row> remeshing;

  ErrorTable(Workbench bench, PaperExample example) {
    this.example = example;
    errors = Errors.of(bench, example);
    remeshing = bench.stored("remeshing");
  }

  /** The page of Table 1. */
  Report planar() {
    Report report = new Report("Table 1: interpolation errors in 2D").say("tables/planar");

    grid(
            report,
            "**ours is fitted** to the columns marked “fitted”. The *held-out* columns took no part in that fit.")
        .say(
            "tables/factors",
            errors.worstFactor(Cell::fitted),
            errors.worstFactor(cell -> !cell.fitted()));
    baseline(report);
    misses(report);
    remeshed(report);
    return report.say("tables/sharper-tests").data("table-1", tidy());
  }

  /** The page of Table 2. */
  Report solid() {
    Report report = new Report("Table 2: interpolation errors in 3D").say("tables/solid");
    grid(
            report,
            "**ours is fitted to every column**. Agreement therefore shows that a plausible geometry gives the paper's numbers, and no more. The [prediction from two rows](prediction-3d.md) is a test that can fail.")
        .text(
            "%s of the %s printed cells are within the aim. The linear row is within a factor %s of 40 %%.",
            example.agreement(cell -> true, errors::percent).met(),
            example.printedCells().size(),
            errors.worstFactor(Cell::isLinear));
    misses(report);
    remeshed(report);
    outOfLine(report);
    return report
        .say("tables/pixels", PaperGeometry.calibrated().overhang(), Cylinder.USUAL.pixelSize())
        .data("table-2", tidy());
  }

  private void baseline(Report report) {
    var table =
        new Table(
            "held-out cell",
            "the paper's error in %",
            "our error in %",
            "guessed from the paper's other columns");
    for (Cell cell : example.cells()) {
      if (!cell.fitted()) {
        String name = cell.completion() + ", m = " + cell.electrodes();
        table.add(name, cell.percent(), errors.percent(cell), example.fromNeighbours(cell));
      }
    }
    double ours = example.heldOutScore(errors::percent);
    double guess = example.heldOutScore(example::fromNeighbours);
    report
        .say(
            "tables/guess",
            ours,
            guess,
            guess <= ours
                ? "So the held-out columns are no evidence for our simulation."
                : "So our simulation adds something to the guess.")
        .table(table);
  }

  private void outOfLine(Report report) {
    Cell odd = Published.OUT_OF_LINE;
    var table =
        new Table(
            "the paper's row",
            "its error at m = 72",
            "the line through its other three cells",
            "ratio",
            "fall from m = 60 to 72",
            "fall from 72 to 84");
    List<Double> ratios = new ArrayList<>();
    for (Cell cell : example.printedCells()) {
      if (cell.electrodes() == odd.electrodes()) {
        double line = example.fromRestOfRow(cell);
        double before = example.cell(cell.completion(), 60).percent() / cell.percent();
        double after = cell.percent() / example.cell(cell.completion(), 84).percent();
        ratios.add(cell.percent() / line);
        table.add(cell.completion(), cell.percent(), line, cell.percent() / line, before, after);
      }
    }
    double line = example.fromRestOfRow(odd);
    report
        .say("tables/out-of-line")
        .table(table)
        .conclude(
            odd.percent() / line >= Collections.max(ratios)
                && errors.factor(odd)
                    > Math.max(line / errors.percent(odd), errors.percent(odd) / line),
            "tables/its-row",
            odd.percent(),
            line,
            errors.percent(odd));
  }

  /** Adds the table, with the end of a sentence on what was fitted. */
  private Report grid(Report report, String fitted) {
    return report
        .say("tables/cells", fitted)
        .table(example.grid(this::beside, cell -> "m = " + cell.electrodes() + ", " + cell.role()));
  }

  private void misses(Report report) {
    List<String> misses = new ArrayList<>();
    for (Cell cell : example.cells()) {
      if (errors.factor(cell) > example.aim(cell)) {
        String name = cell.completion() + " at m = " + cell.electrodes() + " (" + cell.role() + ")";
        String aim = Table.number(example.aim(cell), 3);
        misses.add(
            String.format(
                Locale.ROOT, "- %s: factor %.2f, aim %s", name, errors.factor(cell), aim));
      }
    }
    String list = "Outside the aim:\n\n" + String.join("\n", misses);
    report.text(misses.isEmpty() ? "Every cell is within the aim." : list);
  }

  /** Adds how far the agreement in a table's data file depends on the mesh. */
  private void remeshed(Report report) {
    String file = "table-" + example.table() + ".csv";
    double[] worst =
        IntStream.range(0, example.cells().size())
            .mapToObj(row -> Scatter.find(remeshing, file, row + 2, "ratio").orElseThrow())
            .mapToDouble(ratio -> Math.max(ratio.largest(), 1 / ratio.smallest()))
            .toArray();
    report.say(
        "tables/other-meshes",
        Arrays.stream(worst).max().orElseThrow(),
        Arrays.stream(worst).filter(factor -> factor > 1.25).count(),
        worst.length);
  }

  private String beside(Cell cell) {
    return String.format(
        Locale.ROOT,
        example.isTabulated(cell) ? "%.2f / %.2f (%.2f)" : "%.2f / ≈ %.0f (%.2f)",
        errors.percent(cell),
        cell.percent(),
        errors.percent(cell) / cell.percent());
  }

  private Table tidy() {
    var table =
        new Table(
            "method", "radius", "electrodes", "error_percent", "paper_percent", "role", "ratio");
    for (Cell cell : example.cells()) {
      double ours = errors.percent(cell);
      table.add(cell.key(), ours, cell.percent(), cell.role(), ours / cell.percent());
    }
    return table;
  }
}
