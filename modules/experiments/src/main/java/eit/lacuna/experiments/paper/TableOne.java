package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.internal.verification.Scatter;
import eit.lacuna.formats.Table;

/** Table 1: interpolation errors in the disk. */
public final class TableOne extends NamedExperiment {
  public TableOne() {
    super("table-1", Scope.QUICK);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.planar();
    Report report =
        new Report("Table 1: interpolation errors in 2D")
            .text(
                "The unit disk with m electrodes and a bound of radius r. There is no noise. Our *aim* is to come within a factor 1.25"
                    + " of the paper where its error is over 1 %, and within a factor 2 elsewhere.");
    Errors errors = Errors.of(bench, example);
    ErrorTable.grid(
            report,
            example,
            errors,
            "**ours is fitted** to the columns marked “fitted”. The *held-out* columns took no part in that fit.")
        .text(
            "The largest factor between ours and a printed value is %s in the fitted columns and %s in the held-out ones.",
            errors.worstFactor(Published.Cell::fitted), errors.worstFactor(cell -> !cell.fitted()));
    baseline(report, example, errors);
    ErrorTable.misses(report, example, errors);
    ErrorTable.remeshed(report, example, new Scatter(bench.stored("remeshing")), id() + ".csv");
    return report
        .text(
            "A [fit to the linear row alone](prediction.md) is a sharper test. The [refinement](refinement.md) shows how far the pixel size alone moves each cell.")
        .data(id(), ErrorTable.tidy(example, errors));
  }

  private static void baseline(Report report, PaperExample example, Errors errors) {
    var table =
        new Table(
            "held-out cell",
            "the paper's error in %",
            "our error in %",
            "guessed from the paper's other columns");
    example.cells().stream()
        .filter(cell -> !cell.fitted() && example.isTabulated(cell))
        .forEach(
            cell ->
                table.add(
                    cell.completion() + ", m = " + cell.electrodes(),
                    cell.percent(),
                    errors.percent(cell),
                    example.fromNeighbours(cell)));
    double ours = example.heldOutScore(errors::percent);
    double guess = example.heldOutScore(example::fromNeighbours);
    report
        .text(
            """
            A held-out cell can also be guessed with no simulation, from the two nearest fitted columns of the paper: as their \
            geometric mean, or beyond them by the same ratio. To compare the two, each cell's factor to the paper is divided by its aim, and the largest result \
            is the score. Lower is better, and 1 just meets the aim. **Ours scores %s and the guess %s.** %s
            """,
            ours,
            guess,
            guess <= ours
                ? "So the held-out columns are no evidence for our simulation."
                : "So our simulation adds something to the guess.")
        .table(table);
  }
}
