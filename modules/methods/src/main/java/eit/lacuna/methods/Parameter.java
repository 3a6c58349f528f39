package eit.lacuna.methods;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Wording;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An option of a method, which commands can set and studies can sweep.
 *
 * @param name what users type
 * @param usual the default
 * @param range its type and its range, in words
 * @param help one line on what it does
 * @param parser gives the value of a text, or null if it has none in the range
 * @param isRequired whether the user must give a value
 * @param <T> the type of its value
 */
public record Parameter<T>(
    String name,
    T usual,
    String range,
    String help,
    Function<String, @Nullable T> parser,
    boolean isRequired) {
  private static final String NUMBER = "Infinity|[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  /** Checks the name and the default. */
  public Parameter {
    if (!name.matches("[a-z][a-z0-9_-]*") || parser.apply(usual.toString()) == null) {
      throw new IllegalArgumentException(
          "the parameter '" + name + "' needs a name in small letters, and a default in its range");
    }
  }

  /** A number between two limits, both allowed; the upper one may be infinite. */
  public static Parameter<Double> number(
      String name, double usual, double least, double most, String help) {
    String range = "a number from " + Wording.number(least, 6) + " to " + Wording.number(most, 6);
    return new Parameter<>(name, usual, range, help, text -> within(text, least, most), false);
  }

  /** A whole number between two limits, both allowed. */
  public static Parameter<Integer> whole(String name, int usual, int least, int most, String help) {
    Function<String, @Nullable Integer> parser =
        text ->
            text.matches("[-+]?\\d+") && within(text, least, most) != null
                ? Integer.valueOf(text)
                : null;
    String range = "a whole number from " + least + " to " + most;
    return new Parameter<>(name, usual, range, help, parser, false);
  }

  /** One of some words, the first by default. */
  public static Parameter<String> choice(String name, List<String> words, String help) {
    Function<String, @Nullable String> parser = text -> words.contains(text) ? text : null;
    return new Parameter<>(name, words.get(0), String.join(" or ", words), help, parser, false);
  }

  /** True or false. */
  public static Parameter<Boolean> flag(String name, boolean usual, String help) {
    Map<String, Boolean> words = Map.of("true", true, "false", false);
    return new Parameter<>(name, usual, "true or false", help, words::get, false);
  }

  /** The same, but with no default: the user must give a value, and the usual one is an example. */
  public Parameter<T> required() {
    return new Parameter<>(name, usual, range, help, parser, true);
  }

  T parse(String text) {
    T value = parser.apply(text.strip());
    if (value == null) {
      throw new BadInputException(name, "it cannot be '" + text + "'", "Give " + range + ".");
    }
    return value;
  }

  private static @Nullable Double within(String text, double least, double most) {
    String word = text.equals("inf") ? "Infinity" : text;
    double value = word.matches(NUMBER) ? Double.parseDouble(word) : Double.NaN;
    return value >= least && value <= most ? Double.valueOf(value) : null;
  }
}
