package eit.lacuna.experiments.calibration;

import eit.lacuna.experiments.NamedExperiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Spread;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Completion;
import eit.lacuna.experiments.paper.Errors;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Published;
import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.formats.Table;
import eit.lacuna.simulation.PaperGeometry;
import eit.lacuna.support.Progress;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A test of Table 2 that can fail: two of its rows, from geometries fitted to the other two. */
public final class SolidPrediction extends NamedExperiment {
  private static final int FITS = 10;
  private static final int STARTS = 3;
  private static final Completion GIVEN = Completion.geometric(0.8);
  private static final Predicate<Published.Cell> FITTED =
      cell -> cell.completion().equals(Completion.LINEAR) || cell.completion().equals(GIVEN);

  private final PaperExample example = PaperExample.solid();
  private final List<Published.Cell> predicted =
      example.cells().stream().filter(FITTED.negate()).toList();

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
    for (Attempt attempt : attempts) {
      ToDoubleFunction<Published.Cell> percent = attempt.errors()::percent;
      fits.add(
          fits.size() + 1,
          attempt.overhang(),
          example.cells().stream()
              .filter(FITTED)
              .mapToDouble(attempt.errors()::factor)
              .max()
              .orElseThrow(),
          met(percent),
          typical(percent),
          score(percent),
          score(this::scaledAsInTableOne));
    }
    var summary = new Table("prediction", "cells within the aim, of 8", "typical factor", "score");
    List<ToDoubleFunction<ToDoubleFunction<Published.Cell>>> measures =
        List.of(this::met, this::typical, this::score);
    List<Spread> ours =
        measures.stream()
            .map(
                measure ->
                    Spread.of(attempts, each -> measure.applyAsDouble(each.errors()::percent)))
            .toList();
    summary.add("the fits: median (10th to 90th percentile)", ours);
    Function<ToDoubleFunction<Published.Cell>, List<String>> judged =
        guess -> measures.stream().map(each -> Table.number(each.applyAsDouble(guess), 3)).toList();
    summary.add("no simulation: the row r = 0.8, copied", judged.apply(this::given));
    summary.add(
        "no simulation: that row, scaled as in Table 1", judged.apply(this::scaledAsInTableOne));
    return new Report("Table 2 predicted from two of its rows")
        .text(
            """
            Here the cylinder, its pixels, the rod and the ball are fitted to the linear row and the row r = 0.8 alone, and the other \
            eight cells are predicted. There are %s fits, each the best of %s random starts by its misfit in those two rows. They use the \
            [series model](../docs/checking.md#the-fitted-geometry), and their cells are then computed by finite elements. A fit sees nothing of the \
            calibrated geometry but the ranges of the unknowns, which we chose with the whole table in view.

            Each cell is the **median (10th to 90th percentile) over the fits / the paper's value**, in per cent.
            """,
            FITS, STARTS)
        .table(Prediction.grid(example, attempts.stream().map(Attempt::errors).toList()))
        .text(
            """
            The *typical factor* is the geometric mean of the eight factors to the paper. The *score* is the largest of them over the \
            [aim](table-2.md) of 1.25, so 1 or less meets the aim everywhere. The eight include the cell that is out of line. The second guess \
            multiplies the row r = 0.8 by the ratio between the same rows of Table 1, as a geometric mean over its columns.
            """)
        .table(summary)
        .text(
            "The median fit scores %s, and the better guess %s. By the [criterion of the claims](claims.md#criteria), the fit alone would count as “%s” and the guess as “%s”. **So the verdict on this prediction is “%s”.**",
            ours.get(2).median(),
            score(this::scaledAsInTableOne),
            Criterion.WITHIN_AIM.judge(ours.get(2).median()),
            Criterion.WITHIN_AIM.judge(score(this::scaledAsInTableOne)),
            Criterion.WITHIN_AIM.judge(ours.get(2).median(), score(this::scaledAsInTableOne)))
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
    var fit = new SolidFit(FITTED);
    PaperGeometry geometry =
        IntStream.rangeClosed(1, STARTS)
            .mapToObj(start -> fit.fromRandomStart(STARTS * number + start))
            .min(Comparator.comparingDouble(Fit::misfit))
            .orElseThrow()
            .geometry();
    return new Attempt(
        geometry.overhang(), Errors.ofTrial(bench.laboratory().mesher(), Progress.NONE, geometry));
  }

  private double given(Published.Cell cell) {
    return example.cell(GIVEN, cell.electrodes()).percent();
  }

  private double scaledAsInTableOne(Published.Cell cell) {
    ToDoubleFunction<Completion> typicalError =
        row ->
            StatUtils.geometricMean(
                Published.TABLE_1.stream()
                    .filter(each -> each.completion().equals(row))
                    .mapToDouble(Published.Cell::percent)
                    .toArray());
    return given(cell)
        * typicalError.applyAsDouble(cell.completion())
        / typicalError.applyAsDouble(GIVEN);
  }

  private double met(ToDoubleFunction<Published.Cell> percent) {
    return (double) Prediction.met(example, FITTED.negate(), percent);
  }

  private double typical(ToDoubleFunction<Published.Cell> percent) {
    return StatUtils.geometricMean(
        predicted.stream()
            .mapToDouble(cell -> cell.factorTo(percent.applyAsDouble(cell)))
            .toArray());
  }

  private double score(ToDoubleFunction<Published.Cell> percent) {
    return example.score(FITTED.negate(), percent);
  }
}
