package eit.lacuna.experiments.claims;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionTest {
  @ParameterizedTest
  @CsvSource({
    "SAME_IMAGE, 0.95, REPRODUCED", "SAME_IMAGE, 0.8, TREND", "SAME_IMAGE, 0.5, NOT_REPRODUCED",
    "IDENTITY, 1e-3, NOT_REPRODUCED", "IDENTITY, NaN, NOT_REPRODUCED", "LIMIT, 0, TREND"
  })
  void theVerdictFollowsFromTheValue(Criterion criterion, double value, Verdict verdict) {
    assertThat(criterion.judge(value)).isEqualTo(verdict);
  }
}
