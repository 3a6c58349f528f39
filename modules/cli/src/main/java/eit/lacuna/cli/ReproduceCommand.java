package eit.lacuna.cli;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.ReportsPage;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.support.Catalogue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reproduce",
    description = "Writes the paper's tables and figures, and the reports on them.",
    footer = {
      "  lacuna reproduce",
      "  lacuna reproduce --only table-1 --only figure-3 --out results"
    })
final class ReproduceCommand implements Runnable {

  @Mixin private Terminal terminal;

  @Option(
      names = "--only",
      paramLabel = "ID",
      split = ",",
      description = "Run this experiment alone. Repeatable.")
  private List<String> only = new ArrayList<>();

  @Option(
      names = "--all",
      description = "Add the long experiments: error bars and the work beyond the paper.")
  private boolean all;

  @Option(names = "--list", description = "List the experiments' IDs and stop.")
  private boolean list;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder of device data, for the reports on it.")
  private @Nullable Path data;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where paper-figures/ and reports/ go. Default: here.")
  private Path out = Path.of("");

  @Mixin private ForceOption force;

  @Override
  public void run() {
    if (list) {
      for (Experiment each : Experiment.catalogue().all()) {
        String scope = each.scope().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        terminal.say(each.id() + " (" + scope + ")");
      }
      return;
    }
    List<Experiment> chosen = choose(only, all);
    var bench = new Workbench(terminal.laboratory(), terminal, Optional.ofNullable(data));
    ReportsPage.claim(out, force.given);
    bench.publish(chosen, out, force.given, path -> terminal.say("wrote " + path));
    terminal.say(
        "wrote " + ReportsPage.write(out, force.given) + ", which shows all reports in a browser");
  }

  /** The named experiments or, with no names, the quick ones and perhaps the long ones. */
  static List<Experiment> choose(List<String> names, boolean withLong) {
    Catalogue<Experiment> catalogue = Experiment.catalogue();
    return names.isEmpty()
        ? catalogue.all().stream()
            .filter(
                each ->
                    each.scope() == Experiment.Scope.QUICK
                        || (withLong && each.scope() == Experiment.Scope.LONG))
            .toList()
        : names.stream().distinct().map(catalogue::named).toList();
  }
}
