package eit.lacuna.repair;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.measurement.Protocol;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final Wiring WIRING = new Wiring(Protocol.adjacent(8), new BitSet());

  private static List<Integer> failing(double... evidence) {
    var timeline =
        new Timeline(
            WIRING,
            evidence.length,
            t -> IntStream.range(0, 48).mapToDouble(i -> i == 2 ? evidence[t] : 0).toArray(),
            () -> {});
    return IntStream.range(0, evidence.length)
        .filter(t -> timeline.at(t).electrodes().get(2))
        .boxed()
        .toList();
  }

  @Test
  void oneFrameNeedsMoreEvidenceThanARun() {
    assertThat(failing(0.1, 5, 0.1, 0.1)).isEmpty();
    assertThat(failing(0.1, 9, 0.1, 0.1)).containsExactly(1);
    assertThat(failing(0.1, 3, 3, 0.1, 0.1)).containsExactly(1, 2);
  }

  @Test
  void aDoubtfulFrameWithinASpellBelongsToItAndASoundOneDoesNot() {
    assertThat(failing(20, 0.5, 20, 0.1, 20)).containsExactly(0, 1, 2, 4);
  }

  @Test
  void aValueBetweenTwoAbsentOnesIsKept() {
    assertThat(failing(Double.POSITIVE_INFINITY, 0.2, Double.POSITIVE_INFINITY))
        .containsExactly(0, 2);
  }

  @Test
  void aFaultThatGrowsSlowlyIsTracedBack() {
    assertThat(failing(0.1, 0.2, 0.35, 0.4, 0.5, 0.6, 0.8, 2, 4, 8))
        .containsExactly(2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(failing(0.1, 0.2, 0.1, 0.1, 0.1, 0.1, 0.5, 20, 20)).containsExactly(7, 8);
  }
}
