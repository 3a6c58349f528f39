package eit.lacuna.cli;

import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.BadInputException;
import eit.lacuna.sweeps.CaseFiles;
import eit.lacuna.sweeps.ExportFolder;
import eit.lacuna.sweeps.ResultFolder;
import eit.lacuna.sweeps.StudyFile;
import eit.lacuna.sweeps.Sweep;
import java.nio.file.Path;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a study is run into a folder, and the part of it that this process works on. */
final class SweepOptions {
  @Mixin private CommandsOption commands;
  @Mixin private ForceOption force;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Compute only block I of N, counted from 1, and write no tables.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Write the tables from finished shards, or name those that are missing.")
  private boolean merge;

  void run(StudyFile study, Path folder, Terminal terminal) {
    var results = new ResultFolder(sweep(study, terminal), folder, force.given);
    inShards((index, count) -> results.compute(index, count, commands.given), results::merge);
    results.requireCommandsFinished();
  }

  void export(StudyFile study, Path folder, CaseFiles.Contents contents, Terminal terminal) {
    StudyFile meshed = ExportFolder.withMeshing(study, terminal.notes);
    var export = new ExportFolder(sweep(meshed, terminal), folder, contents, force.given);
    inShards(export::write, export::merge);
  }

  private Sweep sweep(StudyFile study, Terminal terminal) {
    return new Sweep(study, new Laboratory(commands.mesher()), terminal, terminal.notes);
  }

  /** Computes block I of N, or merges, or does both for the whole study. */
  private void inShards(BiConsumer<Integer, Integer> compute, Runnable merging) {
    if (merge && shard != null) {
      throw new BadInputException(
          "--merge and --shard", "they exclude each other", "Merge after all shards have run.");
    }
    String block = shard == null ? "1/1" : shard;
    int index = NumberUtils.toInt(StringUtils.substringBefore(block, '/'));
    int count = NumberUtils.toInt(StringUtils.substringAfter(block, '/'));
    if (index < 1 || index > count) {
      throw new BadInputException(
          "--shard " + block, "it is no shard", "Give I/N with I from 1 to N.");
    }
    if (!merge) {
      compute.accept(index, count);
    }
    if (shard == null) {
      merging.run();
    }
  }
}
