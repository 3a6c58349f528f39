package eit.lacuna.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testkit.Reference;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private final Laboratory laboratory = new Laboratory(Mesher.fromEnvironment());

  private Simulation withPointLikeElectrodes(int m) {
    return laboratory.simulation(new Disk(m, 0.004, new Resolution(0.01, 0.002, 0.03)));
  }

  @Test
  void theDiskAgreesWithTheSeries() {
    MeasurementMatrix v =
        withPointLikeElectrodes(16).difference(Phantom.conductive(Shape.Ellipse.disk(0, 0, 0.5)));
    assertThat(v.values().relativeDistanceTo(Matrix.of(DiskSeries.difference(16, 0.5, 2))))
        .isLessThan(1e-3);
  }

  @Test
  void theDiskAgreesWithABoundaryIntegralEquation() {
    Phantom phantom =
        Phantom.conductive(
            new Shape.Ellipse(0, 0.29, 0.451, 0.387, 0, true),
            Shape.Ellipse.disk(-0.313, -0.359, 0.15),
            Shape.Ellipse.disk(0.313, -0.359, 0.12));
    Matrix exact = Matrix.of(Reference.matrix("reference/exact32/full.csv"));
    assertThat(withPointLikeElectrodes(32).difference(phantom).values().relativeDistanceTo(exact))
        .isLessThan(4e-3);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void gmshBuildsTheShapesAndElectrodesThatJavaDescribes(int dimension) {
    Tank tank =
        dimension == 2
            ? Disk.with(5)
            : new Cylinder(5, 1.2, List.of(0.4, 0.8), 0.2, new Resolution(0.12, 0.12, 0.2));
    Phantom phantom =
        dimension == 2
            ? Phantom.conductive(
                new Shape.Ellipse(0.3, 0.2, 0.15, 0.3, 2, true),
                new Shape.Ellipse(-0.4, -0.3, 0.1, 0.3, 0.7, false))
            : Phantom.conductive(
                new Shape.Rod(new Point(0.4, 0, 0.5), 0.3, 0.7),
                new Shape.Ball(new Point(-0.4, 0.1, 0.7), 0.3));
    Conductivity sigma = laboratory.simulation(tank).conductivity(phantom);
    Mesh mesh = sigma.mesh();
    assertThat(
            mesh.overlap(
                mesh.cellsWhere(cell -> sigma.at(cell) == 2),
                Region.where(phantom::contains).cells(mesh)))
        .isGreaterThan(0.99);
    for (int e = 0; e < mesh.electrodes().size(); e++) {
      double z = dimension == 2 ? 0 : e < 5 ? 0.4 : 0.8;
      assertThat(
              mesh.electrodeCentre(e)
                  .distanceTo(
                      new Point(Math.cos(0.4 * Math.PI * e), Math.sin(0.4 * Math.PI * e), z)))
          .isLessThan(0.02);
    }
  }

  @Test
  void reachAndClearanceHaveTheirClosedForms() {
    Phantom phantom =
        Phantom.conductive(Shape.Ellipse.disk(0.3, 0.4, 0.1), Shape.Ellipse.disk(0, 0, 0.25));
    assertThat(phantom.reach()).isCloseTo(0.6, within(1e-4));
    assertThat(phantom.clearance()).isCloseTo(0.15, within(1e-4));
    assertThat(
            Stream.of(new Point(0.2, 0.27, 0), new Point(0.4, 0, 0))
                .map(phantom.convexHull()::test))
        .containsExactly(true, false);
  }
}
