package eit.lacuna.monotonicity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 15)
class MonotonicityProperties {

  @Property(seed = "50")
  void theFastBetaEqualsTheDenseRecipeAndBisection(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 4, max = 12) int m,
      @ForAll @IntRange(min = 1, max = 5) int digits,
      @ForAll long seed) {
    var random = new Random(seed);
    TwoDisks tank = TwoDisks.of(TestMeshes.box(dimension, m, random), 3, 0.4);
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
    TwoDisks tank =
        TwoDisks.of(TestMeshes.box(dimension, m, new Random(seed)), conductive ? 4 : 0.25, 1);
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
    TwoDisks tank = TwoDisks.of(TestMeshes.box(dimension, 5, new Random(seed)), 2, 3);
    var indicator = new MonotonicityIndicator(tank.sensitivity(), tank.right());
    int pixel = tank.right().stream().findFirst().orElseThrow();
    double limit =
        new LiteralBeta(tank.v().values(), 1e-10).byBisection(tank.sensitivity().pixel(pixel));
    assertThat(indicator.beta(tank.v(), 0).at(pixel)).isCloseTo(limit, withinPercentage(0.01));
    assertThat(indicator.beta(tank.v().minus(tank.v()), 0.1).largest()).isZero();
    assertThatThrownBy(() -> indicator.beta(tank.v(), -1))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
