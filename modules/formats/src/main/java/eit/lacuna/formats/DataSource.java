package eit.lacuna.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Where an array is: a file and, in a MAT file, a variable.
 *
 * @param variable empty for the file's only array
 */
public record DataSource(Path file, String variable) {
  /** Reads {@code FILE} or {@code FILE:VARIABLE}; an existing file's name may hold colons. */
  public static DataSource parse(String text) {
    int colon = text.lastIndexOf(':');
    return colon > 1 && text.substring(colon + 1).matches("[\\w.]+") && !Files.exists(Path.of(text))
        ? new DataSource(Path.of(text.substring(0, colon)), text.substring(colon + 1))
        : new DataSource(Path.of(text), "");
  }

  /** The array; see {@link DataFile#open}. */
  public NumericArray read(Optional<DecimalMark> mark, Consumer<String> notes) {
    return DataFile.open(file, mark, notes).array(variable);
  }

  @Override
  public String toString() {
    return variable.isEmpty() ? file.toString() : file + ":" + variable;
  }
}
