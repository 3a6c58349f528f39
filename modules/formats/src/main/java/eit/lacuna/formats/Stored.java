package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A variable of MATLAB or Octave, or a group of HDF5, as far as it leads to numbers. */
sealed interface Stored {
  /** Whatever holds neither numbers nor a short text. */
  Stored NOTHING = new Fields(Map.of());

  String UNKNOWN = "its type or its content is not one that Lacuna can decode";

  /** An array, read when it is asked for; that may be bad input. */
  record Numbers(Supplier<NumericArray> array) implements Stored {}

  /**
   * True and false as 1 and 0. Beside numbers they are mostly a mask, and are read only by name.
   */
  record Flags(Supplier<NumericArray> array) implements Stored {}

  /** A word or two, such as a setting; a longer text is {@link #NOTHING}. */
  record Text(String text) implements Stored {
    static final int LONGEST = 64;
  }

  /** One struct, or a group. */
  record Fields(Map<String, Stored> fields) implements Stored {}

  /** The elements of a cell array, or of a struct array. */
  record Items(List<Stored> items, boolean isCell) implements Stored {
    /** What picks an element, which is counted from 0. */
    String subscript(int element) {
      return isCell ? "{" + (element + 1) + "}" : "(" + (element + 1) + ")";
    }
  }

  /** A variable that fails when it is asked for, and leaves the others alone. */
  static Stored unreadable(String name, String problem) {
    return new Numbers(
        () -> {
          throw new BadInputException(
              "the variable '" + name + "'",
              problem,
              "Save its numbers again as a plain array, with save -v7.");
        });
  }

  /** The struct array whose fields have these values in its elements. */
  static Stored structs(Map<String, List<Stored>> fields) {
    int count = fields.values().stream().mapToInt(List::size).min().orElse(0);
    List<Stored> items =
        IntStream.range(0, count)
            .<Stored>mapToObj(
                i -> {
                  Map<String, Stored> own = new LinkedHashMap<>();
                  fields.forEach((name, values) -> own.put(name, values.get(i)));
                  return new Fields(own);
                })
            .toList();
    return count == 1 ? items.get(0) : new Items(items, false);
  }

  /** A struct of Octave. Each field of a struct array is a cell of its elements' values. */
  static Stored octaveStruct(String type, Collection<Map.Entry<String, Stored>> members) {
    Map<String, List<Stored>> fields = new LinkedHashMap<>();
    for (Map.Entry<String, Stored> member : members) {
      Stored value = member.getValue();
      fields.put(
          member.getKey(),
          type.equals("struct") && value instanceof Items cell ? cell.items() : List.of(value));
    }
    return structs(fields);
  }
}
