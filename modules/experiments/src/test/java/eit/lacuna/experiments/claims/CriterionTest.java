package eit.lacuna.experiments.claims;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.experiments.verification.Criterion;
import eit.lacuna.experiments.verification.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CriterionTest {
  @ParameterizedTest
  @CsvSource({
    "SAME_IMAGE, 0.95, REPRODUCED",
    "SAME_IMAGE, 0.8, TREND",
    "SAME_IMAGE, 0.5, NOT_REPRODUCED",
    "IDENTITY, 1e-3, NOT_REPRODUCED",
    "IDENTITY, NaN, NOT_REPRODUCED",
    "SLOW, 3, NOT_REPRODUCED",
    "LIMIT, 0, TREND"
  })
  void theVerdictFollowsFromTheValue(Criterion criterion, double value, Verdict verdict) {
    assertThat(criterion.judge(value)).isEqualTo(verdict);
  }

  @Test
  void aBaselineThatDoesAsWellLeavesTheClaimUndecided() {
    assertThat(Criterion.SAME_IMAGE.judge(0.95, 0.8)).isEqualTo(Verdict.REPRODUCED);
    assertThat(Criterion.SAME_IMAGE.judge(0.8, 0.75)).isEqualTo(Verdict.UNDECIDED);
    assertThat(Criterion.SAME_IMAGE.judge(0.8, 0.95)).isEqualTo(Verdict.UNDECIDED);
    assertThat(Criterion.SAME_IMAGE.judge(0.5, 0.1)).isEqualTo(Verdict.NOT_REPRODUCED);
  }

  @Test
  void noErrorIsBothUsableAndUnusable() {
    for (int percent = 0; percent <= 100; percent++) {
      assertThat(List.of(Criterion.USABLE.judge(percent), Criterion.UNUSABLE.judge(percent)))
          .contains(Verdict.NOT_REPRODUCED);
    }
  }
}
