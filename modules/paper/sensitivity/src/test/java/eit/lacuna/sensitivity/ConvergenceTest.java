package eit.lacuna.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvergenceTest {
  private static final Region INNER = Region.where(point -> point.norm() < 0.5);

  private static double order(IntToDoubleFunction errorAtRings) {
    return Math.log(errorAtRings.applyAsDouble(16) / errorAtRings.applyAsDouble(64)) / Math.log(4);
  }

  private static ForwardModel model(int rings, double conductivity) {
    return ForwardModel.of(
        Conductivity.uniform(TestMeshes.disk(16, rings, 8), 1).with(INNER, conductivity),
        ElectrodeModel.SHUNT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 2})
  void theDifferenceConvergesAtSecondOrder(double conductivity) {
    Matrix exact = Matrix.of(DiskSeries.difference(16, 0.5, conductivity));
    assertThat(
            order(
                n ->
                    model(n, conductivity)
                        .measurements()
                        .minus(model(n, 1).measurements())
                        .values()
                        .relativeDistanceTo(exact)))
        .isCloseTo(2, within(0.15));
  }

  @Test
  void theBoundSensitivityConvergesAtSecondOrder() {
    Matrix exact = Matrix.of(DiskSeries.boundSensitivity(16, 0.5));
    assertThat(
            order(n -> Sensitivity.of(model(n, 1)).over(INNER).values().relativeDistanceTo(exact)))
        .isCloseTo(2, within(0.15));
  }
}
