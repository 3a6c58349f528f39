package eit.lacuna.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DerivativesTest {
  private static final double STEP = 1e-5;

  /** Two deformed, weakened blobs that overlap each other and the wall, in the square or cube. */
  private static Scene scene(int dimension) {
    var random = new Random(dimension);
    Mesh mesh = TestMeshes.box(dimension, 16, random);
    Scene empty =
        Shapes.emptyScene(
            Problem.of(Bodies.sensitivity(mesh, new ElectrodeModel(dimension == 2 ? 0 : 0.1)))
                .under(Protocol.skip(16, 2, 0)));
    Scene round =
        empty.with(
            List.of(
                Blob.round(dimension, 1, new Point(0.25 * dimension - 0.05, 0.1, 0), 0.35)
                    .withWeakness(0.4),
                Blob.round(dimension, -1, new Point(0.25 * dimension - 0.6, -0.1, 0), 0.3)
                    .withWeakness(0.2)));
    return round.plus(
        DoubleStream.generate(() -> 0.05 * random.nextGaussian())
            .limit(round.jacobian().rows())
            .toArray());
  }

  private static Matrix finiteDifferences(Scene scene, Function<Scene, double[]> values) {
    double[][] rows = new double[scene.jacobian().rows()][];
    for (int p = 0; p < rows.length; p++) {
      double[] step = new double[rows.length];
      step[p] = STEP;
      rows[p] =
          MathArrays.scale(
              0.5 / STEP,
              MathArrays.ebeSubtract(
                  values.apply(scene.plus(step)),
                  values.apply(scene.plus(MathArrays.scale(-1, step)))));
    }
    return Matrix.of(rows);
  }

  private static double[] data(Scene scene) {
    return Protocol.skip(16, 2, 0)
        .valuesOf(
            Bodies.difference(
                scene.domain.mesh,
                point -> point.distanceTo(new Point(0.3, 0.2, 0)) < 0.45 ? 5 : 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theJacobiansAndTheGradientEqualFiniteDifferences(int dimension) {
    Scene scene = scene(dimension);
    assertThat(scene.jacobian().relativeDistanceTo(finiteDifferences(scene, each -> each.entries)))
        .isLessThan(1e-5);
    assertThat(Arrays.stream(scene.spacing.residuals).filter(residual -> residual > 0.1).count())
        .isGreaterThanOrEqualTo(2);
    assertThat(
            scene
                .spacing
                .jacobian()
                .transpose()
                .relativeDistanceTo(finiteDifferences(scene, each -> each.spacing.residuals)))
        .isLessThan(1e-5);

    // Tempered, so that the prior's share of the gradient is not lost in the data's.
    var objective =
        new Objective(
            ErrorModel.first(scene.with(List.of()), data(scene))
                .misfit(scene.with(List.of()))
                .temperedFor(scene));
    assertThat(objective.new Quadratic(scene).pull)
        .containsExactly(
            finiteDifferences(scene, each -> new double[] {-objective.at(each)}).column(0),
            within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theObjectiveNeverRises(int dimension) {
    Scene start = scene(dimension);
    var objective =
        new Objective(
            ErrorModel.first(start.with(List.of()), data(start)).misfit(start.with(List.of())));
    double before = objective.at(start);
    for (int limit = 1; limit <= 12; limit++) {
      int most = limit;
      double after = objective.at(objective.descend(start, (steps, value, gain) -> steps < most));
      assertThat(after).isLessThanOrEqualTo(before);
      before = after;
    }
    assertThat(before).isLessThan(objective.at(start) / 10);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void noPointInsideABlobIsRuledOut(int dimension) {
    var random = new Random(dimension);
    Blob round = Blob.round(dimension, 1, Point.ORIGIN, 0.2);
    for (int trial = 0; trial < 100; trial++) {
      // Bumps of one sign and height reach furthest.
      double common = 0.2 * random.nextDouble();
      double spread = 0.3 * (trial % 3);
      Blob blob =
          round.plus(
              IntStream.range(0, round.size())
                  .mapToDouble(p -> common + spread * round.deviation(p) * random.nextGaussian())
                  .toArray());
      List<Point> inside =
          Stream.generate(
                  () ->
                      new Point(
                          random.nextGaussian(),
                          random.nextGaussian(),
                          (dimension - 2) * random.nextGaussian()))
              .limit(2000)
              .map(offset -> blob.centre.plus(offset.times(blob.radius)))
              .filter(point -> blob.level(point) > 0)
              .toList();
      assertThat(inside).isNotEmpty().allMatch(point -> blob.mayReach(point, 0));
    }
  }

  @Test
  void theValuesAreThoseOfTheProtocol() {
    Scene scene = scene(2);
    assertThat(scene.readings.valuesOf(scene.entries))
        .containsExactly(Protocol.skip(16, 2, 0).valuesOf(scene.measurements), within(1e-10));
  }

  @Test
  void theReducedEquationsGiveTheMisfitOfADenseCovariance() {
    Scene scene = scene(2);
    Scene empty = scene.with(List.of());
    double[] data = data(scene);
    ErrorModel errors = ErrorModel.first(empty, data);
    RealMatrix covariance =
        MatrixUtils.createRealDiagonalMatrix(errors.commonNoise)
            .add(MatrixUtils.createRealMatrix(data.length, data.length));
    for (int a = 0; a < errors.amounts.length; a++) {
      double[] amounts = new double[errors.amounts.length];
      amounts[a] = errors.patterns.faults.get(a).usual;
      RealVector column = MatrixUtils.createRealVector(errors.patterns.columns.times(amounts));
      covariance = covariance.add(column.outerProduct(column));
    }
    DecompositionSolver solver = new LUDecomposition(covariance, 0).getSolver();
    ToDoubleFunction<double[]> dense =
        residual ->
            solver
                .solve(MatrixUtils.createRealVector(residual))
                .dotProduct(MatrixUtils.createRealVector(residual));
    Misfit misfit = errors.misfit(errors.scene);
    assertThat(StatUtils.sumSq(misfit.residual(scene)) - StatUtils.sumSq(misfit.residual(empty)))
        .isCloseTo(
            dense.applyAsDouble(errors.at(scene, empty, data).residual) - dense.applyAsDouble(data),
            withinPercentage(1e-4));
  }
}
