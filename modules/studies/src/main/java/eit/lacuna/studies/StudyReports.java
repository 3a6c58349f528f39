package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.sweeps.Results;
import eit.lacuna.sweeps.Sweep;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** The reports that compute nothing themselves: they quote pages, and the studies that ship. */
public final class StudyReports {
  private StudyReports() {}

  /** The paper's method under adjacent, skip and opposite protocols. */
  public static final class Protocols extends BeyondPaper {
    public Protocols() {
      super("protocols", Scope.LONG);
    }

    @Override
    public Report run(Workbench bench) {
      Report report = titled("Other protocols").say("protocols/intro");
      Results results = section(report, sweep(bench, id()), ERROR, true);
      BiFunction<String, Double, Double> error =
          (protocol, noise) ->
              results.median(
                  ERROR, ELECTRODES, 16, "protocol.preset", protocol, "noise.level", noise);
      return report
          .conclude(
              error.apply("skip-2", 0.01) > 2 * error.apply("adjacent", 0.01), "protocols/skip")
          .conclude(error.apply("opposite", 0.0) > 50, "protocols/opposite");
    }
  }

  /** Interpolation of the entries that dead electrodes take with them. */
  public static final class DeadElectrodes extends BeyondPaper {
    public DeadElectrodes() {
      super("dead-electrodes", Scope.LONG);
    }

    @Override
    public Report run(Workbench bench) {
      Report report = titled("Dead electrodes").say("dead-electrodes/intro");
      Results results = section(report, sweep(bench, id()), ERROR, true);
      BiFunction<Integer, Integer, Double> error =
          (m, dead) -> medianError(results, "geometric", ELECTRODES, m, "gaps.count", dead);
      return report.conclude(error.apply(32, 1) > 2 * error.apply(64, 2), "dead-electrodes/share");
    }
  }

  /** Interpolation of complex, weighted frequency-difference data. */
  public static final class FrequencyDifference extends BeyondPaper {
    public FrequencyDifference() {
      super("frequency-difference", Scope.LONG);
    }

    @Override
    public Report run(Workbench bench) {
      Report report = titled("Weighted frequency differences").say("frequency-difference/intro");
      Results results = section(report, sweep(bench, id()), ERROR, true);

      return report
          .text(results.summary("error_real_percent"))
          .text(results.summary("error_imaginary_percent"));
    }
  }

  /** The two-sided monotonicity test on one conductive and one resistive inclusion. */
  public static final class Indefinite extends BeyondPaper {
    public Indefinite() {
      super("indefinite", Scope.LONG);
    }

    @Override
    public Report run(Workbench bench) {
      Sweep sweep = sweep(bench, id());
      Report report =
          new Report("Changes of both signs")
              .say("indefinite/intro")
              .figure("reports/figures/indefinite.png", () -> sweep.images().orElseThrow());
      Results results = section(report, sweep, "overlap", false);
      Function<String, Double> overlap =
          method ->
              results.median(
                  "overlap", "method.interpolation", "geometric", "method.reconstruction", method);
      return report.conclude(
          overlap.apply("indefinite") < overlap.apply("monotonicity"),
          "indefinite/worse",
          overlap.apply("indefinite"),
          overlap.apply("monotonicity"),
          overlap.apply("linearized"));
    }
  }

  /**
   * How the error depends on the bound's radius, the contact impedance and the electrodes' size.
   */
  public static final class BoundCost extends BeyondPaper {
    public BoundCost() {
      super("bound-cost", Scope.LONG);
    }

    @Override
    public Report run(Workbench bench) {
      Report report = titled("What the bound and the electrodes cost");
      Results radii = section(report, sweep(bench, "bound-radius"), ERROR, true);
      DoubleUnaryOperator error =
          r -> medianError(radii, "geometric", ELECTRODES, 32, "bound.radius", r);
      report
          .text(
              "The phantom reaches radius %s, so every smaller B misses part of it.",
              PaperExample.planar().phantom().reach())
          .conclude(
              error.applyAsDouble(0.95) > 3 * error.applyAsDouble(0.4)
                  && medianError(radii, "two-sided", ELECTRODES, 32, "bound.radius", 0.4)
                      > 3 * error.applyAsDouble(0.4),
              "bound-cost/too-large");
      section(report, sweep(bench, "electrodes"), ERROR, true);
      return report.say("bound-cost/electrodes");
    }
  }

  /** The list of the reports beyond the paper. */
  public static final class Index extends BeyondPaper {
    public Index() {
      super("beyond", Scope.LONG);
    }

    @Override
    public String page() {
      return "reports/beyond/README.md";
    }

    @Override
    public Report run(Workbench bench) {
      return new Report("Beyond the paper").say("beyond/index");
    }
  }
}
