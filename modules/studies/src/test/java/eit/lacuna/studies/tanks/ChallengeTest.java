package eit.lacuna.studies.tanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChallengeTest {
  private static final int PIXELS = 256 * 256;

  @Test
  void theScoreHasItsClosedFormOnUniformPictures() {
    int[] resistive = IntStream.range(0, PIXELS).map(at -> 1).toArray();
    assertThat(ChallengeScore.of(resistive, resistive)).isCloseTo(1, within(1e-9));
    assertThat(ChallengeScore.of(new int[PIXELS], resistive))
        .isCloseTo((1 + 1e-4 / (1 + 1e-4)) / 2, within(1e-9));
  }

  /** The expected value is from SciPy's gaussian_filter, divided by the same filter of ones. */
  @Test
  void theScoreAgreesWithAnIndependentOne() {
    int[] labels =
        IntStream.range(0, PIXELS)
            .map(
                at -> at / 256 < 60 && at % 256 < 90 ? 1 : at / 256 > 240 && at % 256 > 240 ? 2 : 0)
            .toArray();
    int[] truth =
        IntStream.range(0, PIXELS).map(at -> at / 256 < 80 && at % 256 < 70 ? 1 : 0).toArray();
    assertThat(ChallengeScore.of(labels, truth)).isCloseTo(0.63696995979, within(1e-9));
  }

  @Test
  void theEvaluationPartIsFoundOnlyWhereItIs(@TempDir Path data) throws IOException {
    assertThat(KuopioTarget.evaluation(data)).isEmpty();
    Path folder =
        Files.createDirectories(data.resolve("kuopio2023/evaluation_datasets")).getParent();
    assertThat(KuopioTarget.evaluation(data))
        .hasSize(21)
        .isEqualTo(KuopioTarget.evaluation(folder))
        .contains(
            new KuopioTarget(
                3,
                7,
                folder.resolve("evaluation_datasets/level7/data3.mat"),
                folder.resolve("evaluation_datasets/level7/ref.mat"),
                folder.resolve("GroundTruths/level_7/3_true.mat")));
  }
}
