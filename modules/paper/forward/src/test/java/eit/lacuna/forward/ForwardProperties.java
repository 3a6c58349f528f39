package eit.lacuna.forward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;

class ForwardProperties {
  private static Conductivity randomConductivity(int dimension, int m, long seed) {
    var random = new Random(seed);
    return Conductivity.of(
        TestMeshes.box(dimension, m, random), cell -> Math.exp(random.nextGaussian()));
  }

  @Property(tries = 30, seed = "20")
  void uIsSymmetricSumsToZeroAndScalesInversely(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = 4, max = 13) int m,
      @ForAll boolean shunt,
      @ForAll long seed) {
    Conductivity sigma = randomConductivity(dimension, m, seed);
    double z = shunt ? 0 : 0.05;
    Matrix u = ForwardModel.of(sigma, new ElectrodeModel(z)).measurements().values();
    Matrix scaled =
        ForwardModel.of(
                Conductivity.of(sigma.mesh(), cell -> 7 * sigma.at(cell)),
                new ElectrodeModel(z / 7))
            .measurements()
            .values();
    Matrix v =
        u.minus(
            ForwardModel.of(Conductivity.uniform(sigma.mesh(), 1), new ElectrodeModel(z))
                .measurements()
                .values());
    for (Matrix matrix : List.of(u, v)) {
      assertThat(matrix.transpose().relativeDistanceTo(matrix)).isLessThan(1e-11);
      assertThat(Matrix.of(1, m, (i, j) -> 1).times(matrix).frobeniusNorm())
          .isLessThan(1e-11 * matrix.frobeniusNorm());
    }
    assertThat(scaled.times(7).relativeDistanceTo(u)).isLessThan(1e-11);
  }

  @Property(tries = 10, seed = "21")
  void theCompleteElectrodeModelTendsToTheShuntModel(
      @ForAll @IntRange(min = 2, max = 3) int dimension, @ForAll long seed) {
    Conductivity sigma = randomConductivity(dimension, 7, seed);
    MeasurementMatrix shunt = ForwardModel.of(sigma, ElectrodeModel.SHUNT).measurements();
    DoubleUnaryOperator gap =
        z -> ForwardModel.of(sigma, new ElectrodeModel(z)).measurements().relativeErrorTo(shunt);
    assertThat(gap.applyAsDouble(1e-5) / gap.applyAsDouble(1e-6)).isCloseTo(10, within(0.05));
  }

  @Property(tries = 15, seed = "22")
  void aComplexMultipleOfTheConductivityDividesU(
      @ForAll @IntRange(min = 2, max = 3) int dimension,
      @ForAll @IntRange(min = -3, max = 3) int decade,
      @ForAll long seed) {
    Conductivity sigma = randomConductivity(dimension, 6, seed);
    double ratio = Math.pow(10, decade);
    MeasurementMatrix real = ForwardModel.of(sigma, ElectrodeModel.SHUNT).measurements();
    ComplexMeasurement restored =
        ComplexForwardModel.measurements(
                sigma, cell -> ratio * sigma.at(cell), ElectrodeModel.SHUNT)
            .times(new Complex(1, ratio));
    assertThat(restored.real().relativeErrorTo(real)).isLessThan(1e-10);
    assertThat(restored.imaginary().norm()).isLessThan(1e-10 * real.norm());
  }

  @Example
  void aComplexInclusionMatchesTheSeries() {
    Mesh mesh = TestMeshes.disk(8, 32, 8);
    CellSet inside = Region.where(point -> point.norm() < 0.5).cells(mesh);
    var one = Conductivity.uniform(mesh, 1);
    ComplexMeasurement v =
        ComplexForwardModel.measurements(
                one.with(unused -> inside, 2),
                cell -> inside.contains(cell) ? 3 : 0,
                ElectrodeModel.SHUNT)
            .minus(
                ComplexMeasurement.of(ForwardModel.of(one, ElectrodeModel.SHUNT).measurements()));
    IntFunction<Complex> weight =
        n -> {
          Complex q = new Complex(1, 3).divide(new Complex(3, 3)).multiply(Math.pow(0.5, 2 * n));
          return q.multiply(-2).divide(q.add(1));
        };
    assertThat(
            v.real()
                .values()
                .relativeDistanceTo(Matrix.of(DiskSeries.sum(8, n -> weight.apply(n).getReal()))))
        .isLessThan(5e-3);
    assertThat(
            v.imaginary()
                .values()
                .relativeDistanceTo(
                    Matrix.of(DiskSeries.sum(8, n -> weight.apply(n).getImaginary()))))
        .isLessThan(5e-3);
  }

  @Example
  void refusesImpossibleModels() {
    Mesh points = TestMeshes.disk(8, 4, 8);
    assertThatThrownBy(
            () -> ForwardModel.of(Conductivity.uniform(points, 1), new ElectrodeModel(0.1)))
        .hasMessageContaining("point electrode");
    assertThatThrownBy(() -> Conductivity.uniform(points, 0)).isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> new ElectrodeModel(-1)).isInstanceOf(BadInputException.class);
  }

  @Property(tries = 20, seed = "7")
  void aPreparedModelGivesWhatAFreshOneWould(@ForAll long seed) {
    var random = new Random(seed);
    Mesh mesh = TestMeshes.box(2 + random.nextInt(2), 8, random);
    var electrodes = new ElectrodeModel(random.nextBoolean() ? 0 : 0.05);
    Function<Conductivity, ForwardModel> prepared = ForwardModel.forChangesOn(mesh, electrodes);
    for (int change = 0; change < 3; change++) {
      Point centre = mesh.centroid(random.nextInt(mesh.cellCount()));
      Conductivity changed =
          Conductivity.uniform(mesh, 1)
              .with(
                  Region.where(point -> point.distanceTo(centre) < 0.4),
                  Math.exp(3 * random.nextGaussian()));
      assertThat(
              prepared
                  .apply(changed)
                  .potentials()
                  .relativeDistanceTo(ForwardModel.of(changed, electrodes).potentials()))
          .isLessThan(1e-9);
    }
  }

  @Property(tries = 10, seed = "29")
  void anotherConductivityOnTheSameOrderingGivesTheSameU(
      @ForAll @IntRange(min = 2, max = 3) int dimension, @ForAll boolean shunt, @ForAll long seed) {
    Conductivity sigma = randomConductivity(dimension, 7, seed);
    var electrodes = new ElectrodeModel(shunt ? 0 : 0.05);
    ForwardModel uniform = ForwardModel.of(Conductivity.uniform(sigma.mesh(), 1), electrodes);
    MeasurementMatrix before = uniform.measurements();
    assertThat(
            uniform
                .at(sigma)
                .measurements()
                .relativeErrorTo(ForwardModel.of(sigma, electrodes).measurements()))
        .isLessThan(1e-12);
    assertThat(uniform.measurements().values()).isEqualTo(before.values());
  }

  @Property(tries = 10, seed = "31")
  void aPairOfModelsGivesTheBitsOfTwoSingleOnes(@ForAll boolean shunt, @ForAll long seed) {
    var random = new Random(seed);
    Mesh mesh = TestMeshes.box(3, 8, random);
    var electrodes = new ElectrodeModel(shunt ? 0 : 0.05);
    Point centre = mesh.centroid(random.nextInt(mesh.cellCount()));
    Conductivity before = Conductivity.uniform(mesh, 1);
    Conductivity after = before.with(Region.where(point -> point.distanceTo(centre) < 0.2), 3);
    VectorField source = cell -> new Point(Math.sin(cell), 1, 0);
    for (ForwardModel model : ForwardModel.both(before, after, electrodes)) {
      ForwardModel alone = ForwardModel.of(model.conductivity(), electrodes);
      assertThat(model.potentials()).isEqualTo(alone.potentials());
      assertThat(model.responseTo(source)).isEqualTo(alone.responseTo(source));
    }
  }
}
