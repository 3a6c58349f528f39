package eit.lacuna.sweeps;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads a study's TOML and checks it against the {@link Schema}. */
public final class StudyParser {
  private final Path file;
  private final List<StudyFile.Setting> settings = new ArrayList<>();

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
    if (toml.get("format") instanceof Long format && format != Schema.FORMAT) {
      String problem =
          "format " + format + " is unknown to this Lacuna, which reads " + Schema.FORMAT;
      throw fault(line(toml, "format"), problem, "Upgrade Lacuna, or correct the number.");
    }
    read(toml, "", "");
    if (!toml.contains("format")) {
      throw fault(
          1, "the format is missing", "Begin the file with format = " + Schema.FORMAT + ".");
    }
    Path beside = file.resolveSibling("");
    var study = new StudyFile(file, text, settings, beside, beside, Optional.empty());
    String axis = toml.getString("plot_against");
    if (axis != null && !study.numericSweeps().contains(axis)) {
      String remedy = Names.suggest(axis, study.numericSweeps());
      throw fault(line(toml, "plot_against"), "'" + axis + "' is no swept number", remedy);
    }
    return study;
  }

  /** The table's keys begin with {@code prefix}, for which the schema has {@code section}. */
  private void read(TomlTable table, String prefix, String section) {
    List<String> valid = Schema.below(section);
    boolean hasOwnNames =
        section.equals(Schema.COMMANDS) || section.equals(Schema.BACKGROUND + ".");
    for (String name : table.keySet()) {
      int line = line(table, name);
      if (!hasOwnNames && !valid.contains(name)) {
        throw unknown(line, name, valid);
      }
      String key = prefix + name;
      String general = section + (hasOwnNames ? valid.get(0) : name);
      Object given = plain(Objects.requireNonNull(table.get(List.of(name))));
      Schema.Type type = Schema.KEYS.get(general);
      boolean isArray = key.equals(Schema.INCLUSION);
      if (type != null) {
        settings.add(new StudyFile.Setting(key, values(key, type, given, line), line));
      } else if (!isArray && given instanceof TomlTable inner) {
        read(inner, key + ".", general + ".");
      } else if (isArray
          && given instanceof List<?> all
          && all.stream().allMatch(each -> each instanceof TomlTable inner && !inner.isEmpty())) {
        for (int i = 0; i < all.size(); i++) {
          read((TomlTable) all.get(i), key + "." + (i + 1) + ".", general + ".");
        }
      } else {
        String heading = isArray ? "[[inclusion]]" : "[" + general + "]";
        throw fault(
            line, key + " is empty or has the wrong form", "Write " + heading + " above its keys.");
      }
    }
  }

  private List<Object> values(String key, Schema.Type type, Object given, int line) {
    List<?> values = List.of(given);
    if (Schema.isOfCase(key) && given instanceof TomlTable range) {
      values = expand(range, line);
    } else if (Schema.isOfCase(key) && given instanceof List<?> list && !type.accepts.test(list)) {
      values = list;
    }
    if (values.isEmpty() || !values.stream().allMatch(type.accepts)) {
      Object shown = given instanceof String ? "the text \"" + given + "\"" : given;
      throw fault(
          line,
          key + " cannot be " + (given instanceof TomlTable ? "this range" : shown),
          "Give " + type.description + (Schema.isOfCase(key) ? ", or a list to sweep." : "."));
    }
    return List.copyOf(new LinkedHashSet<>(values));
  }

  private static Object plain(Object value) {
    return value instanceof TomlArray array
        ? array.toList().stream().map(StudyParser::plain).toList()
        : value;
  }

  /** The steps are decimal, so that 0.1 three times is 0.3. */
  private List<?> expand(TomlTable range, int line) {
    Map<String, Object> parts = new HashMap<>(Map.of("from", "", "to", "", "step", 1L));
    parts.putAll(range.toMap());
    if (parts.size() > 3
        || !parts.values().stream().allMatch(Schema.Type.NUMBER.accepts)
        || !Schema.Type.POSITIVE.accepts.test(parts.get("step"))) {
      throw fault(
          line,
          "this is no range",
          "Write {from = 1, to = 9} or {from = 0.4, to = 0.9, step = 0.1}.");
    }
    Function<String, BigDecimal> part = name -> new BigDecimal(String.valueOf(parts.get(name)));
    boolean whole = parts.values().stream().allMatch(Long.class::isInstance);
    return Stream.iterate(part.apply("from"), x -> x.add(part.apply("step")))
        .takeWhile(x -> x.compareTo(part.apply("to")) <= 0)
        .limit(StudyFile.MOST_CASES + 1L)
        .map(x -> whole ? (Object) x.longValue() : (Object) x.doubleValue())
        .toList();
  }

  private static int line(TomlTable table, String key) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? 1 : position.line();
  }

  private BadInputException unknown(int line, String name, List<String> valid) {
    String elsewhere =
        Schema.KEYS.keySet().stream()
            .filter(key -> key.endsWith("." + name))
            .map(key -> "[" + key.substring(0, key.lastIndexOf('.')) + "]")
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
