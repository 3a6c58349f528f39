package eit.lacuna.studies;

import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.sweeps.Results;
import java.util.function.BiFunction;

/** The paper's method under adjacent, skip and opposite protocols. */
public final class ProtocolsReport extends BeyondPaper {
  public ProtocolsReport() {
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
        .conclude(error.apply("skip-2", 0.01) > 2 * error.apply("adjacent", 0.01), "protocols/skip")
        .conclude(error.apply("opposite", 0.0) > 50, "protocols/opposite");
  }
}
