package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Agreement;
import eit.lacuna.experiments.paper.Completion;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Every table cell on finer meshes, to tell interpolation error from discretisation error. */
public final class Refinement extends NamedExperiment {
  private static final int REFITS = 8;

  public Refinement() {
    super("refinement", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    var report = new Report("The tables under mesh refinement").say("refinement/intro");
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
      Function<Cell, List<Double>> steps =
          cell -> List.of(usual.percent(cell), simulation.percent(cell), pixels.percent(cell));
      example.cells().forEach(cell -> data.add(example.table(), cell.key(), steps.apply(cell)));
      report
          .text("## Table %s, elements %s times smaller", example.table(), factor)
          .table(
              example.grid(cell -> arrows(steps.apply(cell)), cell -> "m = " + cell.electrodes()))
          .say(
              "refinement/moves",
              largestChange(example, usual, simulation),
              largestChange(example, usual, pixels));
    }
    return ordinaryPixels(report.data(id(), data), bench);
  }

  private static String arrows(List<Double> steps) {
    return steps.stream().map(x -> Table.number(x, 3)).collect(Collectors.joining(" → "));
  }

  private static Report ordinaryPixels(Report report, Workbench bench) {
    PaperExample example = PaperExample.solid();
    var table = new Table("model", "pixel_size", "cells_met", "score_but_one", "error_percent");
    Cell hardest = example.cell(Completion.geometric(0.9), 84);
    Function<ToDoubleFunction<Cell>, List<Object>> summary =
        percent -> {
          Agreement all = example.agreement(cell -> true, percent);
          return List.of(all.met(), all.scoreButOne(), percent.applyAsDouble(hardest));
        };
    for (double size : List.of(0.1, 0.07, 0.05)) {
      Errors errors =
          Errors.of(bench, example, m -> withOrdinaryPixels((Cylinder) example.tank(m), size));
      table.add("finite elements, our geometry", size, summary.apply(errors::percent));
    }
    for (double size : List.of(0.07, 0.05, 0.035, 0.02, 0.01)) {
      Fit best =
          SolidFit.withOverhang(SolidFit.OVERHANG_PER_SIZE * size).bestOf(1, REFITS, Progress.NONE);
      table.add("series, fitted again", size, summary.apply(SolidFit.bySeries(best.geometry())));
    }
    return report
        .say("refinement/ordinary-pixels", REFITS, SolidFit.OVERHANG_PER_SIZE)
        .table(
            table.titled(
                "model",
                "pixel size",
                "cells within the aim, of 12",
                "score",
                "error in % at r = 0.9, m = 84; the paper has " + hardest.percent()))
        .data("ordinary-pixels", table);
  }

  private static Cylinder withOrdinaryPixels(Cylinder tank, double size) {
    var sizes = new Resolution(tank.resolution().size(), tank.resolution().electrodeSize(), size);
    return new Cylinder(tank.perRing(), tank.height(), tank.rings(), tank.width(), sizes);
  }

  private static double largestChange(PaperExample example, Errors before, Errors after) {
    return example.cells().stream()
        .mapToDouble(cell -> 100 * Math.abs(after.percent(cell) / before.percent(cell) - 1))
        .max()
        .orElseThrow();
  }
}
