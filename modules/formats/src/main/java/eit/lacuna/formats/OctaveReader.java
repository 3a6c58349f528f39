package eit.lacuna.formats;

import eit.lacuna.support.Texts;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
      return Variables.ofFile(reader.named(Integer.MAX_VALUE, DEEPEST));
    }
  }

  /**
   * The next variables, up to a number. The elements of a cell, which share a name, get numbers.
   */
  private Map<String, Variables> named(int count, int depth) throws IOException {
    Map<String, Variables> found = new LinkedHashMap<>();
    while (found.size() < count && line != null) {
      if (atName()) {
        Map<String, String> keys = keys();
        String name = keys.getOrDefault("name", "");
        Variables value = depth == 0 ? Variables.NOTHING : value(keys, depth - 1);
        found.put(name.equals("<cell-element>") ? name + found.size() : name, value);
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
      String value = key.group(1).equals("ndims") ? in.readLine() : key.group(2);
      keys.put(key.group(1), Objects.requireNonNullElse(value, ""));
      line = in.readLine();
    }
    return keys;
  }

  private Variables value(Map<String, String> keys, int depth) throws IOException {
    String type = keys.getOrDefault("type", "").replaceFirst("^global ", "");
    String table = keys.getOrDefault("rows", "1") + " " + keys.getOrDefault("columns", "1");
    List<Integer> shape = wholes(keys.getOrDefault("ndims", table));
    if (type.equals("cell")) {
      return Variables.list(
          List.copyOf(named(NumericArray.checkedSize(shape), depth).values()), true);
    } else if (type.endsWith("struct")) {
      int count = wholes(keys.getOrDefault("length", "0")).get(0);
      return Variables.octaveStruct(type, named(count, depth));
    } else if (type.matches("(null_)?(sq_)?string")) {
      return Variables.text(line == null || atName() ? "" : line);
    } else if (!type.matches("(sparse |float |u?int\\d+ )?(complex |bool )?(matrix|scalar)")) {
      return Variables.NOTHING;
    }
    NumericArray words;
    try (var spool = new Spool()) {
      for (; line != null && !atName(); line = in.readLine()) {
        for (String word : BETWEEN.splitAsStream(line).filter(each -> !each.isEmpty()).toList()) {
          Optional<Complex> number = DecimalMark.POINT.parse(word);
          if (number.isEmpty()) {
            return Variables.unreadable("it holds text among its numbers");
          }
          spool.add(number.get().getReal(), 0, false);
        }
      }
      words = spool.frames(List.of());
    }
    int parts = type.contains("complex") ? 2 : 1;
    if (type.startsWith("sparse") && shape.size() == 2 && words.size() % (2 + parts) == 0) {
      return Variables.array(() -> sparse(shape, words, parts), type.contains("bool"));
    } else if (type.startsWith("sparse")
        || words.size() != parts * NumericArray.checkedSize(shape)) {
      return Variables.unreadable("its values do not fill " + shape + ", so the file is truncated");
    }
    IntToDoubleFunction real = i -> words.real(parts * i);
    IntToDoubleFunction imaginary = parts == 2 ? i -> words.real(2 * i + 1) : null;
    NumericArray array =
        keys.containsKey("ndims")
            ? NumericArray.columnMajor(shape, real, imaginary)
            : NumericArray.rowMajor(shape, real, imaginary);
    return Variables.array(() -> array, type.contains("bool"));
  }

  /** Each entry is a row, a column and a value. */
  private static NumericArray sparse(List<Integer> shape, NumericArray words, int parts) {
    var full = new ArrayBuffer(shape, parts == 2);
    for (int at = 0, size = words.size(); at < size; at += 2 + parts) {
      int row = (int) words.real(at) - 1;
      int column = (int) words.real(at + 1) - 1;
      full.setEntry(row, column, words.real(at + 2), words.real(at + 1 + parts));
    }
    return full.array;
  }

  private static List<Integer> wholes(String text) {
    if (!text.matches("\\s*\\d{1,9}(\\s+\\d{1,9}){0,31}\\s*")) {
      throw Damage.of("Octave's text format", "a variable's size is no list of numbers");
    }
    return BETWEEN.splitAsStream(text.strip()).map(Integer::valueOf).toList();
  }
}
