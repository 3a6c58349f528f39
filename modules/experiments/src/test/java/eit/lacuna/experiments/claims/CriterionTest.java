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
    assertThat(Criterion.SAME_IMAGE.judge(0.95, 0.8, List.of())).isEqualTo(Verdict.REPRODUCED);
    assertThat(Criterion.SAME_IMAGE.judge(0.8, 0.75, List.of())).isEqualTo(Verdict.UNDECIDED);
    assertThat(Criterion.SAME_IMAGE.judge(0.8, 0.95, List.of())).isEqualTo(Verdict.UNDECIDED);
    assertThat(Criterion.SAME_IMAGE.judge(0.5, 0.1, List.of())).isEqualTo(Verdict.NOT_REPRODUCED);
  }

  @Test
  void noErrorIsBothUsableAndUnusable() {
    for (int percent = 0; percent <= 100; percent++) {
      assertThat(List.of(Criterion.USABLE.judge(percent), Criterion.UNUSABLE.judge(percent)))
          .contains(Verdict.NOT_REPRODUCED);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.57, 0.83, UNDECIDED", "0.57, 0.69, NOT_REPRODUCED", "NaN, NaN, NOT_REPRODUCED"})
  void aVerdictThatAnotherMeshFlipsIsUndecided(double least, double most, Verdict verdict) {
    assertThat(Criterion.SAME_IMAGE.judge(0.68, 0.5, List.of(least, most))).isEqualTo(verdict);
  }
}
