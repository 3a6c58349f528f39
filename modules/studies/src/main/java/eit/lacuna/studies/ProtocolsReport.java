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
    Report report =
        titled("Other protocols")
            .text(
                """
                The paper's method fills in the adjacent matrix from the values of any protocol ([method](../../docs/methods.md#any-protocol)). \
                Skip N drives and measures on pairs with N electrodes between them. `opposite-drive` drives across the disk and measures on \
                adjacent pairs, and `opposite` does both across the disk. Each protocol lacks its values on electrodes that carry current. \
                The noise is relative to all of a protocol's own values. \
                Where two protocols have the same error, one curve hides the other; the table has both.
                """);
    Results results = section(report, sweep(bench, id()), ERROR, true);
    BiFunction<String, Double, Double> error =
        (protocol, noise) ->
            results.median(
                ERROR, ELECTRODES, 16, "protocol.preset", protocol, "noise.level", noise);
    return report
        .text(
            """
            With 16 electrodes and no noise, the error is %s %% under adjacent pairs, %s %% under skip 2 and %s %% under the opposite drive. \
            With 1 %% noise these become %s %%, %s %% and %s %%.
            """,
            error.apply("adjacent", 0.0),
            error.apply("skip-2", 0.0),
            error.apply("opposite-drive", 0.0),
            error.apply("adjacent", 0.01),
            error.apply("skip-2", 0.01),
            error.apply("opposite-drive", 0.01))
        .conclusion(
            error.apply("skip-2", 0.01) > 2 * error.apply("adjacent", 0.01),
            "Skip protocols barely see the matrix's finest detail, so fitting their values exactly amplifies noise. Lacuna estimates that for each frame, and warns.")
        .conclusion(
            error.apply("opposite", 0.0) > 50,
            "Opposite pairs for both leave most of the matrix open. They cannot tell a change from its mirror image through the centre.");
  }
}
