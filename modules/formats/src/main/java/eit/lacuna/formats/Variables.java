package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The arrays of a file by name. As in MATLAB, {@code s(2).v} and {@code c{2}} are single elements.
 * {@code s.v} and {@code c} are those of all elements side by side.
 */
final class Variables {
  /** A file with no names holds one array under the empty name. */
  final Map<String, Supplier<NumericArray>> all = new LinkedHashMap<>();

  /** The names of the variables, whether or not they hold numbers. */
  final Set<String> stored = new LinkedHashSet<>();

  /** The variables and their parts that are text; "?" for those of no known type. */
  final Map<String, String> texts = new HashMap<>();

  /** Those of true and false. */
  final Map<String, Supplier<NumericArray>> flags = new LinkedHashMap<>();

  static Variables of(NumericArray only) {
    var variables = new Variables();
    variables.all.put("", () -> only);
    return variables;
  }

  static Variables of(Map<String, Stored> stored) {
    var variables = new Variables();
    variables.stored.addAll(stored.keySet());
    stored.forEach(
        (name, value) -> {
          variables.all.putAll(flattened(name, value));
          if (value instanceof Stored.Flags own) {
            variables.flags.put(name, own.array());
          }
        });
    stored.forEach(variables::addTexts);
    if (variables.all.isEmpty()) {
      variables.all.putAll(variables.flags);
    }
    return variables;
  }

  private void addTexts(String name, Stored value) {
    if (value instanceof Stored.Text own) {
      texts.put(name, own.text().strip());
    } else if (value.equals(Stored.NOTHING)) {
      texts.put(name, "?");
    } else if (value instanceof Stored.Fields struct) {
      struct.fields().forEach((field, inner) -> addTexts(name + "." + field, inner));
    } else if (value instanceof Stored.Items list) {
      for (int i = 0; i < list.items().size(); i++) {
        addTexts(name + list.subscript(i), list.items().get(i));
      }
    }
  }

  /** The names that pick no single element. */
  List<String> listed() {
    return all.keySet().stream().filter(Variables::isWhole).toList();
  }

  private static boolean isWhole(String name) {
    return !name.matches(".*[({]\\d+[)}].*");
  }

  private static Map<String, Supplier<NumericArray>> flattened(String name, Stored value) {
    Map<String, Supplier<NumericArray>> found = new LinkedHashMap<>();
    if (value instanceof Stored.Numbers numbers) {
      var kept = new Lazy<NumericArray>();
      found.put(name, () -> kept.get(numbers.array()));
    } else if (value instanceof Stored.Fields struct) {
      struct.fields().forEach((field, inner) -> found.putAll(flattened(name + "." + field, inner)));
    } else if (value instanceof Stored.Items list) {
      Map<String, List<Supplier<NumericArray>>> together = new LinkedHashMap<>();
      for (int i = 0; i < list.items().size(); i++) {
        String element = name + list.subscript(i);
        flattened("", list.items().get(i))
            .forEach(
                (rest, array) -> {
                  found.put(element + rest, array);
                  if (isWhole(rest)) {
                    together.computeIfAbsent(name + rest, unused -> new ArrayList<>()).add(array);
                  }
                });
      }
      String example = name + list.subscript(0);
      together.forEach(
          (whole, arrays) -> {
            String one = example + whole.substring(name.length());
            found.put(
                whole, () -> sideBySide(whole, one, arrays.stream().map(Supplier::get).toList()));
          });
    }
    return found;
  }

  /** The elements lie along a new last axis. */
  private static NumericArray sideBySide(String name, String example, List<NumericArray> arrays) {
    NumericArray first = arrays.get(0);
    if (arrays.stream().anyMatch(array -> !array.shape().equals(first.shape()))) {
      throw new BadInputException(
          "the variable '" + name + "'",
          "its elements differ in size",
          "Name one of them, such as '" + example + "'.");
    }
    int count = arrays.size();
    List<Integer> shape =
        Stream.concat(first.shape().stream().filter(length -> length != 1), Stream.of(count))
            .toList();
    NumericArray.checkedSize(shape);
    return count == 1
        ? first
        : NumericArray.rowMajor(
            shape,
            i -> arrays.get(i % count).real(i / count),
            arrays.stream().anyMatch(NumericArray::isComplex)
                ? i -> arrays.get(i % count).imaginary(i / count)
                : null);
  }
}
