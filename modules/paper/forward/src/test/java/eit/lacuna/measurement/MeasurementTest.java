package eit.lacuna.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class MeasurementTest {
  private static final MeasurementMatrix NUMBERED =
      MeasurementMatrix.of(6, (j, k) -> 10 * (j + 1) + k + 1);

  @Test
  void layoutsPutValuesWhereTheirNamesSay() {
    Map<Layout, double[]> secondDrive =
        Map.of(
            Layout.FULL, new double[] {6, 7, 8, 9, 10, 11},
            Layout.FULL_ROTATED, new double[] {11, 6, 7, 8, 9, 10},
            Layout.FIXED, new double[] {-1, -1, -1, 3, 4, 5},
            Layout.HALF, new double[] {-1, -1, -1, 3, 4, 5});
    secondDrive.forEach(
        (layout, expected) ->
            assertThat(drive(layout, 1)).as("%s", layout).containsExactly(expected));
    assertThat(drive(Layout.FIXED, 3)).containsExactly(9, 10, -1, -1, -1, 11);
    assertThat(drive(Layout.ROTATED, 3)).containsExactly(10, 11, -1, -1, -1, 9);
    assertThat(drive(Layout.HALF_BEFORE, 3)).containsExactly(1, 2, -1, -1, -1, -1);
    assertThat(Layout.ROTATED.electrodesFor(208)).hasValue(16);
    assertThat(Layout.HALF.electrodesFor(208)).isEmpty();
  }

  private static double[] drive(Layout layout, int k) {
    double[] values = IntStream.range(0, layout.length(6)).asDoubleStream().toArray();
    List<ElectrodePattern> pairs = ElectrodePattern.pairs(6, 0);
    return Arrays.stream(
            Observation.of(layout.protocol(6, pairs, pairs), values).entries().values().column(k))
        .map(v -> Double.isNaN(v) ? -1 : v)
        .toArray();
  }

  @Test
  void anEntryIsTakenFromItsReciprocalOrAveragedWithIt() {
    IncompleteMatrix measured =
        NUMBERED.keeping(
            KnownEntries.allButDriven(NUMBERED.electrodes()).where((j, k) -> j != 0 || k != 2));
    assertThat(measured.symmetricRows()[0])
        .containsExactly(0, 0, 31, (14 + 41) / 2.0, (15 + 51) / 2.0, 0);
    assertThat(measured.get(0, 5)).isNaN();
    assertThat(measured.known().coverage()).isEqualTo(1);
  }

  @Test
  void aDeadElectrodeTakesTheTwoPairsThatShareIt() {
    KnownEntries known = KnownEntries.allButDriven(16).withoutElectrodes(List.of(0));
    assertThat(IntStream.range(0, 16).filter(j -> !known.has(j, 8)))
        .containsExactly(0, 7, 8, 9, 15);
    assertThat(known.coverage()).isEqualTo(1 - 4 * 13 / 208.0);
  }

  @Test
  void noiseHasItsLevelIsSeededAndShowsInTheReciprocityError() {
    var clean = MeasurementMatrix.of(64, (j, k) -> 1);
    MeasurementMatrix noisy = new Noise(0.02, 7).addTo(clean);
    assertThat(noisy.relativeErrorTo(clean)).isCloseTo(0.02, within(1e-14));
    assertThat(noisy)
        .isEqualTo(new Noise(0.02, 7).addTo(clean))
        .isNotEqualTo(new Noise(0.02, 8).addTo(clean));
    assertThat(noisy.withoutDrivenEntries().reciprocityError().orElseThrow())
        .isCloseTo(0.02 / Math.sqrt(2), withinPercentage(5));
  }

  @Test
  void theWeightCancelsAChangeOfTheBackground() {
    var reference = ComplexMeasurement.of(NUMBERED);
    ComplexMeasurement left =
        reference
            .times(new Complex(0.8, -0.3))
            .weightedDifference(reference, KnownEntries.allButDriven(6));
    assertThat(left.real().norm() + left.imaginary().norm()).isLessThan(1e-12);
  }
}
