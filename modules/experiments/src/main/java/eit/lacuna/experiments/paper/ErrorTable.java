package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Report;
import eit.lacuna.formats.Table;
import java.util.List;
import java.util.Locale;

/** What Tables 1 and 2 share: our errors beside the paper's, and an account of the misses. */
final class ErrorTable {
  private ErrorTable() {}

  static Report describe(Report report, PaperExample example, Errors errors, String furtherTests) {
    report
        .text(
            """
            Each cell reads **our error / the paper's error (their ratio)**. The error is ‖V − V̂‖ / ‖V‖ in per cent, where V is \
            the true matrix, V̂ the interpolated one, and the norm is Frobenius's. The paper does not publish its geometry, so \
            **ours is fitted** to the columns marked “fitted”. The *held-out* columns took no part in that fit.
            """)
        .table(grid(example, errors))
        .text(
            "The largest factor between ours and a printed value is %s in the fitted columns and %s in"
                + " the held-out ones.",
            errors.worstFactor(Published.Cell::fitted), errors.worstFactor(cell -> !cell.fitted()));
    baseline(report, example, errors);
    List<String> misses =
        example.cells().stream()
            .filter(cell -> errors.factor(cell) > example.aim(cell))
            .map(
                cell ->
                    String.format(
                        Locale.ROOT,
                        "- %s at m = %d (%s): factor %.2f, aim %s",
                        cell.completion(),
                        cell.electrodes(),
                        cell.role(),
                        errors.factor(cell),
                        Table.number(example.aim(cell), 3)))
            .toList();
    if (misses.isEmpty()) {
      report.text("Every cell is within the aim.");
    } else {
      report.text("Outside the aim:\n\n" + String.join("\n", misses));
    }
    report.text(furtherTests);
    return report.data("table-" + example.table(), tidy(example, errors));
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

  private static Table grid(PaperExample example, Errors errors) {
    return example.grid(
        cell ->
            String.format(
                Locale.ROOT,
                example.isTabulated(cell) ? "%.2f / %.2f (%.2f)" : "%.2f / ≈ %.0f (%.2f)",
                errors.percent(cell),
                cell.percent(),
                errors.percent(cell) / cell.percent()),
        cell -> "m = " + cell.electrodes() + ", " + cell.role());
  }

  private static Table tidy(PaperExample example, Errors errors) {
    var table =
        new Table(
            "method", "radius", "electrodes", "error_percent", "paper_percent", "role", "ratio");
    for (Published.Cell cell : example.cells()) {
      double ours = errors.percent(cell);
      table.add(cell.key(), ours, cell.percent(), cell.role(), ours / cell.percent());
    }
    return table;
  }
}
