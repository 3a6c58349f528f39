package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.experiments.verification.Row;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import eit.lacuna.sweeps.PairedDifference.Interval;
import eit.lacuna.sweeps.PairedDifference.Pair;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final String STUDY =
      """
      format = 1
      electrodes.count = 8
      phantom = { preset = "random", seed = { from = 1, to = 42 } }
      noise = { of_difference = [0.01, 0.1], seed = [1, 2] }
      method.interpolation = ["linear", "geometric"]
      """;

  private final StudyFile study = StudyParser.parse(Path.of("s.toml"), STUDY);
  private final List<PlannedTrial> trials =
      new Sweep(study, Bench.LABORATORY, Progress.NONE, Notices.NONE).trials;

  /** A method's errors on one body are nearly the same, whatever the noise's seed. */
  private List<Row> compared(Random random, double advantage) {
    Map<List<Object>, Double> errors = new HashMap<>();
    List<Results.Row> rows = new ArrayList<>();
    for (PlannedTrial trial : trials) {
      List<Object> body =
          Stream.of("phantom.seed", "noise.of_difference", Schema.INTERPOLATION)
              .map(trial.values::shown)
              .toList();
      double error = errors.computeIfAbsent(body, unused -> Math.exp(random.nextGaussian()));
      error *= (1 + 0.01 * random.nextGaussian()) / (body.contains("geometric") ? advantage : 1);
      rows.add(
          new Results.Row(
              trial, new Outcome(Outcome.OK, Map.of("error_percent", error), List.of())));
    }
    return Row.parse(new Comparison(new Results(study, rows)).numbers.toCsv());
  }

  @Test
  void equallyGoodMethodsAreCalledDifferentInAboutOneStudyOfTwenty() {
    var random = new Random(1);
    long called =
        Stream.generate(() -> compared(random, 1))
            .limit(600)
            .filter(rows -> rows.stream().anyMatch(row -> !row.text("verdict").equals("undecided")))
            .count();
    assertThat(called / 600.0).isBetween(0.015, 0.065);
  }

  @Test
  void aBetterMethodIsCalledSoWithItsRatio() {
    assertThat(compared(new Random(2), 10))
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.cells())
                  .containsEntry("verdict", "better")
                  .containsEntry("bodies", "42")
                  .containsEntry("cases", "84");
              assertThat(0.1).isBetween(row.number("ratio_low"), row.number("ratio_high"));
            });
  }

  @Test
  void elevenWinsOfElevenHaveTheExactInterval() {
    List<Pair> bodies = IntStream.rangeClosed(1, 11).mapToObj(i -> new Pair(i, 20)).toList();
    var alone = PairedDifference.of(bodies, Metric.ERROR_PERCENT, 1);
    assertThat(alone.wins().low()).isCloseTo(Math.pow(0.025, 1 / 11.0), within(1e-6));
    assertThat(alone.p()).isCloseTo(2.0 / 2048, within(1e-12));
    // Tables of the sign test give the second and the tenth of eleven.
    assertThat(alone.ratio()).isEqualTo(new Interval(0.3, 0.1, 0.5));
    var amongMany = PairedDifference.of(bodies, Metric.ERROR_PERCENT, 100);
    assertThat(amongMany.verdict()).isEqualTo("undecided");
    assertThat(amongMany.ratio()).isEqualTo(new Interval(0.3, 0, Double.POSITIVE_INFINITY));
  }

  @Test
  void aTieIsHalfAWinAndAFailureALoss() {
    List<Pair> pairs =
        List.of(
            new Pair(1, 2), new Pair(2, 2), new Pair(Double.POSITIVE_INFINITY, 2), new Pair(1, 4));
    assertThat(PairedDifference.of(pairs, Metric.ERROR_PERCENT, 1).wins().value())
        .isEqualTo(2.5 / 4);
    assertThat(PairedDifference.of(pairs, Metric.OVERLAP, 1).wins().value()).isEqualTo(1.5 / 4);
    assertThat(PairedDifference.of(pairs, Metric.OVERLAP, 1).difference().value()).isEqualTo(-0.5);
  }
}
