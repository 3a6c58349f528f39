package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The conductivity of an EIDORS image. As EIDORS's data_mapper does, it takes the values from the
 * field that is named for their kind or, with no such field, from elem_data, whose kind is
 * current_params.
 *
 * @param values one for each cell, or one for all
 */
record EidorsImage(List<Double> values, boolean isComplex) {
  private static final Map<String, DoubleUnaryOperator> TO_CONDUCTIVITY =
      Map.of(
          "conductivity", x -> x,
          "log_conductivity", Math::exp,
          "log10_conductivity", x -> Math.pow(10, x),
          "resistivity", x -> 1 / x,
          "log_resistivity", x -> Math.exp(-x),
          "log10_resistivity", x -> Math.pow(10, -x));

  private static final Pattern NESTED = Pattern.compile("(\\w*(?:conductivity|resistivity))\\..*");

  /**
   * The image with this name and a dot; empty if it has no values, as an inverse model has none.
   *
   * @param remedy for values that cannot be mapped
   */
  static Optional<EidorsImage> read(DataFile file, String prefix, String remedy) {
    List<String> nested =
        file.everyName()
            .filter(name -> name.startsWith(prefix))
            .map(name -> NESTED.matcher(name.substring(prefix.length())))
            .filter(Matcher::matches)
            .map(field -> field.group(1))
            .distinct()
            .sorted()
            .toList();
    String kind =
        file.text(prefix + "current_params").filter(text -> !text.isEmpty()).orElse("conductivity");
    String holder = prefix;
    if (!nested.isEmpty()) {
      kind = nested.size() == 1 ? nested.get(0) : file.text(prefix + "data_mapper").orElse("");
      holder = prefix + kind + ".";
      if (!nested.contains(kind)) {
        throw new BadInputException(
            "the image", "it holds " + nested + ", and its data_mapper names none of them", remedy);
      }
    } else if (!file.has(prefix + "elem_data") && !file.has(prefix + "node_data")) {
      return Optional.empty();
    }
    DoubleUnaryOperator mapping = TO_CONDUCTIVITY.get(kind);
    if (mapping == null
        || !file.has(holder + "elem_data")
        || file.text(holder + "func").isPresent()) {
      String problem =
          mapping == null
              ? "its current_params, '%s', is not conductivity, resistivity or a logarithm of those"
              : "it gives its %s on the nodes or by a function, and not as elem_data";
      throw new BadInputException(
          "the image", problem.formatted(kind.replaceAll("\\W", "?")), remedy);
    }
    NumericArray stored = file.array(holder + "elem_data");
    List<Double> values = stored.reals().map(mapping).boxed().toList();
    return Optional.of(new EidorsImage(values, stored.isComplex()));
  }
}
