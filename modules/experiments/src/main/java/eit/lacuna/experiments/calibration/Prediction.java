package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Agreement;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.formats.Table;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.function.Function;

/**
 * A test of Table 1 that can fail: the geometric rows of phantoms fitted to the linear row alone.
 */
public final class Prediction extends NamedExperiment {
  private static final int FITS = 10;

  public Prediction() {
    super("prediction", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    PaperExample example = PaperExample.planar();
    var fit = new PlanarFit(bench.laboratory(), Progress.NONE);
    List<List<Errors>> attempts =
        bench.mapRange(
            "Fits to the linear row",
            1,
            FITS,
            seed ->
                fit.toLinearRow(seed).stream()
                    .map(phantom -> Errors.ofPhantom(bench, example, phantom))
                    .toList());

    List<Errors> fits = attempts.stream().map(pair -> pair.get(1)).toList();
    Function<Errors, Agreement> judge =
        errors -> example.agreement(cell -> !cell.isLinear(), errors::percent);
    List<Agreement> before = attempts.stream().map(pair -> judge.apply(pair.get(0))).toList();
    List<Agreement> after = fits.stream().map(judge).toList();
    var table =
        new Table(
            "fit",
            "worst_linear_factor",
            "cells_met_before",
            "cells_met_after",
            "score_before",
            "score_after");
    for (int i = 0; i < FITS; i++) {
      double linear = fits.get(i).worstFactor(Cell::isLinear);
      Agreement start = before.get(i);
      table.add(
          i + 1, linear, start.met(), after.get(i).met(), start.score(), after.get(i).score());
    }
    return new Report("Table 1 predicted from its linear row")
        .say("prediction/intro", FITS)
        .table(example.spreads(fits))
        .say(
            "prediction/score",
            Spread.of(before, Agreement::met).median(),
            Spread.of(after, Agreement::met).median(),
            after.stream().filter(each -> each.score() <= 1).count(),
            FITS)
        .table(
            table.titled(
                "fit",
                "largest factor to the paper in the linear row",
                "cells within the aim before the fit",
                "cells within the aim after it",
                "score before",
                "score after"))
        .data(id(), table);
  }
}
