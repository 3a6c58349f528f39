package eit.lacuna.experiments.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The series and the finite elements share no code, so each checks the other. */
class CylinderSeriesTest {
  private static final double HEIGHT = 1.2;
  private static final Cylinder TANK =
      new Cylinder(
          6, HEIGHT, List.of(0.3, 0.6, 0.9), 0.06, new Resolution(0.09, 0.04, 0.09), List.of(0.6));
  private static final Simulation MESHED =
      new Laboratory(Mesher.fromEnvironment()).simulation(TANK);

  @Test
  void thePixelsThatMeetALayersCylinderFillItAndNoMore() {
    Mesh mesh = MESHED.sensitivity().mesh();
    assertThat(Region.ball(0.6).cells(mesh).stream().mapToDouble(mesh::volume).sum())
        .isCloseTo(Math.PI * 0.36 * HEIGHT, withinPercentage(1.5));
    assertThat(mesh.volumes().sum()).isCloseTo(Math.PI * HEIGHT, withinPercentage(0.5));
  }

  @Test
  void itsBoundSensitivityIsThatOfTheFiniteElements() {
    assertThat(
            new CylinderSeries(TANK)
                .bound(0.6)
                .values()
                .relativeDistanceTo(MESHED.bound(0.6).values()))
        .isLessThan(0.03);
  }

  @Test
  void itsDifferenceIsNearThatOfTheFiniteElements() {
    for (Shape shape :
        List.of(
            new Shape.Ball(new Point(0.2, -0.3, 0.5), 0.25),
            new Shape.Rod(new Point(-0.3, 0.2, 0.6), 0.2, 0.8))) {
      Phantom phantom = Phantom.conductive(shape);
      assertThat(
              new CylinderSeries(TANK)
                  .difference(phantom)
                  .relativeErrorTo(MESHED.difference(phantom)))
          .isLessThan(0.08);
    }
  }

  @Test
  void layersThatLeaveNoRoomForThePixelsAreRefused() {
    assertThatThrownBy(
            () ->
                new Cylinder(
                    6, HEIGHT, TANK.rings(), 0.06, new Resolution(0.1, 0.1, 0.6), List.of(0.9)))
        .hasMessageContaining("Use smaller pixels");
  }
}
