package eit.lacuna.formats;

import java.text.Normalizer;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

/**
 * What parts a number's whole from its fraction in a text file; the other mark groups thousands.
 */
public enum DecimalMark {
  /** 1,234.5 */
  POINT('.', ','),
  /** 1.234,5 */
  COMMA(',', '.');

  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[-+]?(nan|inf|infinity)|n/?a|#n/a|#nv|#(div/0|value|ref|num|null|wert|zahl|bezug)!|#name\\?|null|none|missing|[-–—?.]");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern FORTRAN = Pattern.compile("(?<=[\\d.])([dDqQ]|(?=[-+]\\d{3}$))");
  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?(?:(.*?[^eEdD+\\s])\\s*\\+?(?=[-+]))??([-+]?)\\s*([^-+]*(?:[eEdD][-+]\\d+)?)\\s*(?:[ijI]|im)\\)?");

  /**
   * What a complex number can end in; most cells are ruled out by this, without the slow pattern.
   */
  private static final String UNIT_ENDINGS = "ijIm)";

  private static final int LONGEST_CELL = 120;

  private final char mark;
  private final char grouping;
  private final Pattern grouped;

  DecimalMark(char mark, char grouping) {
    this.mark = mark;
    this.grouping = grouping;
    this.grouped =
        Pattern.compile(
            "[-+]?[1-9]\\d{0,2}([" + grouping + "'’\u00a0\u202f]\\d{3})+([" + mark + "]\\d*)?");
  }

  /** A real or complex number such as {@code 1.5D-3} or {@code 1+2i}; NaN for a missing value. */
  public Optional<Complex> parse(String cell) {
    if (cell.length() > LONGEST_CELL) {
      return Optional.empty();
    }
    // East Asian keyboards type digits at full width.
    boolean isWide = cell.chars().anyMatch(c -> c >= '！' && c <= '～');
    String text =
        (isWide ? Normalizer.normalize(cell, Normalizer.Form.NFKC) : cell).replace('−', '-');
    OptionalDouble real = real(text);
    if (real.isPresent()) {
      return Optional.of(new Complex(real.getAsDouble()));
    }
    if (UNIT_ENDINGS.indexOf(text.charAt(text.length() - 1)) < 0) {
      return Optional.empty();
    }
    Matcher parts = COMPLEX.matcher(text);
    if (!parts.matches() || parts.group(3).isBlank()) {
      return Optional.empty();
    }
    real = parts.group(1) == null ? OptionalDouble.of(0) : real(parts.group(1));
    OptionalDouble imaginary = real(parts.group(2) + parts.group(3).strip());
    return real.isPresent() && imaginary.isPresent()
        ? Optional.of(new Complex(real.getAsDouble(), imaginary.getAsDouble()))
        : Optional.empty();
  }

  private OptionalDouble real(String text) {
    if (this == POINT && PLAIN.matcher(text).matches()) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    if (MISSING.matcher(text).matches()) {
      return OptionalDouble.of(Double.NaN);
    }
    String digits =
        grouped.matcher(text).matches() ? text.replaceAll("[^-+\\d" + mark + "]", "") : text;
    String plain = FORTRAN.matcher(digits.replace(mark, '.')).replaceFirst("e");
    return digits.indexOf(grouping) < 0 && PLAIN.matcher(plain).matches()
        ? OptionalDouble.of(Double.parseDouble(plain))
        : OptionalDouble.empty();
  }
}
