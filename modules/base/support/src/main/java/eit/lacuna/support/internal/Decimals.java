package eit.lacuna.support.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Writes numbers with so many significant digits. */
final class Decimals {
  /** These are exact as doubles. */
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

  /** Up to so many digits, one rounded product is far nearer than {@link #NEAR_A_TIE}. */
  private static final int MOST_QUICK_DIGITS = 9;

  private static final double NEAR_A_TIE = 1e-5;

  private Decimals() {}

  /** The value must be finite. Halves are rounded away from 0. */
  static String of(double value, int digits) {
    BigDecimal rounded = rounded(value, digits);
    boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e9);
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** A double has some fifty digits, which are slow to work out and seldom decide anything. */
  private static BigDecimal rounded(double value, int digits) {
    double scale = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (digits > 0 && digits <= MOST_QUICK_DIGITS && scale >= 0 && scale < POWERS_OF_TEN.length) {
      double shifted = value * POWERS_OF_TEN[(int) scale];
      long whole = Math.round(shifted);
      if (Math.abs(shifted - whole) < 0.5 - NEAR_A_TIE) {
        return BigDecimal.valueOf(whole, (int) scale).stripTrailingZeros();
      }
    }
    return new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
  }
}
