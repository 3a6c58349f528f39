package eit.lacuna.cli;

import eit.lacuna.sweeps.StudyFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Runs a study described in TOML, and resumes one that was stopped.",
    footer = {
      "  lacuna run examples/first.toml --out results/first",
      "  lacuna run big.toml --shard 3/40    # for each of 1 to 40, in any order",
      "  lacuna run big.toml --merge"
    })
final class RunCommand implements Runnable {
  @Mixin private Terminal terminal;

  @Mixin private StudyOptions study;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder of results. Default: results/STUDY.")
  private @Nullable Path out;

  @Mixin private SweepOptions results;

  @Override
  public void run() {
    StudyFile read = study.read();
    results.run(read, out == null ? Path.of("results", StudyFile.stem(read.file)) : out, terminal);
  }
}
