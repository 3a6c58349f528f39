package eit.lacuna.sweeps;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.methods.Methods;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A program that a study names as a method.
 *
 * @param words the executable and its arguments
 * @param files others that it reads, such as its modules or its weights
 * @param limit for one batch
 */
record Command(
    String name,
    List<String> words,
    List<String> files,
    Duration limit,
    CaseFiles.Contents contents) {

  private static final int USUAL_SECONDS = 3600;

  /** The table {@code [commands.NAME]}. */
  static Command of(String name, CaseValues values) {
    String key = Schema.COMMANDS + name + ".";
    requireFree(name, Set.of(), values.study.placeOf(key + "run"));
    List<String> words = values.words(key + "run");
    int seconds = values.whole(key + "seconds", USUAL_SECONDS);
    if (words.isEmpty() || seconds == 0) {
      throw values.fault(
          key + (seconds == 0 ? "seconds" : "run"),
          "the command " + name + " has nothing to run, or no time",
          "Give run = [\"python3\", \"mine.py\"], and seconds above 0.");
    }
    String format = values.choice(key + "format", List.of("npz", "mat")).toUpperCase(Locale.ROOT);
    var contents =
        new CaseFiles.Contents(
            ArrayBundle.Format.valueOf(format),
            values.flag(key + "mesh"),
            values.flag(key + "jacobian"),
            0);
    return new Command(
        name, words, values.words(key + "files"), Duration.ofSeconds(seconds), contents);
  }

  /** Refuses a name that no outside method can have. */
  static void requireFree(String name, Set<String> taken, Object place) {
    if (name.isBlank()
        || taken.contains(name)
        || List.of("none", "auto").contains(name)
        || Methods.completions().names().contains(name)
        || Methods.imagers().names().contains(name)) {
      throw new BadInputException(
          place,
          "the name '" + name + "' is empty or taken",
          "Choose one that neither lacuna methods nor the study has.");
    }
  }

  /** Changes with the words, and with any file that they or {@link #files} name. */
  String fingerprint(Path folder) {
    Stream<Path> scripts =
        words.stream()
            .filter(word -> word.indexOf(0) < 0)
            .flatMap(word -> Stream.of(word, word + ".m", word + ".py"))
            .map(folder::resolve)
            .filter(Files::isRegularFile);
    Stream<Path> all = Stream.concat(scripts, files.stream().map(folder::resolve));
    return Digest.of(words + " " + contents + all.map(Digest::ofFile).toList());
  }
}
