package eit.lacuna.cli;

import eit.lacuna.formats.DecimalMark;
import eit.lacuna.support.BadInputException;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Checks and readings that the values of several flags share. */
final class Flags {
  private Flags() {}

  static void require(boolean valid, String flag, String remedy) {
    if (!valid) {
      throw new BadInputException(flag, "this value cannot be used here", remedy);
    }
  }

  /** Refuses more than one of some flags; a flag that is not given is null or false. */
  static void atMostOne(String flags, @Nullable Object... values) {
    if (Stream.of(values).filter(value -> value != null && !value.equals(false)).count() > 1) {
      throw new BadInputException(flags, "they exclude each other", "Give one.");
    }
  }

  /** The numbers between commas, with NaN for what is none. */
  static Stream<Complex> numbers(String text) {
    return Stream.of(text.split(",", -1))
        .map(part -> DecimalMark.POINT.parse(part.strip()).orElse(Complex.NaN));
  }

  /** The value at the end of a flag's PLACE=VALUE. */
  static Complex conductivity(String flag, String text) {
    String end = text.substring(text.lastIndexOf('=') + 1).strip();
    Complex value = DecimalMark.POINT.parse(end).orElse(Complex.NaN);
    if (value.getReal() > 0 && !value.isInfinite() && !end.contains(",")) {
      return value;
    }
    throw new BadInputException(
        flag + " " + text, "it does not end in a positive conductivity", "End it as in =2.5.");
  }
}
