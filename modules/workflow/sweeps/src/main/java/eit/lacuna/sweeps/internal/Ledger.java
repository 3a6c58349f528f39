package eit.lacuna.sweeps.internal;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.OutputFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes groups of files into a folder that several processes and the user share.
 *
 * <p>Each group has a record of what it was made from and of its files' digests, which is written
 * first. So a group is finished if its files agree with it, and a file is Lacuna's own if a record
 * lists its digest.
 */
final class Ledger {
  static final String FOLDER = ".lacuna-export";

  private static final Pattern LINE =
      Pattern.compile("([0-9a-f]{64}) (now|before) ((?:\\w+/)?[\\w-]+\\.\\w+)");

  private record Line(String digest, boolean current, String path) {}

  private final Path folder;
  private final boolean force;

  Ledger(Path folder, boolean force) {
    this.folder = folder;
    this.force = force;
  }

  boolean isFinished(String group, String fingerprint) {
    return OutputFolder.head(record(group), fingerprint.length()).equals(fingerprint)
        && lines(group).stream().filter(Line::current).allMatch(this::isUnchanged);
  }

  /** Refuses if one of these paths holds a file that the group did not write. */
  void requireFree(String group, Collection<String> paths) {
    List<String> taken =
        paths.stream()
            .filter(path -> Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS))
            .toList();
    if (!taken.isEmpty() && !force) {
      List<String> own = own(group).stream().map(Line::path).toList();
      List<String> foreign = taken.stream().filter(path -> !own.contains(path)).toList();
      if (!foreign.isEmpty()) {
        throw OutputFolder.inTheWay(folder, foreign);
      }
    }
  }

  /** Replaces the group's files by these. */
  void write(String group, String fingerprint, Map<String, byte[]> files) {
    requireFree(group, files.keySet());
    List<Line> earlier = own(group);
    var text = new StringBuilder(fingerprint + "\n");
    files.forEach((path, content) -> text.append(Digest.of(content) + " now " + path + "\n"));
    earlier.forEach(line -> text.append(line.digest() + " before " + line.path() + "\n"));
    AtomicFile.writeText(record(group), text);
    files.forEach(
        (path, content) -> {
          // A file that stays the same keeps its time, which tells old answers from new ones.
          if (!isUnchanged(new Line(Digest.of(content), true, path))) {
            AtomicFile.write(folder.resolve(path), out -> out.write(content));
          }
        });
    earlier.stream()
        .filter(line -> !files.containsKey(line.path()))
        .forEach(line -> delete(folder.resolve(line.path())));
  }

  /** Removes the unchanged files of the groups that match, and their records. */
  void remove(Predicate<String> groups) {
    for (String group :
        Objects.requireNonNullElse(folder.resolve(FOLDER).toFile().list(), new String[0])) {
      if (groups.test(group)) {
        own(group).forEach(line -> delete(folder.resolve(line.path())));
        delete(record(group));
      }
    }
  }

  private List<Line> own(String group) {
    return lines(group).stream().filter(this::isUnchanged).distinct().toList();
  }

  private boolean isUnchanged(Line line) {
    Path file = folder.resolve(line.path());
    return Files.isRegularFile(file) && Digest.ofFile(file).equals(line.digest());
  }

  private List<Line> lines(String group) {
    return OutputFolder.head(record(group), Integer.MAX_VALUE)
        .lines()
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .map(line -> new Line(line.group(1), line.group(2).equals("now"), line.group(3)))
        .toList();
  }

  private Path record(String group) {
    return folder.resolve(FOLDER).resolve(group);
  }

  private static void delete(Path file) {
    try {
      AtomicFile.requireUnprotected(file);
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }
}
