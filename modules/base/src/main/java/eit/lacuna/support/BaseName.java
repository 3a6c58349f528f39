package eit.lacuna.support;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What is in a file, and can be named without that file's folders.
 *
 * <p>Folders are often named after patients, so notices and results name none. Only a {@link
 * BadInputException}, which is never stored, has whole paths.
 */
public interface BaseName {
  /** {@return the name, with no folder in it} */
  String baseName();

  /**
   * Names anything.
   *
   * @param thing a path, one of these, or plain words
   * @return its name with no folder in it, not even its own if it is one
   */
  static String of(Object thing) {
    if (thing instanceof Path path) {
      return Files.isDirectory(path) ? "the folder" : String.valueOf(path.getFileName());
    }
    return thing instanceof BaseName named ? named.baseName() : thing.toString();
  }
}
