package eit.lacuna.repair;

import static eit.lacuna.repair.Trial.ADJACENT;
import static eit.lacuna.repair.Trial.FRAMES;
import static eit.lacuna.repair.Trial.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.Channel;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Region;
import eit.lacuna.support.Parallel;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.ChangingBody;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestoringTest {
  private static final int[] ALWAYS = range(0, FRAMES);

  @Test
  void soundValuesStayAndTheErrorBarsOfTheOthersHold() {
    Trial trial = Trial.chest(ADJACENT, 1).spoil(Spoiling.DETACHED, range(100, FRAMES), 4);
    Repair repair = trial.repair();
    List<Double> ratios = new ArrayList<>();
    for (int t = 0; t < FRAMES; t++) {
      RepairedFrame frame = repair.frame(t);
      double[] values = frame.values();
      double[] errors = frame.errors();
      assertThat(frame.replaced().toArray())
          .isEqualTo(t < 100 ? new int[0] : Spoiling.channelsOn(ADJACENT, 4));
      for (int c = 0; c < values.length; c++) {
        if (trial.spoilt[t][c] == trial.truth[t][c]) {
          assertThat(List.of(values[c], errors[c])).containsExactly(trial.truth[t][c], 0.0);
        } else {
          ratios.add(Math.pow((values[c] - trial.truth[t][c]) / errors[c], 2));
        }
      }
    }
    assertThat(Math.sqrt(ratios.stream().mapToDouble(x -> x).average().orElseThrow()))
        .isBetween(0.7, 1.4);
    assertThat(trial.error(repair, false)).isLessThan(0.1);
    assertThat(repair.guessError()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6, 11})
  void aChestThatChangesItsShapeWhileTheElectrodeIsOffIsStillRestored(int electrode) {
    Mesh flatter = ChangingBody.oval(TestMeshes.disk(16, 16, 8), 0.97);
    double[][] rows = Arrays.copyOf(Trial.chest(ADJACENT, 1).truth, 140);
    System.arraycopy(
        new BreathingChest(flatter, 20, 1).record(ADJACENT, 0.001, 2), 0, rows, 120, 20);
    Trial trial = new Trial(ADJACENT, rows).spoil(Spoiling.ZERO, range(120, 140), electrode);
    assertThat(trial.error(trial.repair(), false)).isLessThan(0.35);
  }

  @Test
  void channelsThatGrowRestlessMeanwhileAreNotBelieved() {
    Trial calm = Trial.chest(ADJACENT, 1).spoil(Spoiling.ZERO, range(100, FRAMES), 4);
    Trial restless = Trial.chest(ADJACENT, 1).spoil(Spoiling.ZERO, range(100, FRAMES), 4);
    var random = new Random(1);
    for (int c : Spoiling.channelsOn(ADJACENT, 6)) {
      for (int t = 100; t < FRAMES && restless.spoilt[t][c] != 0; t++) {
        restless.truth[t][c] *= 1 + 0.01 * random.nextGaussian();
        restless.spoilt[t][c] = restless.truth[t][c];
      }
    }
    Repair repair = restless.repair();
    assertThat(Trial.flagged(repair)).isEqualTo(restless.failing());
    assertThat(restless.error(repair, false)).isLessThan(1.25 * calm.error(calm.repair(), false));
  }

  @Test
  void anElectrodeThatNeverWorksGainsFromOtherRecordings() {
    Trial dead = Trial.chest(ADJACENT, 1).spoil(Spoiling.ZERO, ALWAYS, 1);
    Repair alone = dead.repair();
    double guessed = dead.error(alone, true);
    assertThat(guessed).isLessThan(0.75);
    assertThat(alone.guessError().orElseThrow()).isBetween(guessed / 2.5, guessed * 2.5);
    assertThat(alone.neverSound().toArray()).isEqualTo(Spoiling.channelsOn(ADJACENT, 1));
    Repair helped =
        dead.repair(Knowledge.NONE.like(RawFrames.of(ADJACENT, Trial.chest(ADJACENT, 2).truth)));
    assertThat(dead.error(helped, false)).isLessThan(0.15).isLessThan(guessed);
  }

  @Test
  void spoiltValuesAreUsedOnlyIfTheyFollowTheBody() {
    ToDoubleFunction<Trial> error = trial -> trial.error(trial.repair(), true);
    double dead = error.applyAsDouble(Trial.chest(ADJACENT, 1).spoil(Spoiling.ZERO, ALWAYS, 1));
    Trial deaf =
        Trial.chest(ADJACENT, 1)
            .spoil(Spoiling.SATURATED, ALWAYS, 1)
            .spoil(Spoiling.LOOSE, ALWAYS, 1);
    assertThat(error.applyAsDouble(deaf)).isCloseTo(dead, withinPercentage(10));
    Trial noisy = Trial.chest(ADJACENT, 1);
    var random = new Random(1);
    for (int c : Spoiling.channelsOn(ADJACENT, 1)) {
      Arrays.stream(noisy.spoilt).forEach(row -> row[c] *= 1 + 0.01 * random.nextGaussian());
    }
    assertThat(noisy.error(noisy.repair(Knowledge.NONE.badElectrodes(List.of(1))), true))
        .isLessThan(0.6 * dead);
  }

  @Test
  void theModelOfTheBodyImprovesTheGuessedLevel() {
    Mesh disk = TestMeshes.disk(16, 16, 8);
    ForwardModel model =
        ForwardModel.of(
            Conductivity.uniform(disk, 1).with(Region.where(at -> at.x() > 0.6 && at.y() > 0), 0.1),
            ElectrodeModel.SHUNT);
    double[] values = ADJACENT.valuesOf(model.measurements());
    ToDoubleFunction<Knowledge> miss =
        known ->
            MathArrays.distance(
                values,
                new Trial(ADJACENT, new double[][] {values})
                    .spoil(Spoiling.ZERO, range(0, 1), 1)
                    .repair(known)
                    .frame(0)
                    .values());
    assertThat(miss.applyAsDouble(Knowledge.NONE.model(model)))
        .isLessThan(0.01 * miss.applyAsDouble(Knowledge.NONE));
  }

  @Test
  void aStretchThatCannotBeRestoredIsMarkedAndNotANumber() {
    Trial trial =
        Trial.chest(ADJACENT, 1)
            .spoil(Spoiling.DETACHED, range(150, 153), range(0, 16))
            .spoil(Spoiling.MISSING, range(30, 32), range(0, 16));
    Repair repair = trial.repair();
    assertThat(repair.spells()).isNotEmpty().noneMatch(Spell::restored);
    assertThat(Trial.flagged(repair).stream().map(each -> each.get(0)).distinct())
        .containsExactlyInAnyOrder(30, 31, 150, 151, 152);
    for (int t : List.of(30, 151)) {
      assertThat(
              DoubleStream.concat(
                  DoubleStream.of(repair.frame(t).values()),
                  DoubleStream.of(repair.frame(t).errors())))
          .allMatch(x -> x.isNaN());
    }
  }

  @Test
  void channelsThatTheDeviceLeavesBlankStayBlank() {
    double[][] rows = Trial.chest(ADJACENT, 1).truth;
    IntPredicate later =
        c ->
            ADJACENT
                    .channels()
                    .indexOf(
                        new Channel(
                            /* currents= */ ADJACENT.channels().get(c).weights(),
                            /* weights= */ ADJACENT.channels().get(c).currents()))
                < c;
    Arrays.stream(rows)
        .forEach(row -> IntStream.range(0, 208).filter(later).forEach(c -> row[c] = 0));
    Repair repair = new Trial(ADJACENT, rows).spoil(Spoiling.ZERO, ALWAYS, 6).repair();
    assertThat(repair.spells())
        .containsExactly(new Spell(0, FRAMES - 1, OptionalInt.of(6), OptionalInt.empty(), true));
    assertThat(repair.frame(3).replaced().toArray())
        .isEqualTo(
            Arrays.stream(Spoiling.channelsOn(ADJACENT, 6)).filter(later.negate()).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, -1, 1e12})
  void gainAndPolarityChangeNothing(double gain) {
    Trial plain = Trial.chest(ADJACENT, 1).spoil(Spoiling.LOOSE, range(50, 90), 0);
    double[][] scaled =
        Arrays.stream(plain.spoilt)
            .map(row -> MathArrays.scale(gain, row))
            .toArray(double[][]::new);
    assertThat(MathArrays.scale(1 / gain, new Trial(ADJACENT, scaled).repair().frame(60).values()))
        .containsExactly(plain.repair().frame(60).values(), within(1e-7));
  }

  @Test
  void complexValuesGetBothPartsBack() {
    Trial real = Trial.chest(ADJACENT, 1).spoil(Spoiling.DETACHED, range(50, 90), 7);
    // Each channel has a phase of its own, about a large common one.
    double[] phases = new Random(3).doubles(208, 1.2, 1.6).toArray();
    UnaryOperator<double[]> turned =
        row ->
            IntStream.range(0, 416)
                .mapToDouble(
                    i -> row[i % 208] * (i < 208 ? Math.cos(phases[i]) : Math.sin(phases[i - 208])))
                .toArray();
    Repair repair =
        Repair.of(new RawFrames(ADJACENT, FRAMES, true, t -> turned.apply(real.spoilt[t])));
    assertThat(Trial.flagged(repair)).isEqualTo(real.failing());
    double[] truth = turned.apply(real.truth[70]);
    assertThat(MathArrays.distance(repair.frame(70).values(), truth))
        .isLessThan(1e-3 * MathArrays.safeNorm(truth));
  }

  @Test
  void theNumberOfThreadsChangesNoDigit() {
    Trial trial = Trial.chest(ADJACENT, 1).spoil(Spoiling.LOOSE, range(50, 90), 0, 6);
    assertThat(Parallel.onThreads(1, () -> trial.repair().frame(60).values()))
        .isEqualTo(Parallel.onThreads(3, () -> trial.repair().frame(60).values()));
  }
}
