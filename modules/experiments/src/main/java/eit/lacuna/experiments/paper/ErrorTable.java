package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.internal.verification.Scatter;
import eit.lacuna.formats.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What Tables 1 and 2 share: our errors beside the paper's, and an account of the misses. */
final class ErrorTable {
  private ErrorTable() {}

  /** Adds the table, with the end of a sentence on what was fitted. */
  static Report grid(Report report, PaperExample example, Errors errors, String fitted) {
    return report
        .text(
            """
            Each cell reads **our error / the paper's error (their ratio)**. The error is ‖V − V̂‖ / ‖V‖ in per cent, where V is \
            the true matrix, V̂ the interpolated one, and the norm is Frobenius's. The paper does not publish its geometry, so %s
            """,
            fitted)
        .table(grid(example, errors));
  }

  static void misses(Report report, PaperExample example, Errors errors) {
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
  }

  /** Adds how far the agreement in a table's data file depends on the mesh. */
  static void remeshed(Report report, PaperExample example, Scatter scatter, String file) {
    List<Published.Cell> cells = example.cells();
    double[] worst =
        IntStream.range(0, cells.size())
            .mapToDouble(
                row ->
                    scatter
                        .range(file, row, "ratio")
                        .map(range -> Math.max(range.largest(), 1 / range.smallest()))
                        .orElse(1.0))
            .toArray();
    report.text(
        "**That is for one set of meshes.** On [12 others](remeshing.md), the factor between ours and the paper's error reaches %s. In %s of the %s cells it exceeds 1.25 at least once.",
        Arrays.stream(worst).max().orElseThrow(),
        Arrays.stream(worst).filter(factor -> factor > 1.25).count(),
        cells.size());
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

  static Table tidy(PaperExample example, Errors errors) {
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
