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
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Clean data with and without a drift of the background, against the full forward model. */
class DriftTest {
  private static final Mesh MANY = TestMeshes.disk(32, 24, 4);

  private static ForwardModel empty(Mesh mesh) {
    return ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
  }

  private static MeasurementMatrix changeTo(Mesh mesh, ToDoubleFunction<Point> conductivity) {
    ForwardModel before = empty(mesh);
    var after = Conductivity.of(mesh, c -> conductivity.applyAsDouble(mesh.centroid(c)));
    return before.at(after).measurements().minus(before.measurements());
  }

  private static Estimate completed(String name, Mesh mesh, MeasurementMatrix v) {
    Problem problem = Problem.of(Sensitivity.of(empty(mesh)));
    return Methods.completion(name)
        .prepare(problem)
        .apply(problem.protocol().observe(v), Context.NONE);
  }

  private static boolean isWithin(Point at, double x, double y, double radius) {
    return at.distanceTo(new Point(x, y, 0)) < radius;
  }

  @Test
  void strongInclusionsAreNotTakenForADrift() {
    MeasurementMatrix truth =
        changeTo(
            MANY, at -> isWithin(at, 0.7, 0.1, 0.2) || isWithin(at, -0.4, -0.5, 0.2) ? 100 : 1);
    Estimate found = completed("bayesian", MANY, truth);

    assertThat(found.withoutDrift().matrix().relativeErrorTo(found.matrix())).isLessThan(0.01);
    assertThat(found.matrix().relativeErrorTo(truth)).isLessThan(0.2);
  }

  @Test
  void aDriftThatIsThereIsFoundAndItsErrorBarsAllowForTheMesh() {
    MeasurementMatrix truth =
        changeTo(TestMeshes.disk(16, 32, 8), at -> isWithin(at, 0.3, 0.1, 0.2) ? 2.04 : 1.02);
    Estimate found = completed("bayesian", TestMeshes.disk(16, 24, 8), truth);
    double error = found.matrix().relativeErrorTo(truth);

    assertThat(error)
        .isLessThan(0.15)
        .isBetween(found.expectedError() / 3, found.expectedError() * 3);
  }

  @Test
  void withManyElectrodesTheDefaultFitsAnObjectNearTheWall() {
    MeasurementMatrix truth = changeTo(MANY, at -> isWithin(at, 0.75, 0.1, 0.15) ? 0.1 : 1);

    assertThat(completed("combined", MANY, truth).matrix().relativeErrorTo(truth))
        .isLessThan(completed("bayesian", MANY, truth).matrix().relativeErrorTo(truth) / 2);
  }
}
