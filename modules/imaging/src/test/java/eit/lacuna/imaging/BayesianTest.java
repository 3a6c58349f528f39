package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.acquisition.Patterns;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.RandomPhantoms;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BayesianTest {
  private static final int M = 16;
  private static final Protocol ADJACENT = Protocol.adjacent(M);
  private static final Simulation TANK =
      new Simulation(
          Mesher.fromEnvironment(),
          new Disk(M, 0.03, new Resolution(0.025, 0.008, 0.04)),
          ElectrodeModel.SHUNT);
  private static final Pipeline GEOMETRIC = Pipeline.of(TANK).interpolation("geometric");
  private static final Pipeline BAYESIAN = GEOMETRIC.interpolation("bayesian");
  private static final Phantom PHANTOM = RandomPhantoms.inDisk(2001);

  private final MeasurementMatrix v = TANK.difference(PHANTOM);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 0.2})
  void isSymmetricWithZeroSumsScalesAndReadsNoHiddenValue(double noise) {
    MeasurementMatrix noisy = new Noise(noise, 1).addTo(v);
    Estimate estimate = BAYESIAN.estimate(ADJACENT.observe(noisy));
    Matrix mean = estimate.matrix().values();
    assertThat(mean.transpose()).isEqualTo(mean);
    assertThat(Matrix.of(1, M, (i, j) -> 1).times(mean).frobeniusNorm())
        .isLessThan(1e-7 * mean.frobeniusNorm());

    var junk =
        MeasurementMatrix.of(
            M, (j, k) -> KnownEntries.isDriven(M, j, k) ? 1e9 : -1e6 * noisy.get(j, k));
    Estimate scaled = BAYESIAN.estimate(Protocol.adjacent(junk.electrodes()).observe(junk));
    assertThat(scaled.matrix().values().relativeDistanceTo(mean.times(-1e6))).isLessThan(1e-6);
    assertThat(scaled.expectedError()).isCloseTo(estimate.expectedError(), withinPercentage(1));
  }

  @Test
  void beatsThePapersMethodAndKnowsItsError() {
    List<Double> gains = new ArrayList<>();
    for (long seed = 2001; seed <= 2005; seed++) {
      MeasurementMatrix truth = TANK.oneOffDifference(RandomPhantoms.inDisk(seed));
      gains.add(
          BAYESIAN.interpolationError(truth, ADJACENT)
              / GEOMETRIC.interpolationError(truth, ADJACENT));
      Estimate noisy = BAYESIAN.estimate(ADJACENT.observe(new Noise(0.01, seed).addTo(truth)));
      assertThat(noisy.matrix().relativeErrorTo(truth) / noisy.expectedError()).isBetween(0.5, 2.0);
    }
    assertThat(gains.stream().sorted().toList().get(2)).isLessThan(0.1);
  }

  @Test
  void withoutNoiseTheErrorBarsHoldAndTheSharpVariantIsMoreAccurate() {
    Pipeline sharp = GEOMETRIC.interpolation("bayesian-sharp");
    int held = 0;
    int sharper = 0;
    for (long seed = 2001; seed <= 2010; seed++) {
      MeasurementMatrix truth = TANK.oneOffDifference(RandomPhantoms.inDisk(seed));
      Estimate estimate = BAYESIAN.estimate(ADJACENT.observe(truth));
      double error = estimate.matrix().relativeErrorTo(truth);
      held += Math.abs(Math.log(error / estimate.expectedError())) < Math.log(2) ? 1 : 0;
      sharper += sharp.interpolationError(truth, ADJACENT) < error ? 1 : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(9);
    assertThat(sharper).isGreaterThanOrEqualTo(8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.03, 0.04, 0.05, 0.1})
  void plainNoiseOfAnySizeIsNoCliff(double noise) {
    for (long seed = 1; seed <= 3; seed++) {
      Estimate estimate = BAYESIAN.estimate(ADJACENT.observe(new Noise(noise, seed).addTo(v)));
      assertThat(estimate.matrix().relativeErrorTo(v)).isLessThan(1.3 * noise);
      assertThat(estimate.basis()).doesNotContain("may pass for signal");
    }
  }

  @Test
  void errorsThatADrivesChannelsShareAreTakenForSystematic() {
    var uneven = MeasurementMatrix.of(M, (j, k) -> v.get(j, k) * (1 + 0.03 * Math.sin(2 * k)));
    assertThat(BAYESIAN.estimate(ADJACENT.observe(uneven)).basis()).contains("may pass for signal");
  }

  @Test
  void doesNotAmplifyTheNoiseOfASkipProtocol() {
    Patterns patterns = Patterns.skip(M, 4, ElectrodePattern.pairs(M, 4));
    Matrix table = new Noise(0.01, 1).addToValues(patterns.measure(v));
    double[] byDrive =
        Arrays.stream(table.transpose().toArray()).flatMapToDouble(Arrays::stream).toArray();
    Observation observed = Observation.of(patterns.protocol(), byDrive).withoutDriven();
    assertThat(BAYESIAN.complete(observed).relativeErrorTo(v))
        .isLessThan(GEOMETRIC.complete(observed).relativeErrorTo(v) / 5);
  }

  @Test
  void aChangeAtTheWallIsWarnedOf() {
    assertThat(
            BAYESIAN
                .image(observe(Phantom.conductive(Shape.Ellipse.disk(0.88, 0, 0.1))))
                .warnings()
                .toString())
        .contains("near the wall");
    assertThat(BAYESIAN.image(ADJACENT.observe(v)).warnings()).isEmpty();
  }

  @Test
  void aDriftOfTheBackgroundIsCompletedButNotImaged() {
    var drifted =
        new MeasurementMatrix(
            v.values().plus(TANK.measurements(PHANTOM).reference().values().times(0.02)));
    Estimate estimate = BAYESIAN.estimate(ADJACENT.observe(drifted));
    assertThat(estimate.matrix().relativeErrorTo(drifted))
        .isLessThan(GEOMETRIC.interpolationError(drifted, ADJACENT) / 4);
    assertThat(estimate.withoutDrift().matrix().relativeErrorTo(v))
        .isLessThan(drifted.relativeErrorTo(v) / 10);
  }

  @Test
  void aGivenBoundIsRespected() {
    MeasurementMatrix outside =
        TANK.difference(Phantom.conductive(Shape.Ellipse.disk(0.6, 0, 0.1)));
    Pipeline confined = BAYESIAN.bound(Bound.radius(0.3));
    assertThat(confined.estimate(ADJACENT.observe(outside)).basis()).contains("the given bound");
    assertThat(confined.interpolationError(outside, ADJACENT))
        .isGreaterThan(5 * BAYESIAN.interpolationError(outside, ADJACENT));
  }

  @Test
  void deltaCoversTheInterpolationErrorSoTheGuaranteeHolds() {
    Observation observed = ADJACENT.where(channel -> !channel.uses(0)).observe(v);
    FrameImage image = BAYESIAN.set("beta", "plain").image(observed);
    assertThat(image.noiseLevel()).isEqualTo(image.quality().expectedError()).isGreaterThan(1e-4);
    assertThat(
            Region.where(PHANTOM::contains).cells(BAYESIAN.mesh()).stream()
                .mapToDouble(image.pixels()::at)
                .min()
                .orElseThrow())
        .isGreaterThan(0.5);
  }

  @Test
  void aWorthlessCompletionIsWarnedOfAndNoChangeGivesNone() {
    Observation few =
        ADJACENT
            .where(channel -> IntStream.range(0, 11).noneMatch(channel::uses))
            .observe(new Noise(0.2, 1).addTo(v));
    assertThat(BAYESIAN.complete(few).relativeErrorTo(v)).isGreaterThan(0.5);
    assertThat(BAYESIAN.image(few).warnings().toString()).contains("hardly worth having");
    assertThat(BAYESIAN.estimate(ADJACENT.observe(v.minus(v))).expectedError()).isZero();
  }

  @Test
  void worksOnABodyThatIsNotRoundAndRefusesOneTooLarge() {
    for (int dimension : new int[] {2, 3}) {
      Mesh mesh = TestMeshes.box(dimension, 16, new Random(1));
      var reference = ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
      MeasurementMatrix truth =
          ForwardModel.of(
                  Conductivity.uniform(mesh, 1)
                      .with(Region.where(p -> p.distanceTo(new Point(0.2, 0.1, 0)) < 0.35), 2),
                  ElectrodeModel.SHUNT)
              .measurements()
              .minus(reference.measurements());
      Pipeline box = Pipeline.of("box", Sensitivity.of(reference)).interpolation("geometric");
      assertThat(box.interpolation("bayesian").interpolationError(truth, ADJACENT))
          .isLessThan(box.interpolationError(truth, ADJACENT) / 2);
    }
    var large =
        ForwardModel.of(Conductivity.uniform(TestMeshes.disk(88, 11, 8), 1), ElectrodeModel.SHUNT);
    assertThatThrownBy(
            () ->
                Pipeline.of("disk", Sensitivity.of(large))
                    .interpolation("bayesian")
                    .complete(Protocol.adjacent(88).observe(large.measurements())))
        .hasMessageContainingAll("limit of 84", "two-sided");
  }

  private static Observation observe(Phantom phantom) {
    MeasurementMatrix v = TANK.difference(phantom);
    return Protocol.adjacent(v.electrodes()).observe(v);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.9, 0.97})
  void aTrueBoundDoesNotHurt(double radius) {
    assertThat(BAYESIAN.bound(Bound.radius(radius)).interpolationError(v, ADJACENT))
        .isLessThan(1.1 * BAYESIAN.interpolationError(v, ADJACENT));
  }

  @Test
  void theDefaultIsFarBetterNearTheWallAndBetterOnADeepChange() {
    Pipeline usual = Pipeline.of(TANK);
    MeasurementMatrix near =
        TANK.oneOffDifference(Phantom.conductive(Shape.Ellipse.disk(0.1, 0.76, 0.12)));
    assertThat(usual.interpolationError(near, ADJACENT))
        .isLessThan(BAYESIAN.interpolationError(near, ADJACENT) / 3);

    MeasurementMatrix deep =
        TANK.oneOffDifference(Phantom.conductive(Shape.Ellipse.disk(0.1, 0.2, 0.2)));
    assertThat(usual.interpolationError(deep, ADJACENT))
        .isLessThan(BAYESIAN.interpolationError(deep, ADJACENT));
  }

  @Test
  void theDefaultLosesLittleOnASmoothChange() {
    var smooth =
        new MeasurementMatrix(
            TANK.sensitivity()
                .derivative(
                    cell -> {
                      Point at = TANK.sensitivity().mesh().centroid(cell);
                      return 0.2
                          * Math.exp(-Math.pow(at.distanceTo(new Point(0.5, 0, 0)) / 0.3, 2));
                    }));
    assertThat(Pipeline.of(TANK).interpolationError(smooth, ADJACENT))
        .isLessThan(1.5 * BAYESIAN.interpolationError(smooth, ADJACENT));
  }

  @Test
  void beyondItsLimitTheDefaultIsThePapersMethodAndSaysSo() {
    var model =
        Sensitivity.of(
            ForwardModel.of(
                Conductivity.uniform(TestMeshes.disk(80, 20, 8), 1), ElectrodeModel.SHUNT));
    Pipeline large = Pipeline.of("disk", model);
    Observation seen = Protocol.adjacent(80).observe(large.boundSensitivity().probe());
    List<String> codes = new ArrayList<>();

    assertThat(large.estimate(seen, note -> codes.add(note.code())).matrix().values())
        .isEqualTo(large.interpolation("geometric").complete(seen).values());
    assertThat(codes).contains("no-error-bars");
  }
}
