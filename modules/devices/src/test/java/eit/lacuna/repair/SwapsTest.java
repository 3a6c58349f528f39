package eit.lacuna.repair;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The swapped frames are the forward model's, under patterns with the two leads exchanged. */
class SwapsTest {
  private static final int FRAMES = 40;
  private static final BreathingChest CHEST =
      new BreathingChest(TestMeshes.disk(16, 16, 8), FRAMES, 3);

  @ParameterizedTest
  @CsvSource({
    "0, 4, 5, 25, false",
    "0, 15, 0, 10, false",
    "0, 2, 9, 25, false",
    "0, 4, 5, 25, true",
    "0, 4, 5, 0, false",
    "0, 6, 12, 0, false",
    "2, 4, 5, 25, false",
    "-1, 4, 5, 25, false"
  })
  void aSwapIsNamedAndUndone(int skip, int a, int b, int first, boolean magnitudes) {
    Protocol protocol =
        skip < 0
            ? Protocol.of(16, ElectrodePattern.pairs(16, 0), ElectrodePattern.potentials(16))
            : Protocol.skip(16, skip, skip).withoutDriven();
    UnaryOperator<ElectrodePattern> swap =
        pattern ->
            ElectrodePattern.of(
                IntStream.range(0, 16)
                    .mapToDouble(e -> pattern.at(e == a ? b : e == b ? a : e))
                    .toArray());
    var swapped =
        new Protocol(
            16,
            protocol.channels().stream()
                .map(own -> new Channel(swap.apply(own.currents()), swap.apply(own.weights())))
                .toList());
    double[][] truth = CHEST.record(protocol, 1e-5, 1);
    double[][] rows = CHEST.record(swapped, 1e-5, 1);
    System.arraycopy(truth, 0, rows, 0, first);
    for (int t = 0; t < FRAMES && magnitudes; t++) {
      rows[t] = Arrays.stream(rows[t]).map(Math::abs).toArray();
      truth[t] = Arrays.stream(truth[t]).map(Math::abs).toArray();
    }
    Repair repair = Repair.of(RawFrames.of(protocol, rows));

    assertThat(repair.faults())
        .containsExactlyInAnyOrder(
            new Finding(
                Spell.ofElectrode(first, FRAMES - 1, a, true),
                Evidence.SWAP,
                Double.NaN,
                OptionalInt.of(b)),
            new Finding(
                Spell.ofElectrode(first, FRAMES - 1, b, true),
                Evidence.SWAP,
                Double.NaN,
                OptionalInt.of(a)));
    // An observation has no ground, which a swap leaves open.
    double[] expected = Observation.of(protocol, truth[30]).values();
    assertThat(
            MathArrays.distance(
                Observation.of(protocol, repair.frame(30).values()).values(), expected))
        .isLessThan(1e-3 * MathArrays.safeNorm(expected));
  }
}
