package eit.lacuna.sweeps;

import eit.lacuna.formats.DecimalMark;
import eit.lacuna.methods.Methods;
import eit.lacuna.support.Resources;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.tomlj.TomlTable;

/** The keys of a study file, in the order in which sweeps nest: the last runs fastest. */
final class Schema {
  static final long FORMAT = 1;

  /** The key of the array of tables, whose keys are stored as {@code inclusion.1.x} and so on. */
  static final String INCLUSION = "inclusion";

  /** The table whose keys are the names of regions. */
  static final String BACKGROUND = "background";

  static final String COMMANDS = "commands.";
  static final String INTERPOLATION = "method.interpolation";
  static final String RECONSTRUCTION = "method.reconstruction";
  static final String MESHING = "domain.meshing";

  /** What one value of a key must be; any key can also take a list of such values. */
  enum Type {
    TEXT("text in quotes", value -> value instanceof String),
    PARAMETER(
        "a number, a word in quotes, or true or false",
        value -> !(value instanceof List || value instanceof TomlTable)),
    FLAG("true or false", value -> value instanceof Boolean),
    WHOLE(
        "a whole number, 0 or more",
        value -> value instanceof Long n && n >= 0 && n <= Integer.MAX_VALUE),
    NUMBER("a number", value -> Double.isFinite(number(value))),
    POSITIVE("a number above 0", value -> Double.isFinite(number(value)) && number(value) > 0),
    NOT_NEGATIVE(
        "a number, 0 or more", value -> Double.isFinite(number(value)) && number(value) >= 0),
    COMPLEX(
        "text such as \"1+0.5i\", with a real part above 0 and an imaginary part of 0 or more",
        Type::isAdmittivity),
    NUMBERS("a list of numbers", listOf(NUMBER.accepts)),
    WHOLES("a list of whole numbers", listOf(Long.class::isInstance)),
    WORDS(
        "a list of words, as [\"python3\", \"mine.py\"]; no shell splits them",
        listOf(TEXT.accepts));

    final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
    final Predicate<Object> accepts;

    Type(String description, Predicate<Object> accepts) {
      this.description = description;
      this.accepts = accepts;
    }

    private static Predicate<Object> listOf(Predicate<Object> each) {
      return value -> value instanceof List<?> all && all.stream().allMatch(each);
    }

    private static double number(Object value) {
      return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static boolean isAdmittivity(Object value) {
      String text = value.toString();
      Complex z = DecimalMark.POINT.parse(text).orElse(Complex.NaN);
      return z.getReal() > 0 && z.getImaginary() >= 0 && !z.isInfinite() && !text.contains(",");
    }
  }

  /** The keys of keys.txt, and one for each parameter that a method declares. */
  static final Map<String, Type> KEYS = keys();

  private Schema() {}

  private static Map<String, Type> keys() {
    Map<String, Type> all = new LinkedHashMap<>();
    Resources.text(Schema.class, "keys.txt")
        .lines()
        .map(line -> line.split("\\|", -1))
        .filter(row -> !row[0].startsWith("#") && !row[1].equals("-"))
        .forEach(row -> all.put(row[0], Type.valueOf(row[1])));
    Stream.concat(Methods.completions().all().stream(), Methods.imagers().all().stream())
        .flatMap(method -> method.description().parameters().stream())
        .map(parameter -> "method." + parameter.name())
        .sorted()
        .forEach(key -> all.putIfAbsent(key, Type.PARAMETER));
    return all;
  }

  /** The key without the number of its inclusion, or the name of its region. */
  static String general(String key) {
    return key.startsWith(BACKGROUND + ".")
        ? BACKGROUND + ".REGION"
        : key.replaceFirst("\\.\\d+\\.", ".");
  }

  /** How a study gives a setting that the library names. */
  static String spelling(String setting) {
    return setting
        .replaceFirst("^method (.*)", "reconstruction = \"$1\"")
        .replaceFirst("^interpolation (.*)", "interpolation = \"$1\"")
        .replaceFirst("^method$", "method.reconstruction")
        .replaceFirst("^delta$", "method.delta")
        .replaceFirst("^taper$", "bound.taper")
        .replaceFirst("^(reference|normalize|gain)$", "recording.$1")
        .replaceFirst("^(reference|bad)-(frames|electrodes)$", "recording.$1_$2")
        .replaceFirst("^(drive|measure)-(skip|patterns)$", "protocol.$1_$2")
        .replaceFirst("^skip$", "protocol.skip")
        .replaceFirst("^allow-commands$", "--$0")
        .replaceFirst("^mesh$", "domain.file")
        .replaceFirst("^electrodes$", "electrodes.count")
        .replaceFirst("^coverage$", "electrodes.coverage");
  }

  /** Tables and figures give the median over such keys. */
  static boolean isSeed(String key) {
    return general(key).endsWith(".seed") || key.matches("recording\\.(id|data|frame)");
  }

  static boolean isMethod(String key) {
    return key.startsWith("method.");
  }

  /** The order in which sweeps nest. */
  static Comparator<StudyFile.Setting> order() {
    List<String> order = List.copyOf(KEYS.keySet());
    return Comparator.comparingInt(setting -> order.indexOf(general(setting.key())));
  }

  /** Whether cases that differ only in this key share their simulation. */
  static boolean isCheap(String key) {
    return key.matches("(protocol|gaps|device|noise|bound|method)\\..*");
  }

  /** The names of the keys and tables that follow this beginning. */
  static List<String> below(String prefix) {
    return KEYS.keySet().stream()
        .filter(key -> key.startsWith(prefix))
        .map(key -> key.substring(prefix.length()).replaceFirst("\\..*", ""))
        .distinct()
        .toList();
  }

  /** Whether a key belongs to each case, and not to the whole study, so that it can be swept. */
  static boolean isOfCase(String key) {
    return key.contains(".") && !key.startsWith(COMMANDS);
  }
}
