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
import java.util.Objects;

/**
 * Writes files so that a reader sees the old content or the whole new content, never a part.
 *
 * <p>It replaces whatever is there. A file that the user names is written as a draft of an {@link
 * Output}.
 */
public final class AtomicFile {
  private AtomicFile() {}

  /** Produces a file's content. */
  @FunctionalInterface
  public interface Content {
    /** Writes the whole content. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Replaces the file by UTF-8 text, creating its folder if need be. */
  public static void writeText(Path target, CharSequence text) {
    write(target, out -> out.write(text.toString().getBytes(StandardCharsets.UTF_8)));
  }

  /** Replaces the file by what is written to a buffered stream. */
  public static void write(Path target, Content content) {
    Path shown = ScratchFolder.published(target);
    try {
      if (isPipeOrDevice(target)) {
        stream(target, content);
        return;
      }
      Path folder = createFolderOf(target);
      if (!shown.equals(target)) {
        stream(target, content); // Nobody sees a draft.
        return;
      }
      try (var scratch = ScratchFolder.forDraftsIn(folder)) {
        Path draft = scratch.path().resolve("draft");
        stream(draft, content);
        flush(draft);
        moveOver(draft, target);
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(shown, e);
    }
  }

  static boolean isPipeOrDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
  }

  static Path createFolderOf(Path file) throws IOException {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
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
    createFolderOf(target);
    Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
  }

  private static void stream(Path file, Content content) throws IOException {
    try (var out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      content.writeTo(out);
    }
  }
}
