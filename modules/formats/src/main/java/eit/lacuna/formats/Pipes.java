package eit.lacuna.formats;

import eit.lacuna.support.ScratchFolder;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * Copies of the pipes that one piece of work reads, since a pipe gives its content only once.
 *
 * <p>A program can also hand arrays to the work, under names that stand for files. Other work reads
 * the pipe anew. The copies go when this object does.
 */
public final class Pipes {
  /** The most bytes that are copied or unpacked. */
  static final long MOST_BYTES = 1L << 30;

  private static final Cleaner CLEANER = Cleaner.create();
  private static final ThreadLocal<Pipes> CURRENT = new ThreadLocal<>();
  private final Map<Path, Path> copies = new HashMap<>();

  private final Map<Path, NumericArray> handed = new HashMap<>();

  private Pipes() {}

  /** Those of the work that this thread is in, or else new ones. */
  public static Pipes current() {
    return Objects.requireNonNullElseGet(CURRENT.get(), Pipes::new);
  }

  /** Does some work, in which a pipe gives the same content however often it is opened. */
  public <T> T during(Supplier<T> work) {
    Pipes outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Makes a name stand for an array. */
  public synchronized void hand(Path name, NumericArray array) {
    handed.put(name, array);
  }

  /** The array that a name stands for, if one was handed over. */
  synchronized Optional<NumericArray> handed(Path name) {
    return Optional.ofNullable(handed.get(name));
  }

  /** A regular file with the content of a pipe, cut one byte beyond the limit. */
  synchronized Path copyOf(Path pipe) throws IOException {
    Path copy = copies.get(pipe);
    if (copy == null) {
      boolean isStandard = DataSource.isStandardInput(pipe);
      try (var in =
          isStandard ? CloseShieldInputStream.wrap(System.in) : Files.newInputStream(pipe)) {
        var folder = ScratchFolder.create();
        CLEANER.register(this, folder::close);
        copy = folder.path().resolve("input");
        Unpacking.copy(in, copy, MOST_BYTES);
      }
      copies.put(pipe, copy);
    }
    return copy;
  }
}
