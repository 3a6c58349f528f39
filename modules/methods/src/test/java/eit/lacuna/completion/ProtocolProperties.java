package eit.lacuna.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.DiskSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ProtocolProperties {
  private static BoundSensitivity bound(int m) {
    return new BoundSensitivity(Matrix.of(DiskSeries.boundSensitivity(m, 0.8)));
  }

  /** The adjacent pairs as columns, and any symmetric response of the electrodes between them. */
  private static Matrix pairs(int m) {
    return Matrix.of(m, m, (l, k) -> l == k ? 1 : l == (k + 1) % m ? -1 : 0);
  }

  private static Matrix response(int m, Random random) {
    return Matrix.of(m, m, (a, b) -> random.nextGaussian()).symmetricPart();
  }

  private static MeasurementMatrix adjacentOf(Matrix response) {
    return new MeasurementMatrix(
        pairs(response.rows()).transpose().times(response).times(pairs(response.rows())));
  }

  /** By the definition, with none of the product's shortcuts. */
  private static double[] measure(Protocol protocol, Matrix response) {
    int m = response.rows();
    return protocol.channels().stream()
        .mapToDouble(
            c ->
                IntStream.range(0, m * m)
                    .mapToDouble(
                        at ->
                            c.weights().at(at / m)
                                * response.get(at / m, at % m)
                                * c.currents().at(at % m))
                    .sum())
        .toArray();
  }

  @Property(tries = 30, seed = "90")
  void valuesFollowTheDefinition(@ForAll @IntRange(min = 6, max = 14) int m, @ForAll long seed) {
    var random = new Random(seed);
    Matrix response = response(m, random);
    Protocol protocol = Protocol.skip(m, random.nextInt(m - 1), random.nextInt(m - 1));
    assertThat(protocol.valuesOf(adjacentOf(response)))
        .containsExactly(measure(protocol, response), within(1e-10));
  }

  @Property(tries = 20, seed = "91")
  void theGeneralPathAgreesWithThePapersOnAdjacentData(
      @ForAll @IntRange(min = 8, max = 20) int m, @ForAll boolean dead, @ForAll long seed) {
    var random = new Random(seed);
    KnownEntries known =
        KnownEntries.allButDriven(m)
            .withoutElectrodes(dead ? List.of(random.nextInt(m)) : List.of());
    MeasurementMatrix noisy = new Noise(0.1, seed).addTo(adjacentOf(response(m, random)));
    Protocol once = Protocol.of(known);
    var twice =
        new Protocol(m, Stream.concat(once.channels().stream(), once.channels().stream()).toList());
    assertThat(twice.isAdjacent()).isFalse();
    assertThat(twice.knownEntries()).isEqualTo(known);
    assertThat(once.leastSquares().count()).isEqualTo(once.equations().count());
    for (boolean twoSided : List.of(false, true)) {
      MeasurementMatrix expected =
          (twoSided
                  ? new TwoSidedInterpolation(bound(m), known)
                  : GeometricInterpolation.prepare(bound(m), known))
              .complete(noisy.keeping(known));
      assertThat(SmoothestFit.prepare(bound(m), once, twoSided).apply(once.observe(noisy)))
          .isEqualTo(expected);
      assertThat(
              SmoothestFit.prepare(bound(m), twice, twoSided)
                  .apply(
                      Observation.of(
                          twice,
                          Stream.of(once, once)
                              .flatMapToDouble(each -> Arrays.stream(each.valuesOf(noisy)))
                              .toArray()))
                  .relativeErrorTo(expected))
          .isLessThan(1e-8);
    }
  }

  @Property(tries = 20, seed = "92")
  void whereTheProtocolDeterminesTheMatrixItComesBack(
      @ForAll @IntRange(min = 6, max = 16) int m, @ForAll long seed) {
    var random = new Random(seed);
    Matrix response = response(m, random);
    Matrix currents = pairs(m).times(Matrix.of(m, m + 2, (l, k) -> random.nextGaussian()));
    Protocol protocol =
        Protocol.of(m, ElectrodePattern.columnsOf(currents), ElectrodePattern.potentials(m));
    double[] values = measure(protocol, response);
    // Each drive has a ground of its own, and one value is lost.
    Arrays.setAll(values, i -> i == 3 ? Double.NaN : values[i] + 10 * Math.floorDiv(i, m));
    Observation observed = Observation.of(protocol, values);
    assertThat(observed.reciprocityError().orElseThrow()).isLessThan(1e-9);
    for (boolean twoSided : List.of(false, true)) {
      assertThat(
              SmoothestFit.prepare(bound(m), observed.protocol(), twoSided)
                  .apply(observed)
                  .relativeErrorTo(adjacentOf(response)))
          .isLessThan(1e-9);
    }
  }

  @Property(tries = 20, seed = "93")
  void theFitIsLeastSquaresAndTheOrderOfTheValuesDoesNotMatter(
      @ForAll @IntRange(min = 8, max = 16) int m, @ForAll long seed) {
    var random = new Random(seed);
    Protocol protocol =
        Protocol.skip(m, 1 + random.nextInt(m / 2 - 1), random.nextInt(m / 2)).withoutDriven();
    double[] values = random.doubles(protocol.size()).toArray();
    List<Integer> order = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    Collections.shuffle(order, random);
    var shuffled = new Protocol(m, order.stream().map(protocol.channels()::get).toList());
    for (boolean twoSided : List.of(false, true)) {
      MeasurementMatrix v =
          SmoothestFit.prepare(bound(m), protocol, twoSided)
              .apply(Observation.of(protocol, values));
      assertThat(
              SmoothestFit.prepare(bound(m), shuffled, twoSided)
                  .apply(
                      Observation.of(
                          shuffled, order.stream().mapToDouble(i -> values[i]).toArray()))
                  .relativeErrorTo(v))
          .isLessThan(1e-7);
      assertThat(v.values().transpose().relativeDistanceTo(v.values())).isLessThan(1e-12);
      assertThat(Matrix.of(1, m, (i, j) -> 1).times(v.values()).frobeniusNorm())
          .isLessThan(1e-10 * v.norm());
      // The residual is orthogonal to the values of any other matrix.
      double[] fitted = protocol.valuesOf(v);
      double[] other = measure(protocol, response(m, random));
      assertThat(
              IntStream.range(0, values.length)
                  .mapToDouble(i -> (values[i] - fitted[i]) * other[i])
                  .sum())
          .isCloseTo(0, within(1e-7));
    }
  }

  @Example
  void theResidualEstimatesTheNoiseAndOppositePairsAreBlind() {
    MeasurementMatrix v = adjacentOf(response(16, new Random(1)));
    Protocol protocol = Protocol.skip(16, 2, 2).withoutDriven();
    double[] values = protocol.valuesOf(v);
    double deviation = 0.05 * protocol.observe(v).norm() / Math.sqrt(values.length);
    var random = new Random(2);
    Arrays.setAll(values, i -> values[i] + deviation * random.nextGaussian());
    // Averaging each value with its reciprocal leaves 1/√2 of the noise.
    assertThat(Observation.of(protocol, values).reciprocityError().orElseThrow())
        .isCloseTo(0.05 / Math.sqrt(2), withinPercentage(20));
    assertThat(Protocol.skip(16, 7, 7).withoutDriven().hasBlindSymmetry()).isTrue();
    assertThat(List.of(protocol, Protocol.adjacent(16), Protocol.skip(16, 7, 0)))
        .noneMatch(Protocol::hasBlindSymmetry);
  }
}
