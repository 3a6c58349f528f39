package eit.lacuna.cli;

import eit.lacuna.support.BadInputException;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of a study that one process works on. */
final class ShardOptions {

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Compute only block I of N, counted from 1, and write no tables.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Write the tables from finished shards, or name those that are missing.")
  private boolean merge;

  /** Computes block I of N, or merges, or does both for the whole study. */
  void run(BiConsumer<Integer, Integer> compute, Runnable merging) {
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
