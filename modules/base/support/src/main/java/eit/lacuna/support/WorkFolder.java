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
import java.util.concurrent.ConcurrentHashMap;

/**
 * A private folder for unfinished files, which is removed when closed or when the program stops.
 *
 * <p>A killed program removes nothing. So each folder holds a file that its owner keeps locked, and
 * the next program to work beside it removes the folder if that lock is free.
 */
final class WorkFolder implements AutoCloseable {
  private static final String PREFIX = ".lacuna-work";
  private static final String LOCK = "lacuna.lock";

  /** Each place is cleared once, before this program has a lock there that a look would free. */
  private static final Map<Path, Boolean> CLEARED = new ConcurrentHashMap<>();

  private final Path path;
  private final Cleanup removal;

  WorkFolder(Path parent) throws IOException {
    CLEARED.computeIfAbsent(parent.toRealPath(), WorkFolder::clearAbandoned);
    Path root = Files.createTempDirectory(parent, PREFIX);
    Cleanup deletion = Cleanup.deleting(root);
    try {
      path = Files.createDirectory(root.resolve("files"));
      FileChannel lock = lock(root);
      removal =
          Cleanup.of(
              () -> {
                try (deletion) {
                  lock.close();
                } catch (IOException ignored) {
                  // Nothing was written through it.
                }
              });
    } catch (IOException e) {
      deletion.close();
      throw e;
    }
  }

  /** An empty folder. */
  Path path() {
    return path;
  }

  @Override
  public void close() {
    removal.close();
  }

  /** The file gets its name only once it is locked, so it is never seen free while in use. */
  private static FileChannel lock(Path root) throws IOException {
    Path unnamed = root.resolve("unlocked");
    var channel =
        FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      if (channel.tryLock() != null) {
        Files.move(unnamed, root.resolve(LOCK));
      }
    } catch (IOException noLocksOnThisFileSystem) {
      // With no lock file the folder is never taken for abandoned.
    }
    return channel;
  }

  private static boolean clearAbandoned(Path parent) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path entry : entries) {
        if (isAbandoned(entry)) {
          Cleanup.deleting(entry).close();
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
