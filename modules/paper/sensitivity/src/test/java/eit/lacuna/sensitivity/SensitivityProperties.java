package eit.lacuna.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.forward.VectorField;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

@PropertyDefaults(tries = 12)
class SensitivityProperties {
  record Model(
      Conductivity sigma, ForwardModel forward, Sensitivity sensitivity, CellSet bound, long seed) {
    Mesh mesh() {
      return sigma.mesh();
    }

    int m() {
      return sensitivity.electrodes();
    }

    double[] gaussians(int count) {
      return DoubleStream.generate(new Random(seed + count)::nextGaussian).limit(count).toArray();
    }

    Matrix difference(IntToDoubleFunction changed) {
      return ForwardModel.of(Conductivity.of(mesh(), changed), ElectrodeModel.SHUNT)
          .measurements()
          .minus(forward.measurements())
          .values();
    }
  }

  @Provide
  Arbitrary<Model> models() {
    return Combinators.combine(
            Arbitraries.integers().between(2, 3),
            Arbitraries.integers().between(4, 11),
            Arbitraries.longs())
        .as(
            (dimension, m, seed) -> {
              var random = new Random(seed);
              Mesh mesh = TestMeshes.box(dimension, m, random);
              var sigma = Conductivity.of(mesh, cell -> 0.5 + random.nextDouble());
              var forward = ForwardModel.of(sigma, ElectrodeModel.SHUNT);
              return new Model(
                  sigma,
                  forward,
                  Sensitivity.of(forward),
                  CellSet.of(random.ints(40, 0, mesh.cellCount())),
                  seed);
            });
  }

  @Property(seed = "30")
  void uIsTheEnergyIntegral(@ForAll("models") Model model) {
    assertThat(
            model
                .sensitivity()
                .derivative(cell -> -model.sigma().at(cell))
                .relativeDistanceTo(model.forward().measurements().values()))
        .isLessThan(1e-11);
  }

  @Property(seed = "31")
  void theAdjointMatchesASourceProblemSolve(@ForAll("models") Model model) {
    var operator = new SourceOperator(model.forward(), mesh -> model.bound());
    double[] f = model.gaussians(3 * model.mesh().cellCount());
    VectorField source = cell -> new Point(f[3 * cell], f[3 * cell + 1], f[3 * cell + 2]);
    double[] w = model.gaussians(model.m());
    double expected = Matrix.of(new double[][] {operator.apply(source)}).dotRow(0, w);
    assertThat(operator.innerProduct(source, operator.adjoint(w)))
        .isCloseTo(expected, within(1e-11));
    int outside =
        model.mesh().cellsWhere(cell -> !model.bound().contains(cell)).stream()
            .findFirst()
            .orElseThrow();
    assertThat(operator.adjoint(w).at(outside)).isEqualTo(Point.ORIGIN);
  }

  /** Equations (15) to (19): V comes from the sources −(σ − σ₀) ∇u_σ in the reference body. */
  @Property(seed = "39")
  void theDifferenceSolvesTheSourceProblem(@ForAll("models") Model model) {
    IntToDoubleFunction change = cell -> model.bound().contains(cell) ? 2 : 0;
    var changed =
        Conductivity.of(model.mesh(), cell -> model.sigma().at(cell) + change.applyAsDouble(cell));
    double[] drive = model.gaussians(model.m());
    VectorField gradient =
        new SourceOperator(model.forward().at(changed), mesh -> model.bound()).adjoint(drive);

    double[] voltages =
        new SourceOperator(model.forward(), mesh -> model.bound())
            .apply(cell -> gradient.at(cell).times(-change.applyAsDouble(cell)));

    Matrix v = model.difference(changed::at);
    assertThat(voltages)
        .containsExactly(
            IntStream.range(0, model.m()).mapToDouble(j -> v.dotRow(j, drive)).toArray(),
            within(1e-10));
  }

  @Property(seed = "32")
  void theBoundSensitivityIsMinusLLStarAndTheRangeIsTheZeroSumVectors(
      @ForAll("models") Model model) {
    Matrix operator = new SourceOperator(model.forward(), mesh -> model.bound()).matrix();
    Matrix product = operator.times(operator.transpose());
    assertThat(
            product
                .times(-1)
                .relativeDistanceTo(model.sensitivity().over(mesh -> model.bound()).values()))
        .isLessThan(1e-11);
    assertThat(Matrix.of(1, model.m(), (i, j) -> 1).times(operator).frobeniusNorm())
        .isLessThan(1e-12);
    Spectrum spectrum = Spectrum.of(product);
    assertThat(spectrum.values().filter(value -> value > 1e-11 * spectrum.largest()))
        .hasSize(model.m() - 1);
  }

  @Property(seed = "33")
  void theRemainderOfTheDerivativeFallsAtSecondOrder(@ForAll("models") Model model) {
    double[] direction = model.gaussians(model.mesh().cellCount());
    Matrix slope = model.sensitivity().derivative(cell -> direction[cell]);
    DoubleUnaryOperator remainder =
        t ->
            model
                .difference(cell -> model.sigma().at(cell) + t * direction[cell])
                .minus(slope.times(t))
                .frobeniusNorm();
    assertThat(Math.log10(remainder.applyAsDouble(1e-3) / remainder.applyAsDouble(1e-4)))
        .isCloseTo(2, within(0.02));
  }

  /** For a small change both sides are close to V, so an error of a few per cent in S shows. */
  @Property(seed = "34")
  void theMonotonicityInequalityHoldsOnBothSides(@ForAll("models") Model model) {
    double[] draws = model.gaussians(model.mesh().cellCount());
    for (IntToDoubleFunction factor :
        List.<IntToDoubleFunction>of(
            cell -> Math.exp(draws[cell]), cell -> 1 + 0.01 * Math.abs(draws[cell]))) {
      IntToDoubleFunction change =
          cell -> model.sigma().at(cell) * (factor.applyAsDouble(cell) - 1);
      Matrix v = model.difference(cell -> model.sigma().at(cell) * factor.applyAsDouble(cell));
      Matrix upper =
          model
              .sensitivity()
              .derivative(cell -> change.applyAsDouble(cell) / factor.applyAsDouble(cell));
      assertThat(Spectrum.onZeroSumVectors(upper.minus(v)).smallest()).isPositive();
      assertThat(
              Spectrum.onZeroSumVectors(v.minus(model.sensitivity().derivative(change))).smallest())
          .isPositive();
    }
  }

  @Property(seed = "35")
  void bothPixelwiseConsequencesHold(@ForAll("models") Model model) {
    Matrix lower =
        model.difference(
            cell -> model.sigma().at(cell) * (model.bound().contains(cell) ? 0.25 : 1));
    Matrix higher =
        model.difference(cell -> model.sigma().at(cell) * (model.bound().contains(cell) ? 4 : 1));
    for (int pixel : model.bound().stream().toArray()) {
      Matrix scaled = model.sensitivity().pixel(pixel).times(0.75 * model.sigma().at(pixel));
      assertThat(Spectrum.onZeroSumVectors(lower.plus(scaled)).smallest()).isGreaterThan(-1e-12);
      assertThat(Spectrum.onZeroSumVectors(scaled.minus(higher)).smallest()).isGreaterThan(-1e-12);
    }
  }

  /** For a slight change of one pixel they hold with the true factor, and not with 5 % more. */
  @Property(seed = "135")
  void bothPixelwiseConsequencesAreSharp(@ForAll("models") Model model) {
    int pixel = model.bound().stream().findFirst().orElseThrow();
    Matrix s = model.sensitivity().pixel(pixel).times(0.01 * model.sigma().at(pixel));
    for (double factor : new double[] {0.99, 1 / 0.99}) {
      Matrix v = model.difference(cell -> model.sigma().at(cell) * (cell == pixel ? factor : 1));
      Matrix size = v.times((factor < 1 ? 1 : -1) / v.frobeniusNorm());
      DoubleUnaryOperator gap =
          beta ->
              Spectrum.onZeroSumVectors(size.plus(s.times(beta / v.frobeniusNorm()))).smallest();
      assertThat(gap.applyAsDouble(1)).isGreaterThan(-1e-6);
      assertThat(gap.applyAsDouble(1.05)).isLessThan(-1e-3);
    }
  }

  @Property(seed = "36")
  void thePerPixelKernelsMatchTheWholeMatrices(@ForAll("models") Model model) {
    int m = model.m();
    double[] entries = model.gaussians(m * m);
    Matrix y = Matrix.of(m, m, (j, k) -> entries[j * m + k]);
    CellSet all = model.mesh().allCells();
    double[] products = model.sensitivity().innerProducts(y, all);
    double[] largest = model.sensitivity().largestEigenvalues(y, all);
    for (int pixel = 0; pixel < all.size(); pixel++) {
      Matrix s = model.sensitivity().pixel(pixel);
      assertThat(products[pixel]).isCloseTo(s.times(y).trace(), within(1e-10 * s.frobeniusNorm()));
      assertThat(largest[pixel])
          .isCloseTo(
              -Spectrum.of(y.transpose().times(s).times(y)).smallest(), withinPercentage(1e-7));
    }
  }

  @Property(seed = "136")
  void sumsOverEdgesMatchSumsOverPixelsHoweverTheCellsLie(@ForAll("models") Model model) {
    Sensitivity sensitivity = model.sensitivity();
    int m = model.m();
    double[] entries = model.gaussians(m * m);
    Matrix y = Matrix.of(m, m, (j, k) -> entries[j * m + k]);
    int count = model.mesh().cellCount();
    for (int size : new int[] {1, 2, count / 3, count}) {
      int[] cells = new Random(model.seed()).ints(0, count).distinct().limit(size).toArray();
      Matrix sum =
          IntStream.of(cells).mapToObj(sensitivity::pixel).reduce(Matrix::plus).orElseThrow();
      assertThat(sensitivity.sum(CellSet.of(IntStream.of(cells))).minus(sum).frobeniusNorm())
          .isLessThanOrEqualTo(1e-12 * sum.frobeniusNorm());
      assertThat(sensitivity.largestEigenvalues(y, List.of(cells))[0])
          .isCloseTo(
              -Spectrum.of(y.transpose().times(sum).times(y)).smallest(), withinPercentage(1e-7));
    }
  }

  @Property(seed = "37")
  void theTaperWeightsByTheCubedDistanceToTheNearestElectrode(@ForAll("models") Model model) {
    Mesh mesh = model.mesh();
    Matrix expected =
        model.bound().stream()
            .mapToObj(
                pixel -> {
                  double nearest =
                      IntStream.range(0, model.m())
                          .mapToDouble(
                              e -> mesh.electrodeCentre(e).distanceTo(mesh.centroid(pixel)))
                          .min()
                          .orElseThrow();
                  return model
                      .sensitivity()
                      .pixel(pixel)
                      .times(Math.pow(nearest / (2 * Math.sqrt(mesh.dimension())), 3));
                })
            .reduce(Matrix::plus)
            .orElseThrow();
    assertThat(
            model
                .sensitivity()
                .taperedOver(unused -> model.bound())
                .values()
                .relativeDistanceTo(expected))
        .isLessThan(1e-12);
    assertThatThrownBy(() -> model.sensitivity().over(Region.margin(5)))
        .hasMessageContaining("it is empty");
  }

  @Example
  void repeatedEigenvaluesAreFound() {
    assertThat(new Symmetric3(2, 0, 0, 2, 0, 2).largestEigenvalue()).isEqualTo(2);
    assertThat(new Symmetric3(3, 0, 0, 3, 0, 1).largestEigenvalue()).isCloseTo(3, within(1e-7));
    assertThat(new Symmetric3(1, 1, 1, 1, 1, 1).largestEigenvalue()).isCloseTo(3, within(1e-14));
  }
}
