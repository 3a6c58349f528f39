package eit.lacuna.sweeps;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** One combination of a study's values; it remembers which keys were asked for. */
final class CaseValues {
  final StudyFile study;

  /** Counted from 1. */
  final int number;

  /** Counted from 1, and the same for the cases that differ only in their methods. */
  final int dataset;

  private final Map<String, Object> values;
  final Set<String> asked = ConcurrentHashMap.newKeySet();

  CaseValues(StudyFile study, int number, int dataset, Map<String, Object> values) {
    this.dataset = dataset;
    this.study = study;
    this.number = number;
    this.values = values;
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  boolean hasAny(String prefix) {
    return values.keySet().stream().anyMatch(key -> key.startsWith(prefix));
  }

  /** A value as tables show it; looking does not count as asking. */
  Object shown(String key) {
    Object value = values.getOrDefault(key, "");
    return value instanceof Number ? value : study.label(key, value.toString());
  }

  double number(String key) {
    return ((Number) required(key)).doubleValue();
  }

  double number(String key, double otherwise) {
    return has(key) ? number(key) : otherwise;
  }

  OptionalDouble optionalNumber(String key) {
    return has(key) ? OptionalDouble.of(number(key)) : OptionalDouble.empty();
  }

  Optional<String> optionalText(String key) {
    return has(key) ? Optional.of(text(key)) : Optional.empty();
  }

  int whole(String key, int otherwise) {
    return (int) number(key, otherwise);
  }

  String text(String key) {
    return required(key).toString();
  }

  String text(String key, String otherwise) {
    return has(key) ? text(key) : otherwise;
  }

  /** One of some names, the first by default. */
  String choice(String key, List<String> names) {
    String name = text(key, names.get(0));
    if (!names.contains(name)) {
      throw fault(key, key + " cannot be '" + name + "'", Names.suggest(name, names));
    }
    return name;
  }

  Complex complex(String key, double otherwise) {
    return has(key) ? DecimalMark.POINT.parse(text(key)).orElseThrow() : new Complex(otherwise);
  }

  List<Double> numbers(String key, List<Double> otherwise) {
    return has(key)
        ? ((List<?>) required(key)).stream().map(n -> ((Number) n).doubleValue()).toList()
        : otherwise;
  }

  List<String> words(String key) {
    return ((List<?>) values.getOrDefault(key, List.of())).stream().map(Object::toString).toList();
  }

  /** The numbers of a table whose keys are the user's own, in the order of those. */
  Map<String, Double> table(String name) {
    Map<String, Double> table = new TreeMap<>();
    values.keySet().stream()
        .filter(key -> key.startsWith(name + "."))
        .forEach(key -> table.put(key.substring(name.length() + 1), number(key)));
    return table;
  }

  /** The file that a key names, perhaps with a variable; a recording's id replaces {id}. */
  Optional<DataSource> source(String key) {
    if (!has(key)) {
      return Optional.empty();
    }
    String name = text(key);
    if (key.startsWith("recording.") && name.contains("{id}")) {
      name = name.replace("{id}", text("recording.id"));
    }
    return Optional.of(DataSource.parse(study.baseOf(key).resolve(name).toString()));
  }

  BadInputException fault(String key, String problem, String remedy) {
    return new BadInputException(study.placeOf(key), problem, remedy);
  }

  /** Every key and value that passes a test, in a form that changes whenever one of them does. */
  String canonical(Predicate<String> test) {
    return values.keySet().stream()
        .filter(test)
        .sorted()
        .map(key -> key + "=" + String.valueOf(values.get(key)).length() + ":" + values.get(key))
        .collect(Collectors.joining("\n"));
  }

  /** The same for all cases that can share their simulation. */
  String simulation() {
    return canonical(key -> !Schema.isCheap(key));
  }

  /** What the tables call it; beside an entry that is the name of its exported files. */
  int name() {
    return study.entry.isPresent() ? dataset : number;
  }

  boolean flag(String key) {
    return Boolean.parseBoolean(text(key, "false"));
  }

  /** The one of some keys that is given, if any. */
  Optional<String> oneOf(String... keys) {
    List<String> given = Stream.of(keys).filter(this::has).toList();
    if (given.size() > 1) {
      throw fault(
          given.get(1), given.get(0) + " and " + given.get(1) + " exclude each other", "Give one.");
    }
    return given.stream().findFirst();
  }

  /** The values of some keys, for a legend. */
  String label(List<String> keys) {
    return keys.stream()
        .filter(this::has)
        .map(key -> KeyWords.phrase(key, shown(key)))
        .collect(Collectors.joining(", "));
  }

  private Object required(String key) {
    asked.add(key);
    Object value = values.get(key);
    if (value == null) {
      throw fault(key.replaceFirst("\\w+$", "shape"), key + " is missing", "Add it.");
    }
    return value;
  }

  /** Does some work, and puts a fault down to this case. */
  <T> T naming(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      if (String.valueOf(e.getMessage()).startsWith(study.file.toString())) {
        throw e;
      }
      String which =
          study.swept().isEmpty() ? "" : ", case " + name() + " (" + label(study.swept()) + ")";
      throw e.spelt(Schema::spelling).in(study.file + which);
    }
  }
}
