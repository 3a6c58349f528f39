package eit.lacuna.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a run writes among the user's own files: one file, or some files in a folder.
 *
 * <p>A file is replaced only if Lacuna wrote it and it is unchanged, if it is empty, or by force. A
 * hidden record in the format of {@code sha256sum} tells which files are Lacuna's. New files are
 * drafts, out of sight, until all are published, so a run that fails before that changes nothing.
 */
public final class Output implements AutoCloseable {
  /** Single files share this record. It is only added to, so runs can share it at the same time. */
  private static final String SHARED = ".lacuna-files.sha256";

  /** A fingerprint and a path. An export's record may have a word between them. */
  private static final Pattern LINE = Pattern.compile("(?md)^([0-9a-f]{64}) (?:now|before)? (.+)$");

  private static final String MARK = "INCOMPLETE.txt";
  private static final String MIXED =
      "Lacuna was stopped while it replaced the files here, so they are of two runs. Run it again.\n";

  /** A file, by its path below the folder. */
  private record Entry(String digest, String path) {}

  private final Path folder;
  private final Path record;
  private final Set<Path> inputs;
  private final boolean force;

  /** The name of the one file; empty for a folder. */
  private final String single;

  private @Nullable ScratchFolder stage;
  private @Nullable Cleanup removal;

  private Output(Path folder, String record, String single, List<Path> inputs, boolean force) {
    this.folder = folder;
    this.record = folder.resolve(record);
    this.single = single;
    this.inputs =
        inputs.stream().filter(Files::isRegularFile).map(Output::real).collect(Collectors.toSet());
    this.force = force;
  }

  /**
   * Files in a folder. They take the place of all that an earlier run with this record wrote.
   *
   * @param record its path below the folder; a run removes no file of a run with another record
   * @param inputs files that must not be overwritten even by force
   */
  public static Output folder(Path folder, String record, List<Path> inputs, boolean force) {
    return new Output(folder, record, "", inputs, force);
  }

  /** One file, which is claimed at once. A link is followed. */
  public static Output file(Path file, List<Path> inputs, boolean force) {
    Path target = Files.isSymbolicLink(file) && Files.isRegularFile(file) ? real(file) : file;
    String name = Objects.toString(target.getFileName(), ".");
    var output = new Output(target.resolveSibling(""), SHARED, name, inputs, force);
    output.claim(AtomicFile.isPipeOrDevice(file) ? List.of() : List.of(name));
    return output;
  }

  /**
   * Refuses, before any work is done, if writing these paths below the folder would lose a file.
   */
  public void claim(Collection<String> paths) {
    paths.forEach(path -> requireWritable(folder.resolve(path)));
    if (force) {
      return;
    }
    // The record is read last, since another run adds to it before it replaces a file.
    List<Entry> taken = Parallel.map(paths.stream().filter(this::isTaken).toList(), this::present);
    Set<Entry> own = taken.isEmpty() ? Set.of() : recorded();
    List<Entry> foreign = taken.stream().filter(entry -> !own.contains(entry)).toList();
    if (!foreign.isEmpty()) {
      throw new BadInputException(
          folder.resolve(foreign.get(0).path())
              + (foreign.size() > 1 ? " and " + (foreign.size() - 1) + " more there" : ""),
          "would be overwritten, but Lacuna did not write it, or it has been changed since",
          "Move it away, choose another ‹out›, or add ‹force›.");
    }
  }

  /** Where to write the one file. A pipe or a device is written directly. */
  public Path draft() {
    return AtomicFile.isPipeOrDevice(folder.resolve(single))
        ? folder.resolve(single)
        : draft(single);
  }

  /** Where to write the file that will have this path below the folder. */
  public synchronized Path draft(String path) {
    try {
      if (stage == null) {
        boolean isNew = !Files.isDirectory(folder);
        var made = ScratchFolder.forDraftsIn(AtomicFile.createFolderOf(folder.resolve(MARK)));
        stage = made;
        removal =
            Cleanup.of(
                () -> {
                  made.close();
                  if (isNew) {
                    folder.toFile().delete(); // Succeeds only if nothing was published.
                  }
                });
      }
      return stage.path().resolve(path);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Whether the files were published with this stamp, and all are unchanged. */
  public boolean isCurrent(String stamp) {
    return Texts.head(record, 1 << 16).endsWith("# " + stamp + "\n")
        && entriesOf(record).allMatch(entry -> entry.equals(present(entry.path())));
  }

  /** Moves the drafts into place; {@code stamp} says what they were made from. */
  public void publish(String stamp) {
    Cleanup.uninterrupted(prepare(stamp));
  }

  /** Moves the drafts of some outputs into place, in this order; or none, if one is refused. */
  public static void publish(Output... outputs) {
    List<Runnable> moves = Stream.of(outputs).map(output -> output.prepare("")).toList();
    Cleanup.uninterrupted(() -> moves.forEach(Runnable::run));
  }

  /** The fault of a draft that cannot be written. */
  public BadInputException unwritable(IOException cause) {
    return BadInputException.unwritable(folder.resolve(single), cause);
  }

  /** Discards the drafts that were not published. */
  @Override
  public synchronized void close() {
    if (removal != null) {
      removal.close();
    }
    stage = null;
  }

  /** Does all that is slow or may be refused, and returns the rest. */
  private Runnable prepare(String stamp) {
    List<Entry> fresh = Parallel.map(drafts(), this::finished);
    Set<String> paths =
        fresh.stream().map(Entry::path).collect(Collectors.toCollection(TreeSet::new));
    claim(paths);
    Stream<Entry> earlier = single.isEmpty() ? entriesOf(record).distinct() : Stream.of();
    List<Path> stale =
        earlier
            .filter(entry -> !paths.contains(entry.path()) && entry.equals(present(entry.path())))
            .map(entry -> folder.resolve(entry.path()))
            .filter(file -> !isProtected(file) && !isInput(file))
            .toList();
    return () -> {
      try {
        exchange(fresh, stale, stamp);
      } catch (IOException e) {
        throw unwritable(e);
      }
    };
  }

  /**
   * A stopped run finishes this. One that is killed outright cannot, so both runs' files are on
   * record meanwhile, and a file says that the folder is mixed.
   */
  private void exchange(List<Entry> fresh, List<Path> stale, String stamp) throws IOException {
    String lines =
        fresh.stream()
            .map(entry -> entry.digest() + "  " + entry.path() + "\n")
            .collect(Collectors.joining());
    if (!entriesOf(record).collect(Collectors.toSet()).containsAll(fresh)) {
      AtomicFile.createFolderOf(record);
      Files.writeString(
          record,
          lines,
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND,
          LinkOption.NOFOLLOW_LINKS);
    }
    Path mark = folder.resolve(MARK);
    if (single.isEmpty() && !Files.exists(mark, LinkOption.NOFOLLOW_LINKS)) {
      Files.writeString(mark, MIXED);
    }
    for (Entry entry : fresh) {
      AtomicFile.moveOver(draft(entry.path()), folder.resolve(entry.path()));
    }
    for (Path file : stale) {
      Files.deleteIfExists(file);
    }
    if (single.isEmpty()) {
      if (MIXED.startsWith(Texts.head(mark, 2 * MIXED.length()))) {
        Files.deleteIfExists(mark);
      }
      AtomicFile.writeText(record, lines + (stamp.isEmpty() ? "" : "# " + stamp + "\n"));
    }
  }

  private synchronized List<Path> drafts() {
    return stage == null
        ? List.of()
        : FileUtils.listFiles(stage.path().toFile(), null, true).stream()
            .map(File::toPath)
            .sorted()
            .toList();
  }

  private Entry finished(Path draft) {
    try {
      AtomicFile.flush(draft);
      return new Entry(Digest.ofFile(draft), draft("").relativize(draft).toString());
    } catch (IOException e) {
      throw BadInputException.unwritable(ScratchFolder.published(draft), e);
    }
  }

  /** A file is Lacuna's own if any run has written it. */
  private Set<Entry> recorded() {
    File[] all =
        folder
            .toAbsolutePath()
            .toFile()
            .listFiles((in, name) -> name.matches("\\.lacuna-.*\\.sha256"));
    return Stream.concat(
            Stream.of(record), Stream.ofNullable(all).flatMap(Stream::of).map(File::toPath))
        .flatMap(Output::entriesOf)
        .collect(Collectors.toSet());
  }

  /** No record reaches out of its folder. */
  private static Stream<Entry> entriesOf(Path record) {
    return LINE.matcher(Texts.head(record, Integer.MAX_VALUE))
        .results()
        .map(line -> new Entry(line.group(1), line.group(2)))
        .filter(entry -> !entry.path().matches("(?s)(.*/)?\\.\\./.*|/.*|.*\0.*"));
  }

  private boolean isTaken(String path) {
    Path file = folder.resolve(path);
    return Files.isSymbolicLink(file)
        || (Files.exists(file) && (!Files.isRegularFile(file) || file.toFile().length() > 0));
  }

  /** What is no readable file of its own has no fingerprint. */
  private Entry present(String path) {
    Path file = folder.resolve(path);
    boolean readable =
        Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && Files.isReadable(file);
    return new Entry(readable ? Digest.ofFile(file) : "", path);
  }

  /** Refuses what not even force overwrites. */
  private void requireWritable(Path file) {
    if (isInput(file)) {
      throw new BadInputException(file, "is an input and would be lost", "Choose another ‹out›.");
    } else if (isProtected(file)) {
      throw new BadInputException(
          file, "is write-protected", "Make it writable (chmod u+w), or choose another ‹out›.");
    } else if (Files.isDirectory(file)) {
      throw BadInputException.unwritable(file, new IOException("it is a folder"));
    }
    for (Path above = file.getParent(); above != null; above = above.getParent()) {
      if (Files.exists(above, LinkOption.NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
        throw BadInputException.unwritable(file, new FileAlreadyExistsException(above.toString()));
      }
    }
  }

  private boolean isInput(Path file) {
    return Files.isRegularFile(file) && inputs.contains(real(file));
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
  }

  /** The mode counts even for a user who may override it. */
  private static boolean isProtected(Path file) {
    try {
      return Files.isRegularFile(file)
          && (!Files.isWritable(file)
              || !PosixFilePermissions.toString(Files.getPosixFilePermissions(file)).contains("w"));
    } catch (IOException | UnsupportedOperationException noModes) {
      return false;
    }
  }
}
