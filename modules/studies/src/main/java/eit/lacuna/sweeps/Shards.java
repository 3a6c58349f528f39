package eit.lacuna.sweeps;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.math.NumberUtils;

/** Cuts a list of cases into blocks, and remembers in a file how many the last run asked for. */
record Shards(Path file, List<PlannedTrial> all) {
  private static final int NAMED = 200;

  /**
   * The unfinished cases of a block, counted from 1. Neighbours stay together, as they share
   * meshes.
   */
  List<PlannedTrial> begin(int shard, int count, Predicate<PlannedTrial> finished, Notices notes) {

    List<PlannedTrial> mine =
        IntStream.range(0, all.size())
            .filter(i -> shardOf(i, count) == shard)
            .mapToObj(all::get)
            .toList();
    List<PlannedTrial> open = mine.stream().filter(finished.negate()).toList();
    AtomicFile.writeText(file, count + "\n");
    String name = count == 1 ? "" : shard + "/" + count;
    notes.add(StudyNotes.CASES.of(name, mine.size(), mine.size() - open.size()));
    return open;
  }

  /** A case that is not finished is bad input, which names its block. */
  void requireAll(Predicate<PlannedTrial> finished, Path folder) {
    int[] open = IntStream.range(0, all.size()).filter(i -> !finished.test(all.get(i))).toArray();
    if (open.length == 0) {
      return;
    }
    String problem = open.length + " of " + all.size() + " cases are not finished";
    int count = NumberUtils.toInt(Texts.head(file, 20).strip());
    if (count <= 1) {
      throw new BadInputException(
          folder, problem, "Run the study or its shards with this ‹out› first.");
    }
    String missing =
        IntStream.of(open)
            .mapToObj(i -> shardOf(i, count) + "/" + count)
            .distinct()
            .limit(NAMED)
            .collect(Collectors.joining(", "));
    throw new BadInputException(
        folder,
        problem + "; missing shards: " + missing,
        "Run those with ‹shard›, on the same study and installation, and merge again.");
  }

  private int shardOf(int index, int count) {
    return 1 + (int) ((long) index * count / all.size());
  }
}
