package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Drecordings=2000 -Dfirst=15001} gives the figures in the module's notes. */
class FreshRecordingsTest {
  private static final int COUNT = Integer.getInteger("recordings", 30);
  private static final int FIRST = Integer.getInteger("first", 5001);

  @Test
  void nearlyAllAreReadRightlyAndNoneWrongly() {
    var outcomes = outcomes(recording -> true, true);

    assertThat(outcomes.get(FreshRecording.Outcome.WRONG)).isNull();
    assertThat(outcomes.getOrDefault(FreshRecording.Outcome.REFUSED, List.of()))
        .hasSizeLessThanOrEqualTo(1 + COUNT / 100);
  }

  /** Its largest values lie beside the diagonal, as the driven ones of adjacent pairs do. */
  @Test
  void magnitudesUnderASkipWithWideElectrodesAreNotTakenForAdjacent() {
    var recording = new FreshRecording(5105);
    assertThat(recording).asString().contains("body 1", "skips 4 and 4", "magnitudes true");
    assertThat(recording.read(true)).isEqualTo(FreshRecording.Outcome.RIGHT);
  }

  /** Only superposition tells it from adjacent pairs, and its median frame does not obey that. */
  @Test
  void skipOneWithWideElectrodesIsNotTakenForAdjacent() {
    var recording = new FreshRecording(6090);
    assertThat(recording).asString().contains("body 1", "32 electrodes", "skips 1 and 1");
    assertThat(recording.read(true)).isEqualTo(FreshRecording.Outcome.RIGHT);
  }

  /** With their sound driven values, they miss adjacent point electrodes by only 2 %. */
  @ParameterizedTest
  @ValueSource(ints = {12045, 13674})
  void aWholeMatrixOfSkipOneOnWideElectrodesIsNotTakenForAdjacent(int seed) {
    var recording = new FreshRecording(seed);
    assertThat(recording).asString().contains("body 1", "skips 1 and 1", "driven 0");
    assertThat(recording.read(true)).isEqualTo(FreshRecording.Outcome.RIGHT);
  }

  /** The body that is likeliest at the start ends in a local peak. */
  @ParameterizedTest
  @ValueSource(ints = {11122, 12710, 13260})
  void magnitudesOnAFlatOvalKeepTheirSkip(int seed) {
    var recording = new FreshRecording(seed);
    assertThat(recording).asString().contains("skips 2 and 2", "magnitudes true");
    assertThat(recording.read(true)).isEqualTo(FreshRecording.Outcome.RIGHT);
  }

  @Test
  void aDifferenceIsReadRightlyOrRefused() {
    var outcomes = outcomes(FreshRecording::showsItsProtocolAsADifference, false);

    assertThat(outcomes.get(FreshRecording.Outcome.WRONG)).isNull();
    assertThat(outcomes).containsKey(FreshRecording.Outcome.RIGHT);
  }

  /** Noise hides their reciprocity, and their neighbours favour another skip. */
  @ParameterizedTest
  @ValueSource(ints = {7070, 7089, 7161, 7237})
  void aNoisyListOfDifferencesIsNotGivenAnotherSkip(int seed) {
    var recording = new FreshRecording(seed);
    assertThat(recording).asString().contains("rotated").doesNotContain("skips 0");
    assertThat(recording.read(false)).isNotEqualTo(FreshRecording.Outcome.WRONG);
  }

  /** Prints the counts, which the design notes give for many seeds. */
  private static Map<FreshRecording.Outcome, List<FreshRecording>> outcomes(
      Predicate<FreshRecording> chosen, boolean withReference) {
    Map<FreshRecording.Outcome, List<FreshRecording>> outcomes =
        IntStream.range(FIRST, FIRST + COUNT)
            .mapToObj(FreshRecording::new)
            .filter(chosen)
            .collect(Collectors.groupingBy(recording -> recording.read(withReference)));
    outcomes.forEach((outcome, own) -> System.out.println(outcome + ": " + own.size()));
    return outcomes;
  }
}
