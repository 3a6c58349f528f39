package eit.lacuna.cli;

import eit.lacuna.sweeps.Export;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "score",
    description = "Judges a method's answers to exported cases, beside the study's own methods.",
    footer = "  lacuna score cases answers --name mine --out results/mine")
final class ScoreCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Parameters(index = "0", paramLabel = "DIR", description = "The folder that lacuna export wrote.")
  private Path export;

  @Parameters(
      index = "1",
      paramLabel = "ANSWERS",
      description = "A folder of CASE.npy, CASE.mat or CASE.csv: completed matrices, or images.")
  private Path answers;

  @Option(
      names = "--name",
      required = true,
      paramLabel = "NAME",
      description = "What the tables call the method.")
  private String name;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "RESULTS",
      description = "The folder of results.")
  private Path out;

  @Option(
      names = "--as",
      paramLabel = "KIND",
      description = "Each answer is a matrix, or an image. Default: from their shape.")
  private Export.@Nullable Kind kind;

  @Mixin private SweepOptions results;

  @Override
  public void run() {
    var entry = new Export(export, name, answers);
    results.run(entry.study(Optional.ofNullable(kind), terminal.notes), out, terminal);
  }
}
