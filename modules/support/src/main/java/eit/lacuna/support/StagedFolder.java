package eit.lacuna.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Collects a run's files out of sight, and moves them into their folder only when all are there.
 *
 * <p>A run that fails or is stopped before that leaves an earlier run's files as they were.
 */
public final class StagedFolder implements AutoCloseable {
  private final Path target;
  private final Path stage;
  private final Cleanup removal;

  /** Creates the folder if need be. */
  public StagedFolder(Path target) {
    this.target = target;
    try {
      boolean isNew = !Files.isDirectory(target);
      if (isNew) {
        Files.createDirectories(target);
      }
      stage = Files.createTempDirectory(target, ".staging");
      Cleanup staged = Cleanup.deleting(stage);
      removal =
          Cleanup.of(
              () -> {
                staged.close();
                if (isNew) {
                  target.toFile().delete(); // Succeeds only if nothing was published.
                }
              });
    } catch (IOException e) {
      throw BadInputException.unwritable(target, e);
    }
  }

  /** Where to write the file that will have this path below the folder. */
  public Path resolve(String path) {
    return stage.resolve(path);
  }

  /**
   * Moves the files in, and removes those at the top or one level down that only an earlier run
   * made.
   */
  public void publish(Pattern ownFiles) {
    try (Stream<Path> tree = Files.walk(stage)) {
      List<Path> fresh = tree.filter(Files::isRegularFile).map(stage::relativize).toList();
      List<Path> stale =
          entries(target)
              .flatMap(entry -> Stream.concat(Stream.of(entry), entries(entry)))
              .map(target::relativize)
              .filter(path -> ownFiles.matcher(path.toString()).matches() && !fresh.contains(path))
              .toList();
      for (Path path : fresh) {
        Path destination = target.resolve(path);
        Path parent = Objects.requireNonNull(destination.toAbsolutePath().getParent());
        if (!Files.isDirectory(parent)) {
          Files.createDirectories(parent);
        }
        Files.move(stage.resolve(path), destination, StandardCopyOption.ATOMIC_MOVE);
      }
      for (Path path : stale) {
        Files.deleteIfExists(target.resolve(path));
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(target, e);
    } catch (UncheckedIOException e) {
      throw BadInputException.unwritable(target, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Nothing for a file, a link or a folder that cannot be read. */
  private Stream<Path> entries(Path folder) {
    boolean linked = Files.isSymbolicLink(folder) && !folder.equals(target);
    String[] names = linked ? null : folder.toAbsolutePath().toFile().list();
    return names == null ? Stream.empty() : Arrays.stream(names).map(folder::resolve);
  }

  @Override
  public void close() {
    removal.close();
  }
}
