package eit.lacuna.cli;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.Verification;
import eit.lacuna.experiments.Workbench;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "verify",
    description =
        "Recomputes the reports' numbers, compares them with the committed ones and judges the claims.",
    footer = "  lacuna verify")
final class VerifyCommand implements Callable<Integer> {
  @Mixin private Terminal terminal;

  @Option(
      names = "--against",
      paramLabel = "DIR",
      description = "The folder with reports/data. Default: here, or else the installed copy.")
  private @Nullable Path against;

  @Option(
      names = "--only",
      paramLabel = "ID",
      split = ",",
      description = "Check this experiment alone. Repeatable.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--all", description = "Check the long experiments too.")
  private boolean all;

  @Override
  public Integer call() {
    List<Experiment> chosen = ReproduceCommand.choose(only, all);
    var bench = new Workbench(terminal.laboratory(), terminal, Optional.empty());
    return Verification.run(bench, chosen, committed(), terminal::say) ? 0 : Lacuna.CHECK_FAILED;
  }

  private Path committed() {
    Path here = Path.of("");
    if (against != null) {
      return against;
    }
    return Stream.of(here, Path.of(System.getProperty("lacuna.home", "")))
        .filter(folder -> Files.isDirectory(folder.resolve("reports/data")))
        .findFirst()
        .orElse(here);
  }
}
