package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.acquisition.Signal;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a recording shows of its noise. */
class NoiseTest {
  private static final int M = 16;
  private static final Simulation TANK =
      new Simulation(Mesher.fromEnvironment(), Disk.with(M).covering(0.4), ElectrodeModel.SHUNT);
  private static final MeasurementMatrix EMPTY = TANK.measurements(Phantom.EMPTY).reference();

  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, false", "false, true"})
  void noiseIsToldFromWeakSignalsEverywhere(boolean half, boolean proportional) {
    List<ElectrodePattern> pairs = ElectrodePattern.pairs(M, 0);
    Protocol protocol = (half ? Layout.HALF : Layout.FIXED).protocol(M, pairs, pairs);
    Predicate<Observation> isNoise = frame -> Signal.isAbsent(frame, EMPTY);
    var random = new Random(2);
    double[] voltages = protocol.valuesOf(EMPTY);
    DoubleFunction<double[]> noise =
        norm -> {
          double[] values =
              Arrays.stream(voltages)
                  .map(voltage -> random.nextGaussian() * (proportional ? voltage : 1))
                  .toArray();
          return MathArrays.scale(norm / MathArrays.safeNorm(values), values);
        };
    assertThat(
            IntStream.range(0, 300)
                .filter(i -> !isNoise.test(Observation.of(protocol, noise.apply(1e-3))))
                .count())
        .isLessThanOrEqualTo(3);
    Mesh mesh = TANK.sensitivity().mesh();
    for (int cell = 0; cell < mesh.cellCount(); cell += 61) {
      Observation signal = protocol.observe(new MeasurementMatrix(TANK.sensitivity().pixel(cell)));
      double radius = mesh.centroid(cell).norm();
      double share = radius < 0.5 ? 0.5 : radius < 0.8 ? 0.1 : 0.001;
      assertThat(
              isNoise.test(
                  Observation.of(
                      protocol,
                      MathArrays.ebeAdd(signal.values(), noise.apply(share * signal.norm())))))
          .as("at %s", mesh.centroid(cell))
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 1", "false, 30", "true, 30"})
  void aRecordingShowsItsNoise(boolean half, int frames) {
    List<ElectrodePattern> pairs = ElectrodePattern.pairs(M, 0);
    Protocol protocol = (half ? Layout.HALF : Layout.FIXED).protocol(M, pairs, pairs);
    double[] clean = protocol.valuesOf(TANK.difference(RandomPhantoms.inDisk(3)));
    double size = MathArrays.safeNorm(clean) / Math.sqrt(clean.length);
    FrameSource noisy =
        new FrameSource(
            frames,
            frame -> {
              var random = new SplittableRandom(frame);
              return Observation.of(
                  protocol,
                  IntStream.range(0, clean.length)
                      .mapToDouble(
                          i ->
                              clean[i]
                                  + size
                                      * random.nextGaussian()
                                      * (protocol.channels().get(i).uses(4) ? 1.5 : 0.1))
                      .toArray());
            });
    ChannelNoise noise = ChannelNoise.of(noisy, EMPTY, frame -> true);
    assertThat(noise.noisy()).containsExactly(4);
    assertThat(noise.typical()).isBetween(0.07, 0.2);
  }
}
