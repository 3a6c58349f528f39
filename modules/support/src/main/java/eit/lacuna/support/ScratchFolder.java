package eit.lacuna.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that disappears when closed or when the program stops. */
public final class ScratchFolder implements AutoCloseable {
  private final Path path;
  private final Cleanup removal;

  private ScratchFolder(Path path) {
    this.path = path;
    this.removal = Cleanup.deleting(path);
  }

  /** Creates an empty folder in the system's temporary space. */
  public static ScratchFolder create() {
    try {
      return new ScratchFolder(Files.createTempDirectory("lacuna"));
    } catch (IOException e) {
      throw BadInputException.unwritable(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  /** The folder. */
  public Path path() {
    return path;
  }

  @Override
  public void close() {
    removal.close();
  }
}
