package eit.lacuna.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NetworkProperties {
  @Property(tries = 40, seed = "11")
  void eachPairGetsOnePlaceAndItsTermsInOrderEvenAcrossMerges(
      @ForAll @IntRange(min = 0, max = 30_000) int terms,
      @ForAll @IntRange(min = 1, max = 300) int indices,
      @ForAll @IntRange(min = 1, max = 7_000_000) int spacing,
      @ForAll long seed) {
    var random = new Random(seed);
    var sums = new PairSums();
    Map<List<Integer>, Double> expected = new HashMap<>();
    for (int round = 0; round < 2; round++) {
      for (int term = 0; term < terms; term++) {
        int i = spacing * random.nextInt(indices);
        int j = spacing * random.nextInt(indices);
        double value = random.nextGaussian();
        sums.add(i, j, value);
        expected.merge(List.of(Math.min(i, j), Math.max(i, j)), value, Double::sum);
      }
      int count = sums.merge();
      Map<List<Integer>, Double> found = new HashMap<>();
      for (int place = 0; place < count; place++) {
        found.put(List.of(sums.low(place), sums.high(place)), sums.sum(place));
      }
      assertThat(count).isEqualTo(expected.size());
      assertThat(found).isEqualTo(expected);
    }
  }

  @Property(tries = 30, seed = "12")
  void theEnergyIsTheSumOverConductancesOfEitherSign(
      @ForAll @IntRange(min = 0, max = 12_000) int edges,
      @ForAll @IntRange(min = 1, max = 9) int m,
      @ForAll long seed) {
    var random = new Random(seed);
    Matrix u = Matrix.of(200, m, (i, j) -> 1e6 + random.nextGaussian());
    var network = new Network();
    double[][] expected = new double[m][m];
    for (int edge = 0; edge < edges; edge++) {
      int a = random.nextInt(u.rows());
      int b = random.nextInt(u.rows());
      double conductance = random.nextGaussian();
      network.connect(a, b, conductance);
      for (int j = 0; j < m; j++) {
        for (int k = 0; k < m; k++) {
          expected[j][k] += conductance * (u.get(a, j) - u.get(b, j)) * (u.get(a, k) - u.get(b, k));
        }
      }
    }
    Matrix energy = network.energy(u);
    assertThat(energy.minus(Matrix.of(expected)).frobeniusNorm()).isLessThan(1e-10);
    assertThat(energy).isEqualTo(energy.transpose());
  }

  @Property(tries = 40, seed = "13")
  void theLargestEnergyIsThatOfTheWholeSpectrum(
      @ForAll @IntRange(min = 1, max = 80) int edges,
      @ForAll @IntRange(min = 1, max = 40) int m,
      @ForAll long seed) {
    var random = new Random(seed);
    Matrix u = Matrix.of(60, m, (i, j) -> 1e6 + random.nextGaussian());
    var network = new Network();
    for (int edge = 0; edge < edges; edge++) {
      network.connect(random.nextInt(30), 30 + random.nextInt(30), 0.1 + random.nextDouble());
    }
    assertThat(network.largestEnergy(u) / Spectrum.of(network.energy(u)).largest())
        .isCloseTo(1, within(1e-9));
  }

  @Example
  void noEdgeMeansNoEnergy() {
    assertThat(new Network().largestEnergy(Matrix.identity(3))).isZero();
    assertThat(new Network().energy(Matrix.identity(3)).frobeniusNorm()).isZero();
  }

  @Example
  void aNegativeNodeIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Network().connect(0, -1, 1));
  }
}
