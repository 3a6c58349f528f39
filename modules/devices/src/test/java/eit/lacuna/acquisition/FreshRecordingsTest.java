package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code -Drecordings=300 -Dfirst=6001} gives the figures in the module's notes. */
class FreshRecordingsTest {
  private static final int COUNT = Integer.getInteger("recordings", 30);
  private static final int FIRST = Integer.getInteger("first", 5001);

  @Test
  void nearlyAllAreReadRightlyAndNoneWrongly() {
    Map<FreshRecording.Outcome, List<FreshRecording>> outcomes =
        new EnumMap<>(FreshRecording.Outcome.class);
    for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
      var recording = new FreshRecording(seed);
      outcomes.computeIfAbsent(recording.read(true), unused -> new ArrayList<>()).add(recording);
    }
    outcomes.forEach((outcome, own) -> System.out.println(outcome + ": " + own.size()));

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

  @Test
  void aDifferenceIsReadRightlyOrRefused() {
    List<FreshRecording.Outcome> outcomes =
        IntStream.range(FIRST, FIRST + COUNT)
            .mapToObj(FreshRecording::new)
            .filter(FreshRecording::showsItsProtocolAsADifference)
            .map(recording -> recording.read(false))
            .toList();

    assertThat(outcomes)
        .contains(FreshRecording.Outcome.RIGHT)
        .doesNotContain(FreshRecording.Outcome.WRONG);
  }
}
