package eit.lacuna.cli;

import eit.lacuna.support.BadInputException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of a study that one process works on. */
final class ShardOptions {
  /**
   * One of several equal blocks of a study's cases.
   *
   * @param index from 1 to {@code count}
   */
  record Shard(int index, int count) {}

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Compute only block I of N, counted from 1, and write no tables.")
  private @Nullable String shard;

  @Option(
      names = "--merge",
      description = "Write the tables from finished shards, or name those that are missing.")
  private boolean merge;

  /** The block to compute; empty if there is only merging to do. */
  Optional<Shard> toCompute() {
    if (merge && shard != null) {
      throw new BadInputException(
          "--merge and --shard", "they exclude each other", "Merge after all shards have run.");
    }
    return merge ? Optional.empty() : Optional.of(shard == null ? new Shard(1, 1) : parse(shard));
  }

  boolean merges() {
    return shard == null;
  }

  /** Reads {@code I/N}. */
  private static Shard parse(String text) {
    String shown = text;
    if (text.matches("\\d{1,6}/\\d{1,6}")) {
      String[] parts = text.split("/", -1);
      var block = new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
      if (block.index() >= 1 && block.index() <= block.count()) {
        return block;
      }
      shown = block.index() + "/" + block.count();
    }
    throw new BadInputException(
        "--shard " + shown, "it is no shard", "Give I/N with I from 1 to N.");
  }
}
