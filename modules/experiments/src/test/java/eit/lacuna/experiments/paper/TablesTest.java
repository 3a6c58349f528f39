package eit.lacuna.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TablesTest {
  private final Workbench bench =
      new Workbench(new Laboratory(Mesher.fromEnvironment()), Progress.NONE, Optional.empty());

  @Test
  void everyCellOfTableOneIsWithinItsAim() {
    Example example = Example.planar();
    Errors errors = Errors.of(bench, example);
    assertThat(example.cells())
        .hasSize(20)
        .allSatisfy(
            cell ->
                assertThat(errors.factor(cell)).isLessThanOrEqualTo(cell.percent() > 1 ? 1.25 : 2));
  }

  @Test
  void noCellOfTableTwoIsBeyondTheLimit() {
    assertThat(Errors.of(bench, Example.solid()).worstFactor(cell -> true))
        .isLessThanOrEqualTo(2.5);
  }

  @Test
  void thePhantomsLieApartInsideTheSmallestBound() {
    for (Example example : Example.both()) {
      for (Phantom phantom :
          List.of(example.phantom(), example.randomPhantom(1), example.randomPhantom(2))) {
        assertThat(phantom.reach()).isLessThanOrEqualTo(0.7);
        assertThat(phantom.clearance()).isPositive();
      }
    }
  }

  @Test
  void theCalibrationsModelAgreesWithAMeshThatFollowsThePhantom() {
    Example example = Example.planar();
    Tank tank = example.tank(24);
    var fixed = new FixedMeshModel(tank.simulationMesh(bench.laboratory().mesher(), Phantom.EMPTY));
    assertThat(
            fixed
                .difference(example.phantom())
                .relativeErrorTo(bench.simulation(tank).difference(example.phantom())))
        .isLessThan(0.01);
  }
}
