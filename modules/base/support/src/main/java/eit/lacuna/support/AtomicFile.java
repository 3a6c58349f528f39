package eit.lacuna.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;

/** Writes files so that a reader sees the old content or the whole new content, never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Produces a file's content. */
  @FunctionalInterface
  public interface Content<T> {
    /** Writes the whole content to the destination. */
    void writeTo(T destination) throws IOException;
  }

  /** Refuses a target that is one of the files being read. */
  public static void requireNoInput(Path target, List<Path> inputs) {
    for (Path input : inputs) {
      try {
        if (Files.exists(target) && Files.exists(input) && Files.isSameFile(input, target)) {
          throw new BadInputException(
              target, "is an input and would be lost", "Choose another ‹out›.");
        }
      } catch (IOException e) {
        throw BadInputException.unreadable(input, e);
      }
    }
  }

  /** Refuses a target that is write-protected, even for a user who may override that. */
  public static void requireUnprotected(Path target) {
    if (isProtected(target)) {
      throw new BadInputException(
          target, "is write-protected", "Make it writable (chmod u+w), or choose another ‹out›.");
    }
  }

  /** Replaces the file by UTF-8 text, creating its folder if need be. */
  public static void writeText(Path target, CharSequence text) {
    write(target, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
  }

  /** Replaces the file by what is written to a buffered stream. */
  public static void write(Path target, Content<OutputStream> content) {
    create(
        target,
        draft -> {
          try (var out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
            content.writeTo(out);
          }
        });
  }

  /**
   * Replaces the file by one that {@code content} creates at a temporary path, keeping its mode.
   */
  public static void create(Path target, Content<Path> content) {
    requireUnprotected(target);
    try {
      if (Files.isDirectory(target)) {
        throw new IOException("it is a folder");
      }
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        content.writeTo(target); // A pipe or a device must not be replaced.
      } else {
        replace(Files.exists(target) ? target.toRealPath() : target.toAbsolutePath(), content);
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(target, e);
    }
  }

  private static void replace(Path target, Content<Path> content) throws IOException {
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (StagedFolder.holds(target)) {
      content.writeTo(target);
      return;
    }
    try (var work = new WorkFolder(folder)) {
      Path draft = work.path().resolve("draft");
      content.writeTo(draft);
      flush(draft);
      moveOver(draft, target);
    }
  }

  /** Waits until a file is on the disk. */
  static void flush(Path file) throws IOException {
    try (var channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  /** Moves a finished file into place, with the mode, owner and group of the one it replaces. */
  static void moveOver(Path draft, Path target) throws IOException {
    var view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.isRegularFile(target)) {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      try {
        view.setPermissions(old.permissions());
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException notAllowed) {
        // Only root can give a file away, and some file systems keep no modes.
      }
    }
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  static boolean isProtected(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try {
      return !Files.isWritable(file)
          || !PosixFilePermissions.toString(Files.getPosixFilePermissions(file)).contains("w");
    } catch (IOException | UnsupportedOperationException noModes) {
      return false;
    }
  }
}
