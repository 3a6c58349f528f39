package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Agreement;
import eit.lacuna.experiments.paper.Completion;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published;
import eit.lacuna.experiments.paper.Published.Cell;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/** A test of Table 2 that can fail: two of its rows, from geometries fitted to the other two. */
public final class SolidPrediction extends NamedExperiment {
  private static final int FITS = 10;
  private static final int STARTS = 3;
  private static final Completion GIVEN = Completion.geometric(0.8);
  private static final Predicate<Cell> FITTED =
      cell -> cell.isLinear() || cell.completion().equals(GIVEN);

  private static final List<ToDoubleFunction<Agreement>> FIGURES =
      List.of(Agreement::met, Agreement::typicalFactor, Agreement::score);

  private final PaperExample example = PaperExample.solid();

  private record Attempt(double overhang, Errors errors) {}

  public SolidPrediction() {
    super("prediction-3d", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    List<Attempt> attempts =
        bench.mapRange("Fits to two rows of Table 2", 0, FITS, number -> attempt(bench, number));
    var fits =
        new Table(
            "fit",
            "overhang",
            "worst_fitted_factor",
            "cells_met",
            "typical_factor",
            "score",
            "guess_score");
    double guess = judge(this::scaledAsInTableOne).score();
    List<Agreement> judged = attempts.stream().map(each -> judge(each.errors()::percent)).toList();
    for (int i = 0; i < FITS; i++) {
      Attempt each = attempts.get(i);
      var figures =
          FIGURES.stream()
              .map(figure -> figure.applyAsDouble(judge(each.errors()::percent)))
              .toList();
      fits.add(i + 1, each.overhang(), each.errors().worstFactor(FITTED), figures, guess);
    }
    var summary = new Table("prediction", "cells within the aim, of 8", "typical factor", "score");
    List<Spread> ours = FIGURES.stream().map(figure -> Spread.of(judged, figure)).toList();
    double score = ours.get(2).median();
    summary.add("the fits: median (10th to 90th percentile)", ours);
    summary.add("no simulation: the row r = 0.8, copied", asText(this::given));
    summary.add("no simulation: that row, scaled as in Table 1", asText(this::scaledAsInTableOne));
    return new Report("Table 2 predicted from two of its rows")
        .say("prediction-3d/intro", FITS, STARTS)
        .table(example.spreads(attempts.stream().map(Attempt::errors).toList()))
        .say("prediction-3d/score")
        .table(summary)
        .say(
            "prediction-3d/verdict",
            score,
            guess,
            Criterion.WITHIN_AIM.judge(score),
            Criterion.WITHIN_AIM.judge(guess),
            Criterion.WITHIN_AIM.judge(score, guess, List.of()))
        .table(
            fits.titled(
                "fit",
                "overhang of its pixels",
                "largest factor in the fitted rows",
                "cells within the aim",
                "typical factor",
                "score",
                "score of the scaled guess"))
        .data(id(), fits);
  }

  private static Attempt attempt(Workbench bench, int number) {
    PaperGeometry geometry =
        new SolidFit(FITTED).bestOf((long) STARTS * number + 1, STARTS, Progress.NONE).geometry();
    return new Attempt(
        geometry.overhang(), Errors.ofTrial(bench.laboratory().mesher(), Progress.NONE, geometry));
  }

  private double given(Cell cell) {
    return example.cell(GIVEN, cell.electrodes()).percent();
  }

  private double scaledAsInTableOne(Cell cell) {
    return given(cell) * typicalError(cell.completion()) / typicalError(GIVEN);
  }

  private static double typicalError(Completion row) {
    var cells = Published.TABLE_1.stream().filter(cell -> cell.completion().equals(row));
    return StatUtils.geometricMean(cells.mapToDouble(Cell::percent).toArray());
  }

  private Agreement judge(ToDoubleFunction<Cell> percent) {
    return example.agreement(FITTED.negate(), percent);
  }

  private List<String> asText(ToDoubleFunction<Cell> percent) {
    Agreement guess = judge(percent);
    return FIGURES.stream().map(figure -> Table.number(figure.applyAsDouble(guess), 3)).toList();
  }
}
