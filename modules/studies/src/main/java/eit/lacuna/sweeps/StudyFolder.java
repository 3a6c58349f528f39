package eit.lacuna.sweeps;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Output;
import eit.lacuna.support.Texts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** A folder that gets a study's cases, whole or in blocks, and keeps every finished one. */
abstract class StudyFolder {
  private static final int NAMED = 200;

  final Sweep sweep;
  final Path folder;
  final Fingerprints fingerprints;
  final List<PlannedTrial> all;
  private final boolean force;

  /** Says how many blocks the last run asked for. */
  private final Path shards;

  /** With force, files that Lacuna did not write may be overwritten. */
  StudyFolder(Sweep sweep, List<PlannedTrial> all, Path folder, String store, boolean force) {
    this.sweep = sweep;
    this.all = all;
    this.folder = folder;
    this.force = force;
    fingerprints = new Fingerprints(sweep.laboratory.mesher());
    shards = folder.resolve(store).resolve("shards");
  }

  abstract boolean isFinished(PlannedTrial trial);

  Output output(String record) {
    return Output.folder(folder, record, List.of(sweep.study.file), force);
  }

  /** The open cases of a block, counted from 1. Neighbours stay together, as they share meshes. */
  List<PlannedTrial> begin(int shard, int count, Predicate<PlannedTrial> isOpen) {
    if (!force && Files.exists(shards) && lastCount() == 0) {
      throw new BadInputException(
          shards,
          "would be overwritten, but Lacuna did not write it",
          "Move it away, or add ‹force›.");
    }
    int[] mine = IntStream.range(0, all.size()).filter(i -> shardOf(i, count) == shard).toArray();
    List<PlannedTrial> open = IntStream.of(mine).mapToObj(all::get).filter(isOpen).toList();
    AtomicFile.writeText(shards, count + "\n");
    String name = count == 1 ? "" : shard + "/" + count;
    sweep.notes.add(StudyNotes.CASES.of(name, mine.length, mine.length - open.size()));
    return open;
  }

  /** A case that is not finished is bad input, which names its block. */
  void requireAllFinished() {
    int[] open = IntStream.range(0, all.size()).filter(i -> !isFinished(all.get(i))).toArray();
    if (open.length > 0) {
      int count = Math.max(1, lastCount());
      Stream<String> blocks = IntStream.of(open).mapToObj(i -> shardOf(i, count) + "/" + count);
      String missing =
          "; missing shards: " + String.join(", ", blocks.distinct().limit(NAMED).toList());
      throw new BadInputException(
          folder,
          open.length
              + " of "
              + all.size()
              + " cases are not finished"
              + (count > 1 ? missing : ""),
          "Run the study, or each ‹shard› that is missing, with this installation and ‹out›, and merge again.");
    }
  }

  private int lastCount() {
    return NumberUtils.toInt(StringUtils.chomp(Texts.head(shards, 20)));
  }

  private int shardOf(int index, int count) {
    return 1 + (int) ((long) index * count / all.size());
  }
}
