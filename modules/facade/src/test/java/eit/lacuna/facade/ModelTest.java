package eit.lacuna.facade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ModelTest {
  private static final Settings NONE = new Settings();
  private static final Model DISK = from(TestMeshes.disk(12, 8, 4));

  private static Model from(Mesh mesh) {
    return Model.of(
        Rows.points(mesh.nodeCount(), mesh::node, 2),
        IntStream.range(0, mesh.cellCount())
            .mapToObj(
                cell ->
                    IntStream.range(0, 3).map(corner -> mesh.cells().node(cell, corner)).toArray())
            .toArray(int[][]::new),
        mesh.electrodes().stream().map(own -> own.distinctNodes().toArray()).toArray(int[][]::new),
        NONE);
  }

  private static double[] random(long seed) {
    return new Random(seed).doubles(DISK.background().length, 0.5, 2).toArray();
  }

  @Test
  void theJacobianIsTheDerivativeOfTheSimulationAtAnyConductivity() {
    double[] sigma = random(1);
    double[] direction = random(2);
    DoubleFunction<Matrix> along =
        step ->
            Matrix.of(
                DISK.simulate(
                    IntStream.range(0, sigma.length)
                        .mapToDouble(cell -> sigma[cell] + step * direction[cell])
                        .toArray()));
    double[] jacobian = DISK.jacobian(sigma);

    Matrix derivative =
        Matrix.of(
            12,
            12,
            (j, k) ->
                IntStream.range(0, sigma.length)
                    .mapToDouble(
                        cell -> jacobian[(12 * j + k) * sigma.length + cell] * direction[cell])
                    .sum());

    assertThat(
            derivative.relativeDistanceTo(
                along.apply(1e-5).minus(along.apply(-1e-5)).times(1 / 2e-5)))
        .isLessThan(1e-7);
  }

  @Test
  void aComplexFactorOnTheConductivityDividesTheVoltages() {
    double[] sigma = random(3);
    Matrix u = Matrix.of(DISK.simulate(sigma));

    double[][][] parts =
        DISK.simulate(sigma, Arrays.stream(sigma).map(value -> 2 * value).toArray());

    // 1 / (1 + 2i) = 0.2 − 0.4i
    assertThat(Matrix.of(parts[0]).relativeDistanceTo(u.times(0.2))).isLessThan(1e-8);
    assertThat(Matrix.of(parts[1]).relativeDistanceTo(u.times(-0.4))).isLessThan(1e-8);
  }

  @Test
  void aBackgroundOfTwoQuartersTheBoundsSensitivity() {
    Model twice = DISK.withBackground(Arrays.stream(DISK.background()).map(value -> 2).toArray());

    assertThat(
            Matrix.of(twice.boundSensitivity(NONE))
                .times(4)
                .relativeDistanceTo(Matrix.of(DISK.boundSensitivity(NONE))))
        .isLessThan(1e-12);
  }

  @Test
  void badInputIsNamedWithItsRemedy() {
    Frames frames =
        Frames.of(
            Matrix.of(DISK.simulate(random(1)))
                .minus(Matrix.of(DISK.simulate(DISK.background())))
                .toArray());
    Map<String, ThrowingCallable> calls =
        Map.of(
            "Give one for each cell", () -> DISK.simulate(new double[3]),
            "above 0", () -> DISK.simulate(new double[DISK.background().length]),
            "Did you mean 'radius'", () -> DISK.interpolate(frames, NONE.set("raduis", 0.7)),
            "Did you mean 'geometric'",
                () -> DISK.interpolate(frames, NONE.set("method", "geometrik")),
            "Give two numbers", () -> DISK.certify(frames, NONE),
            "rows of equal length", () -> Frames.of(new double[][] {{1, 2}, {3}}),
            "Count the nodes from 0",
                () ->
                    Model.of(
                        DISK.nodes(),
                        new int[][] {{0, 1, DISK.nodes().length}},
                        DISK.electrodes(),
                        NONE));

    calls.forEach(
        (words, call) ->
            assertThatThrownBy(call)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words));
  }

  @Test
  void aNewCallDoesNotReviveOneThatWasCancelled() {
    var progress = new Cancellation();
    progress.begin();
    Progress.Task old = progress.start("Imaging", 2);
    old.step();

    progress.cancel();
    progress.begin();
    progress.start("Interpolating", 1).step();

    assertThatThrownBy(old::step)
        .isInstanceOf(CancellationException.class)
        .hasMessageContaining("Imaging");
  }
}
