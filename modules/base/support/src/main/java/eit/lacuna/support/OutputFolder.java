package eit.lacuna.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A folder that runs share with the user's own files.
 *
 * <p>Each run records the fingerprints of the files that it wrote, in the format of {@code
 * sha256sum}. A later run replaces or removes a file only if it still has a recorded fingerprint.
 */
public final class OutputFolder {
  private static final Pattern LINE =
      Pattern.compile("([0-9a-f]{64})  ([\\w-][\\w.-]*(/[\\w-][\\w.-]*)*)");

  /** A file that a run wrote, by its path below the folder. */
  record Entry(String path, String digest) {}

  final Path path;
  final Digests digests = new Digests();
  private final Path record;
  private final boolean force;
  private final Function<Path, List<String>> unrecorded;

  /**
   * Describes the folder; nothing is read or written yet.
   *
   * @param kind names the record, so that runs of different kinds leave each other's files alone
   * @param force whether to overwrite files that no run recorded; they are still never removed
   * @param unrecorded recognises, in a folder with no record, the files of a version that kept none
   */
  public OutputFolder(
      Path path, String kind, boolean force, Function<Path, List<String>> unrecorded) {
    this.path = path;
    this.record = path.resolve(".lacuna-" + kind + ".sha256");
    this.force = force;
    this.unrecorded = unrecorded;
  }

  /** Refuses if writing these paths below the folder would destroy a file of the user's. */
  public void requireFree(Collection<String> paths) {
    requireFree(paths, ownFiles(Set.copyOf(paths)::contains));
  }

  /** Begins to collect a run's files. */
  public StagedFolder stage() {
    return new StagedFolder(this);
  }

  /** The start of a text file, for recognising it; empty if there is none that can be read. */
  public static String head(Path file, int bytes) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }

  /** The refusal to overwrite files that Lacuna did not write, or that were changed since. */
  public static BadInputException inTheWay(Path folder, List<String> paths) {
    return new BadInputException(
        folder.resolve(paths.get(0))
            + (paths.size() > 1 ? " and " + (paths.size() - 1) + " more there" : ""),
        "would be overwritten, but Lacuna did not write it, or it has been changed since",
        "Move it away, choose another ‹out›, or add ‹force›.");
  }

  void requireFree(Collection<String> paths, List<Entry> own) {
    Set<String> replaceable = own.stream().map(Entry::path).collect(Collectors.toSet());
    List<String> foreign = new ArrayList<>();
    for (String name : paths) {
      Path file = path.resolve(name);
      AtomicFile.requireUnprotected(file);
      if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
        throw BadInputException.unwritable(file, new IOException("it is a folder"));
      }
      for (Path above = file.getParent(); above != null; above = above.getParent()) {
        if (Files.exists(above, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
          throw BadInputException.unwritable(
              file, new FileAlreadyExistsException(above.toString()));
        }
      }
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !replaceable.contains(name)) {
        foreign.add(name);
      }
    }
    if (!foreign.isEmpty() && !force) {
      throw inTheWay(path, foreign);
    }
  }

  /** The files that an earlier run wrote and that nobody has changed since. */
  List<Entry> ownFiles(Predicate<String> among) {
    if (!Files.exists(record)) {
      return unrecorded.apply(path).stream().flatMap(name -> present(name).stream()).toList();
    }
    return head(record, Integer.MAX_VALUE)
        .lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .map(line -> new Entry(line.group(2), line.group(1)))
        .filter(entry -> among.test(entry.path()))
        .toList()
        .parallelStream()
        .filter(
            entry ->
                present(entry.path())
                    .filter(now -> now.digest().equals(entry.digest()))
                    .isPresent())
        .toList();
  }

  void record(Stream<Entry> entries) {
    AtomicFile.writeText(
        record,
        entries
            .map(entry -> entry.digest() + "  " + entry.path() + "\n")
            .collect(Collectors.joining()));
  }

  private Optional<Entry> present(String name) {
    Path file = path.resolve(name);
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(file)
        ? Optional.of(new Entry(name, digests.of(file)))
        : Optional.empty();
  }
}
