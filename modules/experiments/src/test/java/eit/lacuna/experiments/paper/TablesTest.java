package eit.lacuna.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.calibration.FixedMeshModel;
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
    PaperExample example = PaperExample.planar();
    Errors errors = Errors.of(bench, example);
    assertThat(example.cells())
        .hasSize(20)
        .allSatisfy(
            cell ->
                assertThat(errors.factor(cell)).isLessThanOrEqualTo(cell.percent() > 1 ? 1.25 : 2));
  }

  @Test
  void allOfTableTwoButTheCellOutOfLineIsWithinItsAim() {
    PaperExample example = PaperExample.solid();
    Errors errors = Errors.of(bench, example);
    assertThat(example.cells())
        .allMatch(Published.Cell::fitted)
        .filteredOn(cell -> cell.percent() != 6.81)
        .hasSize(15)
        .allSatisfy(
            cell ->
                assertThat(errors.factor(cell))
                    .isLessThanOrEqualTo(cell.percent() == 40 ? 1.2 : 1.25));
  }

  @Test
  void theRowOfTheCellOutOfLineSuggestsAnother() {
    // The least-squares line through (48, 17.51), (60, 8.04) and (84, 2.56), from NumPy's polyfit.
    assertThat(Published.OUT_OF_LINE.percent()).isEqualTo(6.81);
    assertThat(PaperExample.solid().fromRestOfRow(Published.OUT_OF_LINE))
        .isCloseTo(4.67, within(0.01));
  }

  @Test
  void thePhantomsLieApartInsideTheSmallestBound() {
    for (PaperExample example : PaperExample.all()) {
      for (Phantom phantom :
          List.of(example.phantom(), example.randomPhantom(1), example.randomPhantom(2))) {
        assertThat(phantom.reach()).isLessThanOrEqualTo(0.7);
        assertThat(phantom.clearance()).isPositive();
      }
    }
  }

  @Test
  void theCalibrationsModelAgreesWithAMeshThatFollowsThePhantom() {
    PaperExample example = PaperExample.planar();
    Tank tank = example.tank(24);
    var fixed = new FixedMeshModel(tank.simulationMesh(bench.laboratory().mesher(), Phantom.EMPTY));
    assertThat(
            fixed
                .difference(example.phantom())
                .relativeErrorTo(bench.simulation(tank).difference(example.phantom())))
        .isLessThan(0.01);
  }

  @Test
  void theGuessAtAHeldOutCellIsTheGeometricMeanOfItsNeighbours() {
    PaperExample example = PaperExample.planar();
    assertThat(example.fromNeighbours(example.cell(Completion.LINEAR, 32)))
        .isCloseTo(Math.sqrt(15.65 * 5.22), within(1e-12));
  }
}
