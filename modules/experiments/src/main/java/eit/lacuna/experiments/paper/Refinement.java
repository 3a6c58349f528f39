package eit.lacuna.experiments.paper;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Every table cell on finer meshes, to tell interpolation error from discretisation error. */
public final class Refinement extends NamedExperiment {
  public Refinement() {
    super("refinement", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var report =
        new Report("The tables under mesh refinement")
            .text(
                """
                Each cell is the error in per cent **as published here → with a finer simulation mesh → with \
                finer pixels**. The first step shows the discretisation error of V. The second changes S_B and \
                also B itself, which takes every pixel that meets the ball and so shrinks with the pixels. The \
                geometry is not fitted again.
                """);
    var data =
        new Table(
            "table",
            "method",
            "radius",
            "electrodes",
            "error_percent",
            "finer_simulation",
            "finer_pixels");
    for (PaperExample example : PaperExample.all()) {
      double factor = example.dimension() == 2 ? 2 : 1.5;
      Errors usual = Errors.of(bench, example);
      Errors simulation =
          Errors.of(bench, example, m -> example.tank(m, r -> r.finerSimulation(factor)));
      Errors pixels = Errors.of(bench, example, m -> example.tank(m, r -> r.finerPixels(factor)));
      Function<Published.Cell, List<Double>> steps =
          cell -> List.of(usual.percent(cell), simulation.percent(cell), pixels.percent(cell));
      example.cells().forEach(cell -> data.add(example.table(), cell.key(), steps.apply(cell)));
      report
          .text("## Table %s, elements %s times smaller", example.table(), factor)
          .table(
              example.grid(
                  cell ->
                      steps.apply(cell).stream()
                          .map(x -> Table.number(x, 3))
                          .collect(Collectors.joining(" → ")),
                  cell -> "m = " + cell.electrodes()))
          .text(
              "No cell moves by more than %s %% of its value with the simulation mesh, or %s %% with the pixels.",
              largestChange(example, usual, simulation), largestChange(example, usual, pixels));
    }
    return report.data(id(), data);
  }

  private static double largestChange(PaperExample example, Errors before, Errors after) {
    return example.cells().stream()
        .mapToDouble(cell -> 100 * Math.abs(after.percent(cell) / before.percent(cell) - 1))
        .max()
        .orElseThrow();
  }
}
