package eit.lacuna.monotonicity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.internal.HalfSpaces;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.oracles.LiteralBeta;
import eit.lacuna.reconstruction.Frame;
import eit.lacuna.reconstruction.ReconstructionMethod;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 15)
@SuppressWarnings("deprecation") // Through the released classes, which are tested with it.
class MonotonicityProperties {
  /** A box with one inclusion on the left and perhaps another on the right. */
  private record Tank(
      Mesh mesh, Sensitivity sensitivity, CellSet left, CellSet right, MeasurementMatrix v) {
    static Tank of(Mesh mesh, double onLeft, double onRight) {
      Region left = Region.where(p -> p.distanceTo(new Point(-0.45, 0.1, 0)) < 0.3);
      Region right = Region.where(p -> p.distanceTo(new Point(0.45, -0.1, 0)) < 0.3);
      var one = Conductivity.uniform(mesh, 1);
      var reference = ForwardModel.of(one, ElectrodeModel.SHUNT);
      var changed =
          ForwardModel.of(one.with(left, onLeft).with(right, onRight), ElectrodeModel.SHUNT);
      return new Tank(
          mesh,
          Sensitivity.of(reference),
          left.cells(mesh),
          right.cells(mesh),
          changed.measurements().minus(reference.measurements()));
    }

    PixelImage image(ReconstructionMethod method, double delta) {
      return method
          .prepare(
              sensitivity, Region.ball(0.85).cells(mesh), KnownEntries.allButDriven(v.electrodes()))
          .reconstruct(new Frame(v.withoutDrivenEntries(), v, delta));
    }
  }

  @Property(seed = "50")
  void theFastBetaEqualsTheDenseRecipeAndBisection(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 4, max = 12) int m,
      @ForAll @IntRange(min = 1, max = 5) int digits,
      @ForAll long seed) {
    var random = new Random(seed);
    Tank tank = Tank.of(TestMeshes.box(dimension, m, random), 3, 0.4);
    double delta = Math.pow(10, -digits);
    MeasurementMatrix noisy = new Noise(delta, seed).addTo(tank.v());
    CellSet pixels = CellSet.of(random.ints(15, 0, tank.mesh().cellCount()));
    PixelImage beta = new MonotonicityIndicator(tank.sensitivity(), pixels).beta(noisy, delta);
    var literal = new LiteralBeta(noisy.values(), delta);
    for (int pixel : pixels.stream().toArray()) {
      Matrix s = tank.sensitivity().pixel(pixel);
      assertThat(beta.at(pixel))
          .isCloseTo(literal.byEigenvalue(s), withinPercentage(1e-6))
          .isCloseTo(literal.byBisection(s), withinPercentage(1e-6));
    }
  }

  @Property(seed = "51")
  void insideAnInclusionBetaMeetsTheLowerBound(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 4, max = 9) int m,
      @ForAll boolean conductive,
      @ForAll boolean noisy,
      @ForAll long seed) {
    Tank tank = Tank.of(TestMeshes.box(dimension, m, new Random(seed)), conductive ? 4 : 0.25, 1);
    double delta = noisy ? 0.01 : 0;
    PixelImage beta =
        new MonotonicityIndicator(tank.sensitivity(), tank.left())
            .beta(new Noise(delta, seed).addTo(tank.v()), delta);
    assertThat(tank.left().stream().mapToDouble(beta::at).min().orElseThrow())
        .isGreaterThanOrEqualTo(0.75);
  }

  @Property(seed = "52")
  void withoutRegularisationBetaIsTheLimitOfSmallDelta(
      @ForAll @IntRange(min = 2, max = 3) int dimension, @ForAll long seed) {
    Tank tank = Tank.of(TestMeshes.box(dimension, 5, new Random(seed)), 2, 3);
    var indicator = new MonotonicityIndicator(tank.sensitivity(), tank.right());
    int pixel = tank.right().stream().findFirst().orElseThrow();
    double limit =
        new LiteralBeta(tank.v().values(), 1e-10).byBisection(tank.sensitivity().pixel(pixel));
    assertThat(indicator.beta(tank.v(), 0).at(pixel)).isCloseTo(limit, withinPercentage(0.01));
    assertThat(indicator.beta(tank.v().minus(tank.v()), 0.1).largest()).isZero();
    assertThatThrownBy(() -> indicator.beta(tank.v(), -1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Property(seed = "53")
  void aSetThatHoldsAChangePassesAndThePixelwiseTestIsSound(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 5, max = 12) int m,
      @ForAll long seed) {
    Tank tank = Tank.of(TestMeshes.box(dimension, m, new Random(seed)), 3, 0.5);
    var test = new IndefiniteTest(new Noise(1e-4, seed).addTo(tank.v()), 1.001e-4);
    BoundSensitivity left = tank.sensitivity().over(Region.where(p -> p.x() < 0));
    BoundSensitivity right = tank.sensitivity().over(Region.where(p -> p.x() > 0));
    assertThat(test.leastContrast(IndefiniteTest.Sign.CONDUCTIVE, left))
        .isPositive()
        .isLessThanOrEqualTo(2);
    assertThat(test.leastContrast(IndefiniteTest.Sign.RESISTIVE, right))
        .isPositive()
        .isLessThanOrEqualTo(1);
    PixelImage conductive =
        test.beta(
            IndefiniteTest.Sign.CONDUCTIVE,
            new MonotonicityIndicator(tank.sensitivity(), tank.left()),
            right,
            1);
    PixelImage resistive =
        test.beta(
            IndefiniteTest.Sign.RESISTIVE,
            new MonotonicityIndicator(tank.sensitivity(), tank.right()),
            left,
            2);
    assertThat(tank.left().stream().mapToDouble(conductive::at).min().orElseThrow())
        .isGreaterThanOrEqualTo(2.0 / 3);
    assertThat(tank.right().stream().mapToDouble(resistive::at).min().orElseThrow())
        .isGreaterThanOrEqualTo(0.5);
  }

  @Property(seed = "54")
  void theLeastContrastIsWhereTheSetTestTurns(
      @ForAll @IntRange(min = 2, max = 3) int dimension, @ForAll long seed) {
    Tank tank = Tank.of(TestMeshes.box(dimension, 8, new Random(seed)), 3, 0.5);
    BoundSensitivity set = tank.sensitivity().over(Region.where(p -> p.x() > 0));
    var test = new IndefiniteTest(tank.v(), 0.01);
    double alpha = test.leastContrast(IndefiniteTest.Sign.CONDUCTIVE, set);
    Matrix slack = Matrix.identity(8).times(0.01 * tank.v().norm());
    assertThat(
            Spectrum.onZeroSumVectors(
                    tank.v().values().plus(slack).minus(set.values().times(alpha)))
                .smallest())
        .isCloseTo(0, within(1e-9));

    Matrix shifted = tank.v().values().plus(set.values().times(2)).times(-1);
    int pixel = tank.left().stream().findFirst().orElseThrow();
    double literal =
        new LiteralBeta(shifted, 0.01 * tank.v().norm() / shifted.frobeniusNorm())
            .byBisection(tank.sensitivity().pixel(pixel));
    assertThat(
            test.beta(
                    IndefiniteTest.Sign.CONDUCTIVE,
                    new MonotonicityIndicator(tank.sensitivity(), tank.left()),
                    set,
                    2)
                .at(pixel))
        .isCloseTo(literal, withinPercentage(1e-6));
  }

  @Example
  void theIndefiniteImageHasEachSignInItsInclusion() {
    Tank tank = Tank.of(TestMeshes.disk(32, 16, 8), 2, 0.5);
    PixelImage image = tank.image(ReconstructionMethod.catalogue().named("indefinite"), 1e-3);
    List<Integer> ascending =
        image.pixels().stream().boxed().sorted(Comparator.comparingDouble(image::at)).toList();
    assertThat(tank.right().stream()).contains(ascending.get(0));
    assertThat(tank.left().stream()).contains(ascending.get(ascending.size() - 1));
    assertThat(image.at(ascending.get(0))).isBetween(-1.0, -0.5);
    assertThat(image.at(ascending.get(ascending.size() - 1))).isBetween(0.5, 1.0);
  }

  @Example
  void aDefiniteChangeGetsThePixelwiseImageTimesVolume() {
    Tank tank = Tank.of(TestMeshes.disk(16, 12, 8), 1, 0.5);
    PixelImage plain = tank.image(ReconstructionMethod.catalogue().named("monotonicity"), 1e-3);
    PixelImage signed = tank.image(new IndefiniteMethod(), 1e-3);
    PixelImage beta =
        new MonotonicityIndicator(tank.sensitivity(), plain.pixels()).beta(tank.v(), 1e-3);
    assertThat(tank.right().stream()).contains(plain.peak());
    for (int pixel : plain.pixels().stream().toArray()) {
      assertThat(plain.at(pixel)).isEqualTo(beta.at(pixel) * tank.mesh().volume(pixel));
      assertThat(signed.at(pixel)).isCloseTo(-plain.at(pixel) / plain.largest(), within(1e-12));
    }
  }

  @Example
  void theEvidenceForASignIsItsEigenvalueBeyondTheNoise() {
    var v = MeasurementMatrix.of(4, (j, k) -> j != k ? 0 : j == 0 ? -4 : j == 1 ? 3 : 0);
    var test = new IndefiniteTest(v, 0.1);
    assertThat(test.evidenceOf(IndefiniteTest.Sign.CONDUCTIVE)).isCloseTo(3.5, within(1e-9));
    assertThat(test.evidenceOf(IndefiniteTest.Sign.RESISTIVE)).isCloseTo(2.5, within(1e-9));
    assertThat(new IndefiniteTest(v, 0.6).evidenceOf(IndefiniteTest.Sign.RESISTIVE)).isZero();
  }

  @Example
  void inThreeDimensionsTheTestSetsAlsoTellTheHeight() {
    Mesh mesh = TestMeshes.box(3, 20, new Random(1));
    var one = Conductivity.uniform(mesh, 1);
    var reference = ForwardModel.of(one, ElectrodeModel.SHUNT);
    var halfSpaces = new HalfSpaces(Sensitivity.of(reference), Region.everywhere().cells(mesh));
    for (double z : new double[] {-0.5, 0.5}) {
      var centre = new Point(0.3, 0, z);
      Conductivity ball = one.with(Region.where(p -> p.distanceTo(centre) < 0.3), 3);
      MeasurementMatrix v =
          ForwardModel.of(ball, ElectrodeModel.SHUNT)
              .measurements()
              .minus(reference.measurements());
      PixelImage image =
          halfSpaces.contrastNeededWithout(
              new IndefiniteTest(v, 1e-4), IndefiniteTest.Sign.CONDUCTIVE);
      assertThat(mesh.centroid(image.peak()).distanceTo(centre)).isLessThan(0.4);
    }
  }
}
