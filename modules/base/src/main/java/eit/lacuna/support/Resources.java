package eit.lacuna.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Text files that ship inside the jars. */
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
}
