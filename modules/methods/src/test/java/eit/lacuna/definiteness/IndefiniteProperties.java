package eit.lacuna.definiteness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.BoundSensitivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Problem;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.monotonicity.TwoDisks;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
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
class IndefiniteProperties {
  private static PixelImage image(TwoDisks tank, String method) {
    Problem problem = Problem.of(tank.sensitivity()).imaging(Region.ball(0.85));
    return Methods.imager(method)
        .prepare(problem)
        .apply(problem.protocol().observe(tank.v()), Context.NONE.with(tank.v(), 1e-3))
        .pixels();
  }

  @Property(seed = "53")
  void aSetThatHoldsAChangePasses(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 5, max = 12) int m,
      @ForAll long seed) {
    TwoDisks tank = TwoDisks.of(TestMeshes.box(dimension, m, new Random(seed)), 3, 0.5);
    var test = new IndefiniteTest(new Noise(1e-4, seed).addTo(tank.v()), 1.001e-4);
    BoundSensitivity left = tank.sensitivity().over(Region.where(p -> p.x() < 0));
    BoundSensitivity right = tank.sensitivity().over(Region.where(p -> p.x() > 0));
    assertThat(test.leastContrast(IndefiniteTest.Sign.CONDUCTIVE, left.whitening()))
        .isPositive()
        .isLessThanOrEqualTo(2);
    assertThat(test.leastContrast(IndefiniteTest.Sign.RESISTIVE, right.whitening()))
        .isPositive()
        .isLessThanOrEqualTo(1);
  }

  @Property(seed = "54")
  void theLeastContrastIsWhereTheSetTestTurns(
      @ForAll @IntRange(min = 2, max = 3) int dimension, @ForAll long seed) {
    TwoDisks tank = TwoDisks.of(TestMeshes.box(dimension, 8, new Random(seed)), 3, 0.5);
    BoundSensitivity set = tank.sensitivity().over(Region.where(p -> p.x() > 0));
    var test = new IndefiniteTest(tank.v(), 0.01);
    double alpha = test.leastContrast(IndefiniteTest.Sign.CONDUCTIVE, set.whitening());
    Matrix slack = Matrix.identity(8).times(0.01 * tank.v().norm());
    assertThat(
            Spectrum.onZeroSumVectors(
                    tank.v().values().plus(slack).minus(set.values().times(alpha)))
                .smallest())
        .isCloseTo(0, within(1e-9));
  }

  @Example
  void theIndefiniteImageHasEachSignInItsInclusion() {
    TwoDisks tank = TwoDisks.of(TestMeshes.disk(32, 16, 8), 2, 0.5);
    PixelImage image = image(tank, "indefinite");
    List<Integer> ascending =
        image.pixels().stream().boxed().sorted(Comparator.comparingDouble(image::at)).toList();
    assertThat(tank.right().stream()).contains(ascending.get(0));
    assertThat(tank.left().stream()).contains(ascending.get(ascending.size() - 1));
    assertThat(image.at(ascending.get(0))).isBetween(-1.0, -0.5);
    assertThat(image.at(ascending.get(ascending.size() - 1))).isBetween(0.5, 1.0);
  }

  @Example
  void aDefiniteChangeGetsThePixelwiseImageTimesVolume() {
    TwoDisks tank = TwoDisks.of(TestMeshes.disk(16, 12, 8), 1, 0.5);
    PixelImage plain = image(tank, "monotonicity");
    PixelImage signed = image(tank, "indefinite");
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
    var halfSpaces = new HalfSpaces(Sensitivity.of(reference), mesh.allCells());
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
