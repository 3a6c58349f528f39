package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A file of numbers: text, NPY or MAT, told apart by content. A MAT file holds named variables. */
public final class DataFile {
  private final Path path;

  /** A file with no names holds one array under the empty name. */
  private final Map<String, Supplier<NumericArray>> variables;

  private DataFile(Path path, Map<String, Supplier<NumericArray>> variables) {
    this.path = path;
    this.variables = variables;
  }

  /**
   * Opens a file.
   *
   * @param mark the decimal mark of a text file, or empty to work it out
   * @param notes is told what was skipped or assumed
   */
  public static DataFile open(Path path, Optional<DecimalMark> mark, Consumer<String> notes) {
    try {
      if (Files.exists(path) && !Files.isRegularFile(path)) {
        throw new IOException("it is not a regular file");
      }
      return new DataFile(path, variables(path, mark, note -> notes.accept(path + ": " + note)));
    } catch (IOException e) {
      throw BadInputException.unreadable(path, e);
    } catch (BadInputException e) {
      throw e.in(path);
    }
  }

  private static Map<String, Supplier<NumericArray>> variables(
      Path path, Optional<DecimalMark> mark, Consumer<String> notes) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(path)) {
      start = new String(in.readNBytes(520), StandardCharsets.ISO_8859_1);
    }
    if (start.isEmpty()) {
      throw new BadInputException(path, "is empty", "Give a file with measurements.");
    } else if (start.startsWith(NpyReader.MAGIC)) {
      NumericArray array = NpyReader.read(path);
      return Map.of("", () -> array);
    } else if (start.startsWith("\u0089HDF") || start.startsWith("\u0089HDF", 512)) {
      return Mat73Reader.read(path);
    } else if (start.startsWith("MATLAB 5.0")
        || start.startsWith("\0\1IM", 124)
        || start.startsWith("\1\0MI", 124)) {
      return Mat5Reader.read(path);
    } else if (path.toString().toLowerCase(Locale.ROOT).endsWith(".mat") && start.contains("\0")) {
      return Mat4Reader.read(path);
    }
    NumericArray array = TextReader.read(path, mark, notes);
    return Map.of("", () -> array);
  }

  /** The names of the numeric variables; the one empty name for a file that has no names. */
  public List<String> names() {
    return List.copyOf(variables.keySet());
  }

  /**
   * The array of that name or, for the empty name, the file's only one with more than one value.
   */
  public NumericArray array(String name) {
    try {
      Supplier<NumericArray> named = variables.get(name);
      if (named != null) {
        return named.get();
      }
      if (!name.isEmpty()) {
        throw new BadInputException(
            path,
            "has no numeric variable '" + name + "'",
            variables.containsKey("")
                ? "Only MAT files have variables."
                : Names.suggest(name, names()));
      }
      List<String> arrays = names().stream().filter(each -> array(each).size() > 1).toList();
      if (arrays.size() != 1) {
        throw new BadInputException(
            path,
            arrays.isEmpty() ? "holds no numeric array" : "holds several arrays, " + arrays,
            "Name a numeric variable as " + path + ":VARIABLE.");
      }
      return array(arrays.get(0));
    } catch (BadInputException e) {
      throw e.in(path);
    }
  }

  static BadInputException damaged(Object file, Throwable cause) {
    var fault =
        new BadInputException(
            file,
            "is truncated or damaged ("
                + Objects.requireNonNullElse(cause.getMessage(), "unreadable")
                + ")",
            "Copy it again, or save it again with save -v7.");
    fault.initCause(cause);
    return fault;
  }
}
