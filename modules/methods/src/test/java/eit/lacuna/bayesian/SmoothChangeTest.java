package eit.lacuna.bayesian;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.interpolation.Estimate;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Problem;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes with no edge, against the full forward model. */
class SmoothChangeTest {
  private static final Mesh MESH = TestMeshes.disk(16, 24, 8);
  private static final ForwardModel BEFORE =
      ForwardModel.of(Conductivity.uniform(MESH, 1), ElectrodeModel.SHUNT);
  private static final Problem DISK = Problem.of(Sensitivity.of(BEFORE));

  private static MeasurementMatrix changeBy(ToDoubleFunction<Point> logarithm) {
    var after = Conductivity.of(MESH, c -> Math.exp(logarithm.applyAsDouble(MESH.centroid(c))));
    return BEFORE.at(after).measurements().minus(BEFORE.measurements());
  }

  private static MeasurementMatrix bump(double x, double width, double height) {
    return changeBy(
        at -> height * Math.exp(-Math.pow(at.distanceTo(new Point(x, 0.1, 0)) / width, 2) / 2));
  }

  private static Estimate completed(String name, Problem problem, MeasurementMatrix v) {
    return Methods.completion(name)
        .prepare(problem)
        .apply(DISK.protocol().observe(v), Context.NONE);
  }

  @ParameterizedTest
  @CsvSource({"0.4, 0.3, 0.3", "-0.5, 0.25, -0.5", "0.3, 0.35, 0.2"})
  void aChangeThatIsStillFeltAtTheWallIsContinuedToIt(double x, double width, double height) {
    MeasurementMatrix truth = bump(x, width, height);
    Estimate found = completed("combined", DISK, truth);
    double error = found.matrix().relativeErrorTo(truth);

    assertThat(found.basis()).isEqualTo("a smooth change");
    assertThat(error)
        .isLessThan(completed("bayesian", DISK, truth).matrix().relativeErrorTo(truth) / 3)
        .isBetween(found.expectedError() / 3, found.expectedError() * 3);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.2, 1", "0.6, 0.15, -4", "0.7, 0.15, 4"})
  void anObjectWithAnEdgeIsNotTakenForOne(double x, double radius, double logarithm) {
    MeasurementMatrix truth =
        changeBy(at -> at.distanceTo(new Point(x, 0.1, 0)) < radius ? logarithm : 0);
    Estimate found = completed("combined", DISK, truth);

    assertThat(found.basis()).isNotEqualTo("a smooth change");
    assertThat(found.matrix().relativeErrorTo(truth)).isLessThan(0.05);
  }

  @Test
  void aRealDeviceCannotShowThatAChangeIsSmooth() {
    Problem flawed = DISK.doubting(Set.of(Problem.Doubt.SYSTEMATIC_ERRORS));
    MeasurementMatrix truth = bump(0.4, 0.3, 0.3);
    var gains = MeasurementMatrix.of(16, (j, k) -> truth.get(j, k) * (1 + 0.02 * Math.sin(3 * k)));

    assertThat(completed("combined", flawed, gains).basis()).isNotEqualTo("a smooth change");
  }
}
