package eit.lacuna.sweeps;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a study's TOML and checks it against the {@link Schema}. */
public final class StudyParser {
  private static final List<String> TOP_LEVEL = List.of("format", "title", "plot_against");

  private final Map<String, Schema.Type> keys = Schema.keys();
  private final Path file;
  private final Map<String, StudyFile.Setting> settings = new LinkedHashMap<>();

  private StudyParser(Path file) {
    this.file = file;
  }

  public static StudyFile parse(Path file, String text) {
    return new StudyParser(file).study(text);
  }

  private StudyFile study(String text) {
    TomlParseResult toml;
    try {
      toml = Toml.parse(text);
      // Text that is copied from a web page has no-break spaces between its words.
      toml = toml.hasErrors() ? Toml.parse(text.replace('\u00a0', ' ')) : toml;
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      throw new BadInputException(
          file, "is not valid TOML", "Compare it with examples/first.toml.");
    }
    if (toml.hasErrors()) {
      var error = toml.errors().get(0);
      throw fault(
          error.position().line(),
          "this is not valid TOML (" + error.getMessage() + ")",
          "Put text in quotes, and write numbers as 0.5.");
    }
    if (toml.contains("format") && !toml.isLong("format")) {
      throw fault(line(toml, "format"), "format is no whole number", "Write it without quotes.");
    }
    if (toml.contains("format") && !Objects.equals(toml.get("format"), Schema.FORMAT)) {
      throw fault(
          line(toml, "format"),
          "format %s is unknown to this Lacuna, which reads format %s"
              .formatted(toml.get("format"), Schema.FORMAT),
          "Upgrade Lacuna, or correct the number.");
    }
    for (String name : toml.keySet()) {
      if (!TOP_LEVEL.contains(name) && !name.equals(Command.SECTION)) {
        readSection(toml, name);
      }
    }
    if (!toml.contains("format")) {
      throw fault(
          1,
          "the format version is missing",
          "Begin the file with format = " + Schema.FORMAT + ".");
    }
    List<StudyFile.Setting> sorted = settings.values().stream().sorted(Schema.order()).toList();
    String title = text(toml, "title").orElse(StudyFile.stem(file));
    Optional<String> axis = text(toml, "plot_against");
    var study = new StudyFile(file, text, title, axis, sorted, Command.allIn(toml, file));
    if (axis.isPresent() && !study.numericSweeps().contains(axis.get())) {
      throw fault(
          line(toml, "plot_against"),
          "'" + axis.get() + "' is no swept number",
          Names.suggest(axis.get(), study.numericSweeps()));
    }
    return study;
  }

  private Optional<String> text(TomlTable toml, String key) {
    if (toml.contains(key) && !toml.isString(key)) {
      throw fault(line(toml, key), key + " is not text", "Put it in quotes.");
    }
    return Optional.ofNullable(toml.getString(key));
  }

  private void readSection(TomlTable toml, String name) {
    Object content = toml.get(List.of(name));
    List<String> sections =
        keys.keySet().stream().map(key -> key.substring(0, key.indexOf('.'))).distinct().toList();
    if (!sections.contains(name)) {
      throw unknown(
          line(toml, name),
          name,
          content instanceof TomlTable || (content instanceof TomlArray a && holdsTables(a))
              ? Stream.concat(sections.stream(), Stream.of(Command.SECTION)).toList()
              : TOP_LEVEL);
    } else if (name.equals(Schema.INCLUSION)
        && content instanceof TomlArray array
        && holdsTables(array)) {
      for (int i = 0; i < array.size(); i++) {
        if (array.getTable(i).isEmpty()) {
          throw fault(
              line(toml, name),
              "inclusion " + (i + 1) + " is empty",
              "Give it a shape, or remove it.");
        }
        readTable(array.getTable(i), name, name + "." + (i + 1));
      }
    } else if (!name.equals(Schema.INCLUSION) && content instanceof TomlTable table) {
      readTable(table, name, name);
    } else {
      String heading = name.equals(Schema.INCLUSION) ? "[[inclusion]]" : "[" + name + "]";
      throw fault(
          line(toml, name), name + " has the wrong form", "Write " + heading + " above its keys.");
    }
  }

  private static boolean holdsTables(TomlArray array) {
    return !array.isEmpty() && array.toList().stream().allMatch(TomlTable.class::isInstance);
  }

  private void readTable(TomlTable table, String section, String prefix) {
    for (String name : table.keySet()) {
      int line = line(table, name);
      Schema.Type type = keys.get(Schema.general(section + "." + name));
      if (type == null) {
        throw unknown(line, name, Schema.below(keys.keySet().stream(), section + "."));
      }
      String key = prefix + "." + name;
      Object given = plain(Objects.requireNonNull(table.get(List.of(name))));
      List<?> values =
          given instanceof TomlTable range
              ? expand(range, line)
              : given instanceof List<?> list && !type.accepts.test(given) ? list : List.of(given);
      if (values.isEmpty() || !values.stream().allMatch(type.accepts)) {
        throw fault(
            line,
            key + " cannot be " + (given instanceof TomlTable ? "this range" : given),
            "Give " + type.description + ", or a list of such values to sweep.");
      }
      List<Object> distinct = List.copyOf(new LinkedHashSet<>(values));
      settings.put(key, new StudyFile.Setting(key, distinct, line));
    }
  }

  private static Object plain(Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(StudyParser::plain).toList()
        : value;
  }

  /** The steps are decimal, so that 0.1 three times is 0.3. */
  private List<?> expand(TomlTable range, int line) {
    List<String> parts = List.of("from", "to", "step");
    List<Object> given =
        parts.stream()
            .map(part -> range.toMap().getOrDefault(part, part.equals("step") ? 1L : ""))
            .toList();
    if (!parts.containsAll(range.keySet())
        || !given.stream().allMatch(Schema.Type.NUMBER.accepts)
        || !Schema.Type.POSITIVE.accepts.test(given.get(2))) {
      throw fault(
          line,
          "this is no range",
          "Write {from = 1, to = 9} or {from = 0.4, to = 0.9, step = 0.1}.");
    }
    List<BigDecimal> numbers =
        given.stream().map(number -> new BigDecimal(number.toString())).toList();
    boolean whole = given.stream().allMatch(Long.class::isInstance);
    return Stream.iterate(
            numbers.get(0), x -> x.compareTo(numbers.get(1)) <= 0, x -> x.add(numbers.get(2)))
        .limit(StudyFile.MOST_CASES + 1L)
        .map(x -> whole ? (Object) x.longValue() : (Object) x.doubleValue())
        .toList();
  }

  static int line(TomlTable table, String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? 1 : position.line();
  }

  private BadInputException unknown(int line, String name, List<String> valid) {
    String elsewhere =
        keys.keySet().stream()
            .filter(key -> key.endsWith("." + name))
            .map(key -> "[" + key.substring(0, key.indexOf('.')) + "]")
            .collect(Collectors.joining(" or "));
    return fault(
        line,
        "the key '" + name + "' is unknown here",
        (elsewhere.isEmpty() ? "" : "It belongs under " + elsewhere + ". ")
            + Names.suggest(name, valid));
  }

  private BadInputException fault(int line, String problem, String remedy) {
    return new BadInputException(file + ", line " + line, problem, remedy);
  }
}
