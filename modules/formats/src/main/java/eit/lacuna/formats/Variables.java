package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;

/**
 * The arrays and texts in a file or in one of its variables, by what follows the latter's name.
 *
 * <p>As in MATLAB, {@code s(2).v} and {@code c{2}} are single elements. {@code s.v} and {@code c}
 * are those of all elements side by side.
 */
final class Variables {
  /** A text is a word or two, such as a setting; a longer one is {@link #NOTHING}. */
  static final int LONGEST_TEXT = 64;

  /** Whatever holds neither numbers nor a short text. */
  static final Variables NOTHING = text("?");

  /** A file with no names holds one array under the empty name. */
  final Map<String, Supplier<NumericArray>> all = new LinkedHashMap<>();

  /**
   * True and false as 1 and 0. Beside numbers they are mostly a mask, and are read only by name.
   */
  final Map<String, Supplier<NumericArray>> flags = new LinkedHashMap<>();

  final Map<String, String> texts = new HashMap<>();

  /** The names of a file's variables, whether or not they hold numbers. */
  Set<String> stored = Set.of();

  /** Those of a cell array, or of a struct array. */
  List<Variables> elements = List.of();

  static Variables of(NumericArray only) {
    return array(() -> only, false);
  }

  /** An array, read when it is asked for; that may be bad input. */
  static Variables array(Supplier<NumericArray> array, boolean areFlags) {
    var leaf = new Variables();
    var kept = new Lazy<NumericArray>();
    (areFlags ? leaf.flags : leaf.all).put("", () -> kept.get(array));
    return leaf;
  }

  /** An array whose reading needs temporary files. */
  static Variables spooled(IOSupplier<NumericArray> reading) {
    return array(
        () -> {
          try {
            return reading.get();
          } catch (IOException e) {
            throw Spool.unwritable(e);
          }
        },
        false);
  }

  static Variables text(String text) {
    var leaf = new Variables();
    leaf.texts.put("", text.length() > LONGEST_TEXT ? "?" : text.strip());
    return leaf;
  }

  /** A variable that fails when it is asked for, and leaves the others alone. */
  static Variables unreadable(String problem) {
    return array(
        () -> {
          throw fault(problem);
        },
        false);
  }

  static BadInputException fault(String problem) {
    String remedy = "Save its numbers again as a plain array, as with save -v7 or np.save.";
    return new BadInputException("the variable", problem, remedy);
  }

  static Variables ofFile(Map<String, Variables> variables) {
    var file = new Variables();
    variables.forEach(file::include);
    file.stored = variables.keySet();
    if (file.all.isEmpty()) {
      file.all.putAll(file.flags);
    }
    return file;
  }

  /** One struct, or a group. */
  static Variables struct(Map<String, Variables> fields) {
    var struct = new Variables();
    fields.forEach((name, field) -> struct.include("." + name, field));
    return fields.isEmpty() ? NOTHING : struct;
  }

  /** The struct array whose fields have these values in its elements. */
  static Variables structs(Map<String, List<Variables>> fields) {
    int count = fields.values().stream().mapToInt(List::size).min().orElse(0);
    List<Variables> elements = Stream.generate(Variables::new).limit(count).toList();
    for (int i = 0; i < count; i++) {
      for (Map.Entry<String, List<Variables>> field : fields.entrySet()) {
        elements.get(i).include("." + field.getKey(), field.getValue().get(i));
      }
    }
    return count == 1 ? elements.get(0) : list(elements, false);
  }

  /** A struct of Octave. Each field of a struct array is a cell of its elements' values. */
  static Variables octaveStruct(String type, Map<String, Variables> members) {
    Map<String, List<Variables>> fields = new LinkedHashMap<>();
    members.forEach((name, cell) -> fields.put(name, cell.elements));
    boolean isArray = type.equals("struct") && !fields.containsValue(List.of());
    return isArray ? structs(fields) : struct(members);
  }

  /** A cell array, or a struct array. */
  static Variables list(List<Variables> elements, boolean isCell) {
    var list = new Variables();
    list.elements = elements;
    Map<String, List<Supplier<NumericArray>>> together = new LinkedHashMap<>();
    for (int i = 0; i < elements.size(); i++) {
      Variables element = elements.get(i);
      list.include(isCell ? "{" + (i + 1) + "}" : "(" + (i + 1) + ")", element);
      for (String rest : element.listed()) {
        together.computeIfAbsent(rest, unused -> new ArrayList<>()).add(element.all.get(rest));
      }
    }

    together.forEach((rest, arrays) -> list.all.put(rest, () -> sideBySide(arrays)));
    return list;
  }

  private void include(String name, Variables part) {
    part.all.forEach((rest, array) -> all.put(name + rest, array));
    part.flags.forEach((rest, array) -> flags.put(name + rest, array));
    part.texts.forEach((rest, text) -> texts.put(name + rest, text));
  }

  /** The names that pick no single element. */
  List<String> listed() {
    return all.keySet().stream().filter(name -> !name.matches(".*[({]\\d+[)}].*")).toList();
  }

  /** The elements lie along a new last axis. */
  private static NumericArray sideBySide(List<Supplier<NumericArray>> parts) {
    List<NumericArray> arrays = parts.stream().map(Supplier::get).toList();
    NumericArray first = arrays.get(0);
    if (arrays.stream().anyMatch(array -> !array.shape().equals(first.shape()))) {
      String remedy = "Name one of them, as in FILE:c{1} or FILE:s(1).v.";
      throw new BadInputException("the variable", "its elements differ in size", remedy);
    }
    int count = arrays.size();
    List<Integer> shape = new ArrayList<>(first.axes());
    shape.add(count);
    NumericArray.checkedSize(shape);
    IntToDoubleFunction real = i -> arrays.get(i % count).real(i / count);
    IntToDoubleFunction imaginary = i -> arrays.get(i % count).imaginary(i / count);
    boolean complex = arrays.stream().anyMatch(NumericArray::isComplex);
    return count == 1 ? first : NumericArray.rowMajor(shape, real, complex ? imaginary : null);
  }
}
