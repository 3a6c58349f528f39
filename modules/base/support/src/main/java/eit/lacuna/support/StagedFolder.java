package eit.lacuna.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Collects a run's files out of sight, and moves them into their folder only when all are there.
 *
 * <p>A run that fails or is stopped before that leaves an earlier run's files as they were.
 */
public final class StagedFolder implements AutoCloseable {
  /** Version 0.1.0 staged in a folder of such a name, which it left behind when it was killed. */
  private static final Pattern UNLOCKED_STAGE = Pattern.compile("\\.staging\\d{14,20}");

  private static final String MARK = "INCOMPLETE.txt";
  private static final String MIXED =
      "Lacuna was stopped while it replaced the files here, so they are of two runs. Run it again.\n";

  private static final int FLUSHES_AT_ONCE = 8;
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final OutputFolder target;
  private final WorkFolder stage;
  private final Cleanup removal;

  /**
   * Creates the folder if need be; files of the same names there are replaced.
   *
   * @deprecated use {@link OutputFolder#stage}, which protects the user's files
   */
  @Deprecated
  public StagedFolder(Path target) {
    this(new OutputFolder(target, "files", true, folder -> List.of()));
  }

  StagedFolder(OutputFolder target) {
    this.target = target;
    try {
      boolean isNew = !Files.isDirectory(target.path);
      if (isNew) {
        Files.createDirectories(target.path);
      }
      var work = new WorkFolder(target.path.toAbsolutePath());
      stage = work;
      OPEN.add(work.path());
      removal =
          Cleanup.of(
              () -> {
                OPEN.remove(work.path());
                work.close();
                if (isNew) {
                  target.path.toFile().delete(); // Succeeds only if nothing was published.
                }
              });
    } catch (IOException e) {
      throw BadInputException.unwritable(target.path, e);
    }
  }

  /**
   * Whether a file is in a stage, where nobody sees it before it is published and it needs no
   * draft.
   */
  static boolean holds(Path file) {
    return OPEN.stream().anyMatch(file::startsWith);
  }

  /** Where to write the file that will have this path below the folder. */
  public Path resolve(String path) {
    return stage.path().resolve(path);
  }

  /** Moves the files in, and removes those that only an earlier run wrote. */
  public void publish() {
    publishRemoving(path -> true);
  }

  /**
   * Moves the files in, and removes those that only an earlier run wrote and that match.
   *
   * @deprecated use {@link #publish()}
   */
  @Deprecated
  public void publish(Pattern ownFiles) {
    publishRemoving(ownFiles.asMatchPredicate());
  }

  @Override
  public void close() {
    removal.close();
  }

  private void publishRemoving(Predicate<String> removable) {
    try (Stream<Path> tree = Files.walk(stage.path())) {
      List<OutputFolder.Entry> fresh =
          finished(tree.filter(Files::isRegularFile).sorted().toList());
      Set<String> paths =
          fresh.stream()
              .map(OutputFolder.Entry::path)
              .collect(Collectors.toCollection(TreeSet::new));
      List<OutputFolder.Entry> earlier = target.ownFiles(path -> true);
      target.requireFree(paths, earlier);
      Cleanup.uninterrupted(() -> exchange(earlier, fresh, removable));
      clearUnlockedStages();
    } catch (IOException e) {
      throw BadInputException.unwritable(target.path, e);
    } catch (UncheckedIOException e) {
      throw BadInputException.unwritable(target.path, Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * A stopped run finishes this. One that is killed outright cannot, so a file says meanwhile that
   * the folder is mixed, and both runs' files are on record.
   */
  private void exchange(
      List<OutputFolder.Entry> earlier,
      List<OutputFolder.Entry> fresh,
      Predicate<String> removable) {
    try {
      target.record(Stream.concat(earlier.stream(), fresh.stream()));
      Path mark = target.path.resolve(MARK);
      if (!Files.exists(mark, LinkOption.NOFOLLOW_LINKS)) {
        AtomicFile.writeText(mark, MIXED);
      }
      Set<String> paths = new HashSet<>();
      for (OutputFolder.Entry entry : fresh) {
        Path destination = target.path.resolve(entry.path()).toAbsolutePath();
        Path parent = Objects.requireNonNull(destination.getParent());
        if (!Files.isDirectory(parent)) {
          Files.createDirectories(parent);
        }
        AtomicFile.moveOver(resolve(entry.path()), destination);
        paths.add(entry.path());
      }
      for (OutputFolder.Entry entry : earlier) {
        Path file = target.path.resolve(entry.path());
        if (!paths.contains(entry.path())
            && removable.test(entry.path())
            && !AtomicFile.isProtected(file)) {
          Files.deleteIfExists(file);
        }
      }
      target.record(fresh.stream());
      if (OutputFolder.head(mark, 2 * MIXED.length()).equals(MIXED)) {
        Files.deleteIfExists(mark);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A disk takes many flushes at once in hardly more time than one, so this uses more threads than
   * cores.
   */
  private List<OutputFolder.Entry> finished(List<Path> files) {
    ExecutorService pool = Executors.newFixedThreadPool(FLUSHES_AT_ONCE);
    try {
      return files.stream().map(file -> pool.submit(() -> finished(file))).toList().stream()
          .map(Jobs::await)
          .toList();
    } finally {
      pool.shutdownNow();
    }
  }

  private OutputFolder.Entry finished(Path file) {
    try {
      AtomicFile.flush(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new OutputFolder.Entry(
        stage.path().relativize(file).toString(), target.digests.of(file));
  }

  private void clearUnlockedStages() throws IOException {
    try (Stream<Path> entries = Files.list(target.path.toAbsolutePath())) {
      entries
          .filter(entry -> UNLOCKED_STAGE.matcher(String.valueOf(entry.getFileName())).matches())
          .filter(entry -> Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS))
          .forEach(entry -> Cleanup.deleting(entry).close());
    }
  }
}
