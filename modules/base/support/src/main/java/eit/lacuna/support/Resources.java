package eit.lacuna.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Reads small texts: those that ship inside the jars, and the starts of files. */
public final class Resources {
  private Resources() {}

  /** The UTF-8 resource of that name, in the package of {@code neighbour}. */
  public static String text(Class<?> neighbour, String name) {
    try (InputStream in = neighbour.getResourceAsStream(name)) {
      return new String(
          Objects.requireNonNull(in, name + " is not packaged").readAllBytes(),
          StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lacuna's version. */
  public static String version() {
    return text(Resources.class, "version.txt").strip();
  }

  /** The start of a text file, for recognising it; empty if there is none that can be read. */
  public static String head(Path file, int bytes) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(bytes), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      return "";
    }
  }
}
