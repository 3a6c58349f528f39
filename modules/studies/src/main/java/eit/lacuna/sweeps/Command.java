package eit.lacuna.sweeps;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.methods.Methods;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Digest;
import eit.lacuna.support.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;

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
  static final String SECTION = "commands";

  private static final long USUAL_SECONDS = 3600;
  private static final List<String> KEYS = Schema.below("commands.NAME.");

  /** The tables {@code [commands.NAME]}. */
  static Map<String, Command> allIn(TomlTable study, Path file) {
    Map<String, Command> commands = new TreeMap<>();
    if (study.contains(SECTION)) {
      TomlTable all =
          new Keys(study, file)
              .get(SECTION, TomlTable.class, "tables such as [commands.mine]")
              .orElseThrow();
      var named = new Keys(all, file);
      for (String name : all.keySet()) {
        requireFree(name, named.place(name));
        TomlTable table =
            named.get(name, TomlTable.class, "a table, [commands.NAME]").orElseThrow();
        commands.put(name, read(name, new Keys(table, file)));
      }
    }
    return commands;
  }

  /** Refuses a name that no outside method can have. */
  static void requireFree(String name, Object place) {
    if (name.isBlank()
        || List.of("none", "auto").contains(name)
        || Methods.completions().names().contains(name)
        || Methods.imagers().names().contains(name)) {
      throw new BadInputException(
          place,
          "the name '" + name + "' is empty or taken",
          "Choose one that lacuna methods does not list.");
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

  private static Command read(String name, Keys keys) {
    for (String key : keys.table().keySet()) {
      if (!KEYS.contains(key)) {
        throw new BadInputException(
            keys.place(key), "the key '" + key + "' is unknown here", Names.suggest(key, KEYS));
      }
    }
    List<String> words = keys.words("run");
    long seconds = keys.get("seconds", Long.class, "whole seconds").orElse(USUAL_SECONDS);
    String format = keys.get("format", String.class, "text in quotes").orElse("npz");
    keys.require(
        !words.isEmpty(), "run", "the program and its arguments, as [\"python3\", \"mine.py\"]");
    keys.require(seconds > 0 && seconds <= Integer.MAX_VALUE, "seconds", "whole seconds above 0");
    keys.require(format.matches("npz|mat"), "format", "\"npz\" or \"mat\"");
    return new Command(
        name,
        words,
        keys.words("files"),
        Duration.ofSeconds(seconds),
        new CaseFiles.Contents(
            ArrayBundle.Format.valueOf(format.toUpperCase(Locale.ROOT)),
            keys.get("mesh", Boolean.class, "true or false").orElse(false),
            keys.get("jacobian", Boolean.class, "true or false").orElse(false),
            0));
  }

  private record Keys(TomlTable table, Path file) {
    <T> Optional<T> get(String key, Class<T> type, String wanted) {
      Object value = table.get(List.of(key));
      require(value == null || type.isInstance(value), key, wanted);
      return Optional.ofNullable(value).map(type::cast);
    }

    List<String> words(String key) {
      String wanted =
          "a list of words in quotes, as [\"python3\", \"mine.py\"]; no shell splits them";
      List<Object> words =
          get(key, TomlArray.class, wanted).map(TomlArray::toList).orElse(List.of());
      require(words.stream().allMatch(String.class::isInstance), key, wanted);
      return words.stream().map(Object::toString).toList();
    }

    void require(boolean valid, String key, String wanted) {
      if (!valid) {
        throw new BadInputException(
            place(key), key + " is missing or has the wrong form", "Give " + wanted + ".");
      }
    }

    String place(String key) {
      return file + ", line " + StudyParser.line(table, key);
    }
  }
}
