package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Reads the text that Octave's save writes by default: each variable has a name and a type. */
final class OctaveReader {
  static final Pattern START = Pattern.compile("(?:[#%].*\\R|\\R)*?[#%] name: .*\\R[#%] type: ");
  private static final Pattern KEY = Pattern.compile("[#%] (\\w+): (.*)");
  private static final Pattern BETWEEN = Pattern.compile("[\\s(),]+");
  private static final int DEEPEST = 12;

  private final BufferedReader in;
  private @Nullable String line;

  private OctaveReader(BufferedReader in) {
    this.in = in;
  }

  static Variables read(Path file) throws IOException {
    try (var in = Texts.open(file)) {
      var reader = new OctaveReader(in);
      reader.line = in.readLine();
      Map<String, Stored> variables = new LinkedHashMap<>();
      reader
          .named(Integer.MAX_VALUE, DEEPEST)
          .forEach(each -> variables.put(each.getKey(), each.getValue()));
      return Variables.of(variables);
    }
  }

  /** The next variables, up to a number. */
  private List<Map.Entry<String, Stored>> named(int count, int depth) throws IOException {
    List<Map.Entry<String, Stored>> found = new ArrayList<>();
    while (found.size() < count && line != null) {
      if (atName()) {
        Map<String, String> keys = keys();
        String name = keys.getOrDefault("name", "");
        found.add(Map.entry(name, depth == 0 ? Stored.NOTHING : value(name, keys, depth - 1)));
      } else {
        line = in.readLine();
      }
    }
    return found;
  }

  private boolean atName() {
    return line != null && line.startsWith(" name: ", 1);
  }

  /** The lines of keys up to the values or the next name; the lengths follow the key ndims. */
  private Map<String, String> keys() throws IOException {
    Map<String, String> keys = new HashMap<>();
    while (line != null && (keys.isEmpty() || !atName())) {
      Matcher key = KEY.matcher(line);
      if (!key.matches()) {
        line = keys.isEmpty() ? in.readLine() : line;
        break;
      }
      keys.put(
          key.group(1),
          key.group(1).equals("ndims")
              ? Objects.requireNonNullElse(in.readLine(), "")
              : key.group(2));
      line = in.readLine();
    }
    return keys;
  }

  private Stored value(String name, Map<String, String> keys, int depth) throws IOException {
    String type = keys.getOrDefault("type", "").replaceFirst("^global ", "");
    List<Integer> shape =
        wholes(
            keys.getOrDefault(
                "ndims", keys.getOrDefault("rows", "1") + " " + keys.getOrDefault("columns", "1")));
    if (type.equals("cell")) {
      return new Stored.Items(
          named(NumericArray.checkedSize(shape), depth).stream().map(Map.Entry::getValue).toList(),
          true);
    } else if (type.endsWith("struct")) {
      int count = wholes(keys.getOrDefault("length", "0")).get(0);
      return Stored.octaveStruct(type, named(count, depth));
    } else if (type.matches("(null_)?(sq_)?string")) {
      String text = line == null || atName() ? "" : line;
      return text.length() <= Stored.Text.LONGEST ? new Stored.Text(text) : Stored.NOTHING;
    } else if (!type.matches("(sparse |float |u?int\\d+ )?(complex |bool )?(matrix|scalar)")) {
      return Stored.NOTHING;
    }
    DoubleBuffer values;
    try (var spool = new Spool()) {
      for (; line != null && !atName(); line = in.readLine()) {
        for (String word : BETWEEN.splitAsStream(line).filter(each -> !each.isEmpty()).toList()) {
          Optional<Complex> number = DecimalMark.POINT.parse(word);
          if (number.isEmpty()) {
            return Stored.unreadable(name, "it holds text among its numbers");
          }
          spool.add(number.get().getReal());
        }
      }
      values = spool.values();
    }
    Function<Supplier<NumericArray>, Stored> kind =
        type.contains("bool") ? Stored.Flags::new : Stored.Numbers::new;
    int parts = type.contains("complex") ? 2 : 1;
    if (type.startsWith("sparse")) {
      return kind.apply(() -> sparse(name, shape, values, parts));
    } else if (values.capacity() != (long) parts * NumericArray.checkedSize(shape)) {
      return Stored.unreadable(
          name,
          "it has %s values for the shape %s, so the file is truncated"
              .formatted(values.capacity() / parts, shape));
    }
    IntToDoubleFunction imaginary = parts == 2 ? i -> values.get(2 * i + 1) : null;
    return kind.apply(
        () ->
            keys.containsKey("ndims")
                ? NumericArray.columnMajor(shape, i -> values.get(parts * i), imaginary)
                : NumericArray.rowMajor(shape, i -> values.get(parts * i), imaginary));
  }

  /** Each entry is a row, a column and a value. */
  private static NumericArray sparse(
      String name, List<Integer> shape, DoubleBuffer entries, int parts) {
    NumericArray.checkedSize(shape);
    if (shape.size() != 2 || entries.capacity() % (2 + parts) != 0) {
      throw new BadInputException(
          "the variable '" + name + "'",
          "it ends in the middle of an entry",
          "Save it again with save -v7.");
    }
    Map<Integer, Integer> places = new HashMap<>();
    for (int at = 0; at < entries.capacity(); at += 2 + parts) {
      int row = (int) entries.get(at) - 1;
      int column = (int) entries.get(at + 1) - 1;
      if (row < 0 || row >= shape.get(0) || column < 0 || column >= shape.get(1)) {
        throw new BadInputException(
            "the variable '" + name + "'",
            "an entry lies outside it",
            "Save it again with save -v7.");
      }
      places.put(row * shape.get(1) + column, at);
    }
    IntFunction<IntToDoubleFunction> part =
        offset ->
            i -> Optional.ofNullable(places.get(i)).map(at -> entries.get(at + offset)).orElse(0.0);
    return NumericArray.rowMajor(shape, part.apply(2), parts == 2 ? part.apply(3) : null);
  }

  private static List<Integer> wholes(String text) {
    if (!text.matches("\\s*\\d{1,9}(\\s+\\d{1,9}){0,31}\\s*")) {
      throw new BadInputException(
          "Octave's text format",
          "a variable's size is no list of numbers",
          "Save it again with save -v7.");
    }
    return BETWEEN.splitAsStream(text.strip()).map(Integer::valueOf).toList();
  }
}
