package eit.lacuna.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.numerics.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a network of resistors, whose voltages follow from its resistance matrix alone. */
class ProtocolTest {
  private static final int M = 8;

  /** Symmetric with zero sums: it takes the electrodes' currents to their potentials. */
  private static final Matrix R = resistances();

  private static final MeasurementMatrix V =
      MeasurementMatrix.of(M, (j, k) -> voltage(new Channel(pair(k, k + 1), pair(j, j + 1))));

  private static Matrix resistances() {
    var random = new Random(1);
    Matrix centring = Matrix.of(M, M, (j, k) -> (j == k ? 1 : 0) - 1.0 / M);
    return centring.times(Matrix.of(M, M, (j, k) -> random.nextGaussian()).gram()).times(centring);
  }

  private static ElectrodePattern pair(int plus, int minus) {
    return ElectrodePattern.pair(plus % M, minus % M);
  }

  private static double voltage(Channel channel) {
    double sum = 0;
    for (int a = 0; a < M; a++) {
      for (int b = 0; b < M; b++) {
        sum += channel.weights().at(a) * R.get(a, b) * channel.currents().at(b);
      }
    }
    return sum;
  }

  private static double[] voltages(Protocol protocol) {
    return protocol.channels().stream().mapToDouble(ProtocolTest::voltage).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    // drive skip, measure skip, driven kept, channels, equations, adjacent, blind
    "0, 0, false, 40, 20, true, false",
    "0, 0, true, 64, 28, true, false",
    "2, 2, true, 64, 28, false, false",
    "1, 1, true, 64, 21, false, false",
    "3, 3, true, 64, 10, false, true",
    "3, 0, true, 64, 22, false, false"
  })
  void pairsSeeWhatTheirPatternsSpan(
      int drive,
      int measure,
      boolean driven,
      int channels,
      int equations,
      boolean adjacent,
      boolean blind) {
    Protocol all = Protocol.skip(M, drive, measure);
    Protocol protocol = driven ? all : all.withoutDriven();
    assertThat(protocol.valuesOf(V))
        .hasSize(channels)
        .containsExactly(voltages(protocol), within(1e-12));
    assertThat(protocol.equations().count()).isEqualTo(equations);
    assertThat(protocol.isAdjacent()).isEqualTo(adjacent);
    assertThat(protocol.hasBlindSymmetry()).isEqualTo(blind);
    assertThat(protocol.leastSquares().freeDirections()).hasSize(M * (M - 1) / 2 - equations);
    assertThat(protocol.valuesOf(protocol.leastSquares().solution(protocol.observe(V))))
        .containsExactly(voltages(protocol), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void equationsHoldForTheTrueMatrixAndHaveTheirAdjoint(int skip) {
    Protocol protocol = Protocol.skip(M, skip, skip).withoutDriven();
    Equations equations = protocol.equations();
    double[] z = equations.apply(V.values());
    assertThat(equations.rightSide(protocol.observe(V))).containsExactly(z, within(1e-10));
    double[] y = new Random(2).doubles(z.length).toArray();
    assertThat(equations.adjoint(y).transpose().times(V.values()).trace())
        .isCloseTo(MathArrays.linearCombination(y, z), within(1e-10));
  }

  @Test
  void potentialsLoseTheirGroundAndTheirGaps() {
    Protocol potentials =
        Protocol.of(M, ElectrodePattern.pairs(M, 0), ElectrodePattern.potentials(M));
    double[] values = voltages(potentials);
    Arrays.setAll(values, i -> i == 3 ? Double.NaN : values[i] + 100.0 * (i - i % M));
    Observation observed = Observation.of(potentials, values);
    assertThat(observed.values())
        .hasSize(M * M - 2)
        .containsExactly(voltages(observed.protocol()), within(1e-10));
  }

  @Test
  void valuesAreTakenOverInAnotherOrderAndAmplitude() {
    var reversed = new Channel(ElectrodePattern.of(-2, 2), pair(4, 3));
    var absent = new Channel(pair(0, 2), pair(4, 5));
    Protocol adjacent = Protocol.adjacent(M);
    double[] taken =
        new Protocol(M, List.of(absent, reversed)).takingFrom(adjacent).apply(voltages(adjacent));
    assertThat(taken[0]).isNaN();
    assertThat(taken[1]).isCloseTo(voltage(reversed), within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"2, false", "3, true"})
  void drivesOnManyElectrodesNeedTheDrivenValues(int used, boolean mostlyDriven) {
    double[] currents = IntStream.range(0, used).mapToDouble(l -> l == 0 ? used - 1 : -1).toArray();
    assertThat(
            Protocol.of(M, List.of(ElectrodePattern.of(currents)), ElectrodePattern.pairs(M, 0))
                .isMostlyDriven())
        .isEqualTo(mostlyDriven);
  }

  @ParameterizedTest
  @CsvSource({"1.003, true", "1.005, false"})
  void aSumThatIsZeroButForRoundingIsMadeZero(double first, boolean zero) {
    assertThat(ElectrodePattern.of(first, -1).sumsToZero()).isEqualTo(zero);
  }

  @Test
  void redundantValuesShowTheirNoiseUnderAnyProtocol() {
    Protocol protocol = Protocol.skip(M, 2, 2);
    assertThat(protocol.observe(V).reciprocityError().orElseThrow()).isLessThan(1e-12);
    var random = new Random(3);
    double size = 0.01 * protocol.observe(V).norm();
    double mean =
        DoubleStream.generate(
                () ->
                    Observation.of(
                            protocol,
                            Arrays.stream(voltages(protocol))
                                .map(x -> x + size * random.nextGaussian())
                                .toArray())
                        .reciprocityError()
                        .orElseThrow())
            .limit(200)
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(0.01 * Math.sqrt(28), withinPercentage(5));
    assertThat(
            Protocol.of(KnownEntries.allButDriven(V.electrodes()).where((j, k) -> j < k))
                .observe(V)
                .reciprocityError())
        .isEmpty();
  }

  @Test
  void impossibleChannelsAreRefused() {
    assertThatThrownBy(() -> ElectrodePattern.pairs(M, M - 1)).hasMessageContaining("0 to 6");
    assertThatThrownBy(() -> new Protocol(4, List.of(new Channel(pair(0, 1), pair(4, 5)))))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Observation.of(Protocol.adjacent(M), new double[3]))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
