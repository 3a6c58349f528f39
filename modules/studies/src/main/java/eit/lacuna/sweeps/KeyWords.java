package eit.lacuna.sweeps;

import eit.lacuna.formats.Table;
import java.util.List;
import java.util.stream.IntStream;

/** What tables and plots call a study's keys and their values. */
final class KeyWords {
  private static final String SHARES =
      "noise\\.(level|of_difference|of_voltages)|electrodes\\.coverage|device\\.(gain|placement|contact|drift)";
  private static final String LENGTHS =
      "domain\\.(height|size|pixel_size)|electrodes\\.width|bound\\.margin|inclusion\\.(x|y|z|radius|a|b|length)";

  private KeyWords() {}

  static String nameOf(String key) {
    return switch (Schema.general(key)) {
      case "electrodes.count" -> "electrodes";
      case "electrodes.width" -> "electrode width";
      case "electrodes.coverage" -> "rim covered by electrodes";
      case "electrodes.first" -> "angle of electrode 1";
      case "gaps.count", "gaps.electrodes", "recording.bad_electrodes" -> "dead electrodes";
      case "noise.level", "noise.of_difference" -> "noise";
      case "noise.of_voltages" -> "noise of the voltages";
      case "noise.snr_db" -> "signal-to-noise ratio";
      case "noise.difference_snr_db" -> "signal-to-noise ratio of the difference";
      case "device.preset" -> "device";
      case "bound.radius" -> "radius of B";
      case "bound.margin" -> "distance of B from the boundary";
      case "bound.region" -> "region of B";
      case "domain.size" -> "cell size";
      case "domain.conductivity" -> "background conductivity";
      case "phantom.conductivity" -> "conductivity of the inclusions";
      case "phantom.preset", "phantom.seed" -> "phantom";
      case "recording.id", "recording.data" -> "recording";
      case "protocol.preset" -> "protocol";
      case "protocol.driven" -> "driven values measured";
      case "method.delta" -> "assumed noise δ";
      case Schema.BACKGROUND + ".REGION" ->
          "conductivity of " + key.substring(key.indexOf('.') + 1);
      default ->
          key.replaceFirst("^inclusion\\.(\\d+)\\.(.*)", "$2 of inclusion $1")
              .replaceFirst("^(bound|domain|electrodes|frequency|method|protocol|recording)\\.", "")
              .replaceAll("[._]", " ");
    };
  }

  /** The title of an axis, whose numbers {@link #inUnit} gives. */
  static String withUnit(String key) {
    String general = Schema.general(key);
    String unit;
    if (general.matches("electrodes\\.count|gaps\\.count")) {
      return "number of " + nameOf(key);
    } else if (general.matches("noise\\.(level|of_difference)")) {
      unit = "% of the difference";
    } else if (general.equals("bound.radius")) {
      unit = "radii of the body";
    } else if (general.matches(LENGTHS)) {
      unit = "the model's unit of length";
    } else if (general.matches(".*conductivity|background\\..*|.*contact_impedance")) {
      unit = "the model's unit";
    } else {
      unit = symbol(key).strip();
    }
    return nameOf(key) + (unit.isEmpty() ? "" : " in " + unit);
  }

  static double inUnit(String key, double value) {
    return key.matches(SHARES) ? 100 * value : value;
  }

  /** Such as "noise = 1 %"; a method needs only its name. */
  static String phrase(String key, Object value) {
    return key.matches("method.(interpolation|reconstruction)|protocol.preset")
        ? value.toString()
        : nameOf(key) + " = " + text(key, value);
  }

  /** A value with its unit. */
  static String text(String key, Object value) {
    return value instanceof Double || (value instanceof Number && !symbol(key).isEmpty())
        ? Table.number(inUnit(key, ((Number) value).doubleValue()), 6) + symbol(key)
        : value.toString();
  }

  /** The texts of one case for some keys. */
  static List<String> texts(List<String> keys, List<Object> values) {
    return IntStream.range(0, keys.size()).mapToObj(i -> text(keys.get(i), values.get(i))).toList();
  }

  private static String symbol(String key) {
    if (key.matches(SHARES)) {
      return " %";
    }
    return key.endsWith("_db") ? " dB" : key.matches(".*\\.(angle|first)") ? " degrees" : "";
  }
}
