package eit.lacuna.repair;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.synthetic.ChangingBody;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a body can do is never replaced. */
class HarmTest {
  private static final int FRAMES = 40;
  private static final Mesh DISK = TestMeshes.disk(16, 16, 8);
  private static final List<ElectrodePattern> PAIRS = ElectrodePattern.pairs(16, 0);
  private static final List<Protocol> PROTOCOLS =
      List.of(
          Trial.ADJACENT,
          Layout.HALF.protocol(16, PAIRS, PAIRS),
          Protocol.skip(16, 2, 2).withoutDriven(),
          Protocol.of(16, PAIRS, ElectrodePattern.potentials(16)));

  @ParameterizedTest
  @EnumSource
  void noObjectIsAFaultOnAnyShapeUnderAnyProtocolAndNoise(ChangingBody.Event event) {
    for (int i = 0; i < PROTOCOLS.size(); i++) {
      int seed = 500 + 10 * event.name().length() + i;
      ChangingBody body =
          ChangingBody.of(
              ChangingBody.oval(DISK, (i + event.name().length()) % 2 == 0 ? 1 : 0.6),
              event,
              FRAMES,
              seed);
      double[][] rows = body.record(PROTOCOLS.get(i), Math.pow(0.1, 2 + seed % 3), seed);
      assertThat(Repair.of(RawFrames.of(PROTOCOLS.get(i), rows)).faults())
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DETACHED", "LOOSE", "ZERO"})
  void aChangeAtTheWallSurvivesAFaultElsewhere(Spoiling how) {
    ChangingBody body = ChangingBody.of(DISK, ChangingBody.Event.TOUCHES_THE_WALL, FRAMES, 7);
    double[][] clean = body.record(Trial.ADJACENT, 0, 0);
    int[] changed =
        IntStream.range(0, FRAMES).filter(t -> !Arrays.equals(clean[t], clean[0])).toArray();
    int t = changed[changed.length / 2];
    int touched =
        IntStream.range(0, 16)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    e ->
                        Arrays.stream(Spoiling.channelsOn(Trial.ADJACENT, e))
                            .mapToDouble(c -> Math.abs(clean[t][c] - clean[0][c]))
                            .sum()))
            .orElseThrow();
    Trial trial =
        new Trial(Trial.ADJACENT, body.record(Trial.ADJACENT, 0.001, 7))
            .spoil(how, changed, (touched + 5) % 16);
    Repair repair = trial.repair();

    assertThat(Trial.flagged(repair)).isEqualTo(trial.failing());
    assertThat(MathArrays.distance(repair.frame(t).values(), trial.truth[t]))
        .isLessThan(0.1 * MathArrays.distance(clean[t], clean[0]));
  }

  /** These come near to being rougher than any body. */
  @ParameterizedTest
  @ValueSource(ints = {7013, 7018, 7022})
  void withoutReciprocalsAnObjectThatRollsAlongTheWallIsNoNoise(int seed) {
    Mesh mesh = ChangingBody.oval(DISK, seed % 2 == 0 ? 1 : 0.6);
    Protocol half = Layout.HALF.protocol(16, PAIRS, PAIRS);
    double[][] rows =
        ChangingBody.of(mesh, ChangingBody.Event.ROLLS, 36, seed).record(half, 1e-4, seed);
    assertThat(Repair.of(RawFrames.of(half, rows)).faults()).isEmpty();
  }

  @Test
  void interferenceOnAllChannelsIsNoFaultOfTheWeakOnes() {
    Trial trial = Trial.chest(Trial.ADJACENT, 1);
    double typical = Robust.median(Arrays.stream(trial.truth[0]).map(Math::abs));
    var random = new Random(1);
    IntStream.range(100, 130)
        .forEach(
            t ->
                Arrays.setAll(
                    trial.spoilt[t],
                    c -> trial.truth[t][c] + 0.03 * typical * random.nextGaussian()));
    assertThat(trial.repair().faults()).isEmpty();
  }

  @Test
  void whenTheFirstFramesAreTheFaultyOnesTheOthersStay() {
    Trial trial = Trial.chest(Trial.ADJACENT, 1);
    var random = new Random(1);
    for (int c : Spoiling.channelsOn(Trial.ADJACENT, 2)) {
      double gain = Math.exp(0.2 * random.nextGaussian());
      IntStream.range(0, 150).forEach(t -> trial.spoilt[t][c] *= gain);
    }
    assertThat(trial.repair().spells()).containsExactly(Spell.ofElectrode(0, 149, 2, true));
  }
}
