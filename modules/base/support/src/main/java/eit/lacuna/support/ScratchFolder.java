package eit.lacuna.support;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** A temporary folder that disappears when closed or when the program stops. */
public final class ScratchFolder implements AutoCloseable {
  private final WorkFolder folder;

  private ScratchFolder(WorkFolder folder) {
    this.folder = folder;
  }

  /**
   * Creates an empty folder in {@code TMPDIR}, unless Java was given a temporary space of its own.
   */
  public static ScratchFolder create() {
    String ofJava = System.getProperty("java.io.tmpdir");
    String variable = Objects.requireNonNullElse(System.getenv("TMPDIR"), "");
    Path parent = Path.of(ofJava.equals("/tmp") && !variable.isBlank() ? variable : ofJava);
    try {
      return new ScratchFolder(new WorkFolder(parent));
    } catch (IOException e) {
      throw BadInputException.unwritable(parent, e).in("the temporary folder (TMPDIR)");
    }
  }

  /** The folder. */
  public Path path() {
    return folder.path();
  }

  @Override
  public void close() {
    folder.close();
  }
}
