package eit.lacuna.repair;

import static eit.lacuna.repair.Trial.ADJACENT;
import static eit.lacuna.repair.Trial.FRAMES;
import static eit.lacuna.repair.Trial.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.BadInputException;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindingTest {
  private static final int[] SPELLS = Spoiling.spells(FRAMES);

  static Stream<Protocol> protocols() {
    List<ElectrodePattern> pairs = ElectrodePattern.pairs(16, 0);
    return Stream.of(
        Protocol.adjacent(8),
        ADJACENT,
        Layout.HALF.protocol(16, pairs, pairs),
        Protocol.skip(16, 0, 0),
        Protocol.skip(16, 7, 0).withoutDriven(),
        Protocol.of(16, pairs, ElectrodePattern.potentials(16)),
        Protocol.skip(32, 4, 4).withoutDriven(),
        Protocol.adjacent(64));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void underAnyProtocolJustTheSpoiltFramesAreFoundAndRestored(Protocol protocol) {
    Trial trial = Trial.chest(protocol, 1);
    trial.spoil(Spoiling.LOOSE, Spoiling.spells(trial.truth.length), 3);
    Repair repair = trial.repair();
    assertThat(Trial.flagged(repair)).containsExactlyInAnyOrderElementsOf(trial.failing());
    assertThat(trial.error(repair, false)).isLessThan(0.15);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void breathsHeartbeatsAndAStepOfPressureAreNoFaults(int seed) {
    assertThat(Trial.chest(ADJACENT, seed).repair().spells()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001})
  void anObjectThatPassesTheElectrodesOfAStillTankIsNoFault(double noise) {
    Mesh disk = TestMeshes.disk(16, 16, 8);
    var random = new Random(1);
    double[][] rows = new double[120][];
    for (int t = 0; t < rows.length; t++) {
      Point centre = new Point(Math.cos(0.15 * t), Math.sin(0.15 * t), 0).times(0.78);
      Conductivity tank =
          Conductivity.uniform(disk, 1)
              .with(
                  Region.where(at -> at.distanceTo(centre) < 0.13), t >= 90 && t < 105 ? 0.01 : 1);
      rows[t] =
          Arrays.stream(
                  ADJACENT.valuesOf(ForwardModel.of(tank, ElectrodeModel.SHUNT).measurements()))
              .map(value -> value * (1 + noise * random.nextGaussian()))
              .toArray();
    }
    assertThat(new Trial(ADJACENT, rows).repair().spells()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"DETACHED", "LOOSE", "ZERO", "MISSING", "SATURATED"})
  void suddenFaultsAreFoundFromTheFirstFrameOnAndThroughout(Spoiling how) {
    for (int[] frames : List.of(range(0, 130), range(0, FRAMES), range(77, 78))) {
      Trial trial = Trial.chest(ADJACENT, 1).spoil(how, frames, 9);
      assertThat(Trial.flagged(trial.repair())).isEqualTo(trial.failing());
    }
  }

  @Test
  void aDriftThatObeysReciprocityIsOnlyASuspect() {
    Repair repair =
        Trial.chest(ADJACENT, 1).spoil(Spoiling.DRIFTING_GAIN, range(100, FRAMES), 12).repair();
    assertThat(repair.faults()).isEmpty();
    assertThat(repair.suspects())
        .singleElement()
        .satisfies(
            suspect -> {
              assertThat(suspect.evidence()).isEqualTo(Evidence.GAIN);
              assertThat(suspect.spell().electrode()).hasValue(12);
              assertThat(suspect.spell().first()).isBetween(90, 115);
            });
  }

  @Test
  void aConstantBreakOfReciprocityIsOnlyASuspect() {
    Trial trial = Trial.chest(ADJACENT, 1);
    for (int c : Spoiling.channelsOn(ADJACENT, 7)) {
      double gain = ADJACENT.channels().get(c).currents().at(7) != 0 ? 1.4 : 1;
      Arrays.stream(trial.spoilt).forEach(row -> row[c] *= gain);
    }
    Repair repair = trial.repair();
    assertThat(repair.faults()).isEmpty();
    assertThat(repair.suspects())
        .singleElement()
        .satisfies(
            suspect -> {
              assertThat(suspect.evidence()).isEqualTo(Evidence.CALIBRATION);
              assertThat(suspect.spell().electrode()).hasValue(7);
              assertThat(suspect.size()).isCloseTo(Math.log(1.4), within(0.02));
            });
  }

  @ParameterizedTest
  @CsvSource({"0, 170", "30, 200", "0, 200"})
  void onlyAFaultThatNeverEndsTakesAllFrames(int from, int to) {
    Trial trial = Trial.chest(ADJACENT, 1).spoil(Spoiling.LOOSE, range(from, to), 3, 10);
    assertThat(Trial.flagged(trial.repair())).isEqualTo(trial.failing());
  }

  @Test
  void aDriftIsFoundOnceItHasGrown() {
    Trial trial = Trial.chest(ADJACENT, 1).spoil(Spoiling.DRIFTING, range(100, FRAMES), 12);
    Set<List<Integer>> flagged = Trial.flagged(trial.repair());
    assertThat(flagged)
        .containsAll(trial.failing().stream().filter(each -> each.get(0) >= 130).toList());
    assertThat(flagged)
        .allMatch(each -> each.get(0) >= 100 && (each.get(1) == 12 || each.get(1) < 0));
  }

  @Test
  void valuesThatStandStillAreAFault() {
    Trial trial = Trial.chest(ADJACENT, 1);
    for (int c : Spoiling.channelsOn(ADJACENT, 5)) {
      IntStream.range(61, 160).forEach(t -> trial.spoilt[t][c] = trial.truth[60][c]);
    }
    assertThat(trial.repair().spells())
        .containsExactly(new Spell(61, 159, OptionalInt.of(5), OptionalInt.empty(), true));
  }

  @ParameterizedTest
  @CsvSource({"0 1", "2 4", "3 11", "0 5 10", "0 4 8 12"})
  void severalElectrodesAreToldApart(String electrodes) {
    Trial trial =
        Trial.chest(ADJACENT, 1)
            .spoil(
                Spoiling.DETACHED,
                SPELLS,
                Pattern.compile(" ")
                    .splitAsStream(electrodes)
                    .mapToInt(Integer::parseInt)
                    .toArray());
    assertThat(Trial.flagged(trial.repair())).isEqualTo(trial.failing());
  }

  @Test
  void noFrameNeedsToBeWhollySound() {
    Trial trial =
        Trial.chest(ADJACENT, 1)
            .spoil(Spoiling.LOOSE, range(0, 100), 2)
            .spoil(Spoiling.DETACHED, range(100, FRAMES), 9);
    assertThat(Trial.flagged(trial.repair())).isEqualTo(trial.failing());
  }

  @Test
  void aSingleChannelIsToldFromItsElectrodesAndFromItsReciprocal() {
    Trial trial = Trial.chest(ADJACENT, 1);
    IntStream.range(40, 90).forEach(t -> trial.spoilt[t][33] *= 1.2);
    Spoiling.DETACHED.apply(trial.spoilt, new int[] {150}, range(0, FRAMES), new Random(1));
    trial.spoilt[120][7] = Double.POSITIVE_INFINITY;
    assertThat(trial.repair().spells())
        .containsExactly(
            new Spell(0, FRAMES - 1, OptionalInt.empty(), OptionalInt.of(150), true),
            new Spell(40, 89, OptionalInt.empty(), OptionalInt.of(33), true),
            new Spell(120, 120, OptionalInt.empty(), OptionalInt.of(7), true));
  }

  @Test
  void whatTheUserKnowsIsAdded() {
    Trial trial = Trial.chest(ADJACENT, 1).spoil(Spoiling.LOOSE, range(50, 60), 1);
    assertThat(trial.repair(Knowledge.NONE.badElectrodes(List.of(8))).spells())
        .containsExactly(
            new Spell(0, FRAMES - 1, OptionalInt.of(8), OptionalInt.empty(), true),
            new Spell(50, 59, OptionalInt.of(1), OptionalInt.empty(), true));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 12})
  void inAFewFramesGrossFaultsAreStillFound(int frames) {
    double[][] rows = Arrays.copyOf(Trial.chest(ADJACENT, 1).truth, frames);
    assertThat(new Trial(ADJACENT, rows).repair().spells()).isEmpty();
    Trial trial = new Trial(ADJACENT, rows).spoil(Spoiling.DETACHED, range(frames - 1, frames), 6);
    Repair repair = trial.repair();
    assertThat(Trial.flagged(repair)).isEqualTo(trial.failing());
    assertThat(DoubleStream.of(repair.frame(frames - 1).values())).allMatch(Double::isFinite);
  }

  @Test
  void framesWithoutAnyVoltageAreBadInput() {
    assertThatThrownBy(() -> Repair.of(RawFrames.of(ADJACENT, new double[20][208])))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no voltage");
  }
}
