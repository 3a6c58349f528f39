package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class DecimalsTest {
  @Test
  void theDigitsAreThoseOfExactRoundingAlsoAtTiesAndPowersOfTen() {
    var random = new Random(1);
    for (int i = 0; i < 60_000; i++) {
      int digits = 1 + random.nextInt(12);
      double mantissa =
          switch (i % 3) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt((int) Math.pow(10, Math.min(digits, 9))) + 0.5;
            default -> 1;
          };
      double centre = mantissa * Math.pow(10, random.nextInt(50) - 30);
      double value = centre + (random.nextInt(5) - 2) * Math.ulp(centre);
      assertThat(new BigDecimal(Wording.number(value, digits)))
          .as("%s to %d digits", value, digits)
          .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(digits)));
    }
  }

  @Test
  void onlyVerySmallAndVeryLargeNumbersGetAnExponent() {
    assertThat(
            DoubleStream.of(0, -0.0, 1200, -0.25, 0.99999999, 1.5e-5, 1.5e-7, 2e9)
                .mapToObj(value -> Wording.number(value, 7)))
        .containsExactly("0", "0", "1200", "-0.25", "1", "0.000015", "1.5e-7", "2e+9");
  }
}
