package eit.lacuna.formats;

import eit.lacuna.support.BaseName;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Where an array is: a file and, if it holds several, a variable.
 *
 * @param variable empty for the file's only array
 */
public record DataSource(Path file, String variable) implements BaseName {
  /** Reads {@code FILE} or {@code FILE:VARIABLE}; an existing file's name may hold colons. */
  public static DataSource parse(String text) {
    int colon = text.lastIndexOf(':');
    if (colon < 1 || Files.exists(Path.of(text))) {
      return new DataSource(Path.of(text), "");
    }
    Path file = Path.of(text.substring(0, colon));
    String name = text.substring(colon + 1);
    return Files.exists(file) || isStandardInput(file) || (colon > 1 && name.matches("[\\w.]+"))
        ? new DataSource(file, name)
        : new DataSource(Path.of(text), "");
  }

  static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /** The array; see {@link DataFile#open}. */
  public NumericArray read(Optional<DecimalMark> mark, Consumer<String> notes) {
    return DataFile.open(file, mark, notes).array(variable);
  }

  @Override
  public String baseName() {
    return BaseName.of(file) + (variable.isEmpty() ? "" : ":" + variable);
  }

  @Override
  public String toString() {
    return variable.isEmpty() ? file.toString() : file + ":" + variable;
  }
}
