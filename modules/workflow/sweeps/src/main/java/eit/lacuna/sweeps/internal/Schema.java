package eit.lacuna.sweeps.internal;

import eit.lacuna.formats.DecimalMark;
import eit.lacuna.methods.Methods;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tomlj.TomlTable;

/** The keys of a study file, in the order in which sweeps nest: the last runs fastest. */
final class Schema {
  static final long FORMAT = 1;

  /** The key of the array of tables, whose keys are stored as {@code inclusion.1.x} and so on. */
  static final String INCLUSION = "inclusion";

  /** The table whose keys are the names of regions. */
  static final String BACKGROUND = "background";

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
    NUMBERS(
        "a list of numbers",
        value ->
            value instanceof List<?> all && all.stream().allMatch(v -> Double.isFinite(number(v)))),
    WHOLES(
        "a list of whole numbers",
        value -> value instanceof List<?> all && all.stream().allMatch(v -> v instanceof Long));

    final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
    final Predicate<Object> accepts;

    Type(String description, Predicate<Object> accepts) {
      this.description = description;
      this.accepts = accepts;
    }

    private static double number(Object value) {
      return value instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private static boolean isAdmittivity(Object value) {
      return DecimalMark.POINT
          .parse(value.toString())
          .filter(
              z ->
                  z.getReal() > 0
                      && z.getImaginary() >= 0
                      && !z.isInfinite()
                      && !value.toString().contains(","))
          .isPresent();
    }
  }

  private static final Map<String, Type> KEYS = new LinkedHashMap<>();

  static {
    define(Type.TEXT, "domain.shape", "domain.file", "domain.pixel_file", MESHING);
    define(Type.POSITIVE, "domain.height", "domain.size", "domain.pixel_size");
    define(Type.NUMBERS, "domain.rings");
    define(Type.FLAG, "domain.use_model");
    define(Type.POSITIVE, "domain.conductivity", BACKGROUND + ".REGION");
    define(Type.WHOLE, "electrodes.count");
    define(Type.POSITIVE, "electrodes.width");
    define(Type.NOT_NEGATIVE, "electrodes.contact_impedance");
    define(Type.POSITIVE, "electrodes.coverage");
    define(Type.NUMBER, "electrodes.first");
    define(Type.FLAG, "electrodes.clockwise");
    define(Type.PARAMETER, "recording.id", "recording.reference_frames");
    define(Type.TEXT, "recording.data", "recording.reference", "recording.truth", "recording.fit");
    define(Type.FLAG, "recording.normalize", "recording.adjacent", "recording.trust_driven");
    define(Type.NUMBER, "recording.gain");
    define(Type.WHOLES, "recording.bad_electrodes");
    define(Type.WHOLE, "recording.frame");
    define(Type.TEXT, "phantom.preset");
    define(Type.POSITIVE, "phantom.conductivity");
    define(Type.WHOLE, "phantom.seed");
    define(Type.TEXT, "inclusion.shape", "inclusion.name");
    define(Type.NUMBER, "inclusion.x", "inclusion.y", "inclusion.z", "inclusion.angle");
    define(
        Type.POSITIVE,
        "inclusion.radius",
        "inclusion.a",
        "inclusion.b",
        "inclusion.length",
        "inclusion.conductivity");
    define(Type.COMPLEX, "inclusion.admittivity", "frequency.background");
    define(Type.TEXT, "frequency.weight");

    define(Type.WHOLES, "gaps.electrodes");
    define(Type.WHOLE, "gaps.count", "gaps.seed");
    define(Type.NOT_NEGATIVE, "noise.level", "noise.of_difference", "noise.of_voltages");
    define(Type.NUMBER, "noise.snr_db", "noise.difference_snr_db");
    define(Type.WHOLE, "noise.seed");
    define(Type.TEXT, "protocol.preset", "protocol.drive_patterns", "protocol.measure_patterns");
    define(Type.WHOLE, "protocol.skip", "protocol.drive_skip", "protocol.measure_skip");
    define(Type.FLAG, "protocol.driven");
    define(Type.POSITIVE, "bound.radius");
    define(Type.NOT_NEGATIVE, "bound.margin");
    define(Type.TEXT, "bound.region");
    define(Type.FLAG, "bound.taper");
    define(Type.TEXT, INTERPOLATION, RECONSTRUCTION);
    define(Type.NOT_NEGATIVE, "method.delta");
  }

  private Schema() {}

  /** The {@link #KEYS}, and one for each parameter that a method declares. */
  static Map<String, Type> keys() {
    var all = new LinkedHashMap<>(KEYS);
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
    List<String> order = List.copyOf(keys().keySet());
    return Comparator.comparingInt(setting -> order.indexOf(general(setting.key())));
  }

  /** Whether cases that differ only in this key share their simulation. */
  static boolean isCheap(String key) {
    return key.matches("(protocol|gaps|noise|bound|method)\\..*");
  }

  private static void define(Type type, String... keys) {
    Arrays.stream(keys).forEach(key -> KEYS.put(key, type));
  }
}
