package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each table holds a frame on either side of a limit, and what Lacuna says of it. */
class WarningsTest {
  private static final int M = 16;
  private static final ForwardModel EMPTY =
      ForwardModel.of(Conductivity.uniform(TestMeshes.disk(M, 24, 8), 1), ElectrodeModel.SHUNT);
  private static final Pipeline PIPELINE =
      Pipeline.of("disk", Sensitivity.of(EMPTY)).interpolation("geometric");
  private static final MeasurementMatrix V = change(0.3, 2);

  private static MeasurementMatrix change(double x, double conductivity) {
    Region disk = Region.where(point -> point.distanceTo(new Point(x, 0.1, 0)) < 0.2);
    return EMPTY
        .at(Conductivity.uniform(EMPTY.mesh(), 1).with(disk, conductivity))
        .measurements()
        .minus(EMPTY.measurements());
  }

  /** V with exactly that reciprocity error. */
  private static Observation skewed(double error) {
    return Protocol.adjacent(M)
        .observe(
            MeasurementMatrix.of(M, (j, k) -> V.get(j, k) * (1 + error * Integer.signum(j - k))));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1e-4, false",
    "0.03, 0.03, false",
    "0.11, 0.11, false",
    "0.13, 0.13, true",
    "3, 1, true"
  })
  void deltaIsTheReciprocityErrorWithinLimits(double error, double delta, boolean warned) {
    FrameImage image = PIPELINE.image(skewed(error));
    assertThat(image.noiseLevel()).isCloseTo(delta, withinPercentage(1e-6));
    assertThat(image.warnings().toString().contains("reciprocity is off")).isEqualTo(warned);
  }

  @Test
  void withNoReciprocalPairsDeltaIsAssumed() {
    Observation half = only((j, k) -> j > k);
    assertThat(PIPELINE.image(half).noiseLevel()).isEqualTo(0.01);
  }

  @ParameterizedTest
  @CsvSource({"0.29, false", "0.31, true"})
  void aChangeOfBothSignsIsWarnedOf(double share, boolean warned) {
    var whole = MeasurementMatrix.of(M, (j, k) -> j != k || j > 1 ? 0 : j == 0 ? -1 : share);
    assertThat(
            PIPELINE
                .noiseLevel(0.01)
                .image(skewed(0), Estimate.of(whole))
                .warnings()
                .toString()
                .contains("both signs"))
        .isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource({"0, []", "1, [gaps]", "2, [too-little]"})
  void gapsMayCostOnlySoMuch(int lostPairs, String topics) {
    Observation observed = only((j, k) -> Math.min(j, k) >= lostPairs);
    Pipeline within = PIPELINE.bound(Bound.radius(0.6));
    List<String> codes = new ArrayList<>();
    within.estimate(observed, note -> codes.add(note.code()));
    assertThat(codes).hasToString(topics);
  }

  @ParameterizedTest
  @CsvSource({"0.8, false", "1, true"})
  void aBoundAtTheWallIsWarnedOf(double radius, boolean warned) {
    assertThat(
            PIPELINE
                .bound(Bound.radius(radius))
                .image(skewed(0))
                .warnings()
                .toString()
                .contains("near the wall"))
        .isEqualTo(warned);
  }

  private static Observation only(KnownEntries.Selection kept) {
    return Protocol.of(KnownEntries.allButDriven(V.electrodes()).where(kept)).observe(V);
  }
}
