package eit.lacuna.studies;

import eit.lacuna.definiteness.IndefiniteTest;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.formats.Table;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.sweeps.PlannedTrial;
import eit.lacuna.sweeps.Results;
import eit.lacuna.sweeps.Sweep;
import java.util.Locale;
import java.util.function.Function;

/** The two-sided monotonicity test on one conductive and one resistive inclusion. */
public final class IndefiniteReport extends BeyondPaper {
  public IndefiniteReport() {
    super("indefinite", Scope.LONG);
  }

  @Override
  public Report run(Workbench bench) {
    Sweep sweep = sweep(bench, id());
    Report report =
        new Report("Changes of both signs")
            .text(
                """
                *This is not in the paper.* A disk of conductivity 2 (upper left) and one of 0.5 (lower right), with 32 \
                electrodes and 0.1 % noise. In the figure, the first three images use the simulated driven entries, and the others interpolated \
                ones. The plain monotonicity test uses |V|, so it cannot tell the signs and has no guarantee here. \
                [The design notes](../../modules/methods/indefinite.md) say what the indefinite test guarantees.
                """)
            .figure("reports/figures/indefinite.png", () -> sweep.images().orElseThrow());
    Results results = section(report, sweep, "overlap", false);
    Function<String, Double> overlap =
        method ->
            results.median(
                "overlap", "method.interpolation", "geometric", "method.reconstruction", method);
    report.conclusion(
        overlap.apply("indefinite") < overlap.apply("monotonicity"),
        "**The indefinite test finds the inclusions less well than the plain one:** its overlap is %s against %s, and the linearised method has %s. All it adds to the plain test is the sign of each inclusion, which the linearised image shows too, and the guarantees below. This is one phantom and one draw of the noise.",
        overlap.apply("indefinite"),
        overlap.apply("monotonicity"),
        overlap.apply("linearized"));
    report.text(
        "## The guarantees, checked\n\nOn the noisy full matrix, for the half-disk that holds each inclusion and for the other half.");
    return guarantees(report, bench, sweep.trials.get(0));
  }

  private static Report guarantees(Report report, Workbench bench, PlannedTrial trial) {
    boolean hold = true;
    Simulation simulation = bench.simulation(trial.scene().tank());
    Sensitivity sensitivity = simulation.sensitivity();
    Phantom phantom = trial.scene().phantom();
    var test =
        new IndefiniteTest(
            trial.noise().addTo(simulation.difference(phantom)), trial.noise().level());
    var table =
        new Table(
            "inclusion",
            "least contrast α with which its own half passes",
            "the same for the other half",
            "smallest β inside");
    for (Inclusion inclusion : phantom.inclusions()) {
      var sign =
          inclusion.conductivity() > 1
              ? IndefiniteTest.Sign.CONDUCTIVE
              : IndefiniteTest.Sign.RESISTIVE;
      Point side = inclusion.shape().centre();
      BoundSensitivity own = sensitivity.over(Region.where(point -> point.dot(side) > 0));
      BoundSensitivity other = sensitivity.over(Region.where(point -> point.dot(side) <= 0));
      CellSet inside = Region.where(inclusion.shape()::contains).cells(sensitivity.mesh());
      PixelImage beta = test.beta(sign, new MonotonicityIndicator(sensitivity, inside), other, 1);
      double ownContrast = test.leastContrast(sign, own);
      double otherContrast = test.leastContrast(sign, other);
      double least = inside.stream().mapToDouble(beta::at).min().orElseThrow();
      table.add(sign.name().toLowerCase(Locale.ROOT), ownContrast, otherContrast, least);
      hold &= ownContrast <= 1 && otherContrast > 1 && least >= 0.5;
    }
    return report
        .table(table)
        .conclusion(
            hold,
            "Each inclusion's own half passes with at most the true contrast α = 1, and the other half fails. Inside the inclusions β is at least its bound of 0.5.");
  }
}
