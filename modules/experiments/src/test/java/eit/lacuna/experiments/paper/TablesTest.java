package eit.lacuna.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.experiments.Completion;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Tank;
import eit.lacuna.support.Progress;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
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
  void noCellOfTableTwoIsBeyondTheLimit() {
    assertThat(Errors.of(bench, PaperExample.solid()).worstFactor(cell -> true))
        .isLessThanOrEqualTo(2.5);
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

  @Test
  void renumberingTheRingsEqualsMeasuringInThatOrder() {
    var random = new Random(1);
    Matrix potentials = Matrix.of(12, 12, (j, k) -> random.nextGaussian()).symmetricPart();
    Function<List<Integer>, MeasurementMatrix> measure =
        order -> {
          Matrix pairs =
              Matrix.of(
                  12, 12, (l, k) -> l == order.get(k) ? 1 : l == order.get((k + 1) % 12) ? -1 : 0);
          return new MeasurementMatrix(pairs.transpose().times(potentials).times(pairs));
        };
    assertThat(
            RingJoins.renumbered(measure.apply(IntStream.range(0, 12).boxed().toList()), 1)
                .relativeErrorTo(measure.apply(List.of(1, 2, 3, 0, 5, 6, 7, 4, 9, 10, 11, 8))))
        .isLessThan(1e-12);
  }
}
