package eit.lacuna.support;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;

/**
 * A private folder for unfinished files, which is removed when closed or when the program stops.
 *
 * <p>A killed program removes nothing. So each folder holds a file that its owner keeps locked, and
 * the next program to work beside it removes the folder if that lock is free.
 */
public final class ScratchFolder implements AutoCloseable {
  private static final String PREFIX = ".lacuna-work";
  private static final String LOCK = "lacuna.lock";

  /** Each place is cleared once, before this program has a lock there that a look would free. */
  private static final Map<Path, Boolean> CLEARED = new ConcurrentHashMap<>();

  private final Path path;
  private final FileChannel lock;
  private final Cleanup removal;

  private ScratchFolder(Path parent, String name) throws IOException {
    CLEARED.computeIfAbsent(parent.toRealPath(), ScratchFolder::clearAbandoned);
    Path root = Files.createTempDirectory(parent, PREFIX);
    removal = Cleanup.of(() -> FileUtils.deleteQuietly(root.toFile()));
    path = Files.createDirectory(root.resolve(name));
    // The file gets its name only once it is locked, so it is never seen free while in use.
    Path unnamed = root.resolve("unlocked");
    lock = FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      lock.lock();
      Files.move(unnamed, root.resolve(LOCK));
    } catch (IOException noLocksOnThisFileSystem) {
      // With no lock file the folder is never taken for abandoned.
    }
  }

  /**
   * Creates an empty folder in {@code TMPDIR}, unless Java was given a temporary space of its own.
   */
  public static ScratchFolder create() {
    String ofJava = System.getProperty("java.io.tmpdir");
    String variable = Objects.requireNonNullElse(System.getenv("TMPDIR"), "");
    Path parent = Path.of(ofJava.equals("/tmp") && !variable.isBlank() ? variable : ofJava);
    try {
      return new ScratchFolder(parent, "files");
    } catch (IOException e) {
      throw BadInputException.unwritable(parent, e).in("the temporary folder (TMPDIR)");
    }
  }

  /** One for the drafts of files in a folder, which must be on the same disk. */
  static ScratchFolder forDraftsIn(Path folder) throws IOException {
    return new ScratchFolder(folder, "drafts");
  }

  /** The file that a draft in such a folder stands for; any other file stands for itself. */
  static Path published(Path draft) {
    return Path.of(draft.toString().replaceFirst(Pattern.quote(PREFIX) + "\\d+.drafts.", ""));
  }

  /** The folder. */
  public Path path() {
    return path;
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(lock);
    removal.close();
  }

  private static boolean clearAbandoned(Path parent) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path folder : folders) {
        if (isAbandoned(folder)) {
          FileUtils.deleteQuietly(folder.toFile());
        }
      }
    } catch (IOException | DirectoryIteratorException unreadable) {
      // Leftovers do no harm to this run.
    }
    return true;
  }

  private static boolean isAbandoned(Path folder) {
    Path file = folder.resolve(LOCK);
    if (Files.isSymbolicLink(folder) || !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (var channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException inUseOrAnotherUsers) {
      return false;
    }
  }
}
