package eit.lacuna.studies.tanks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.Progress;
import eit.lacuna.testkit.Reference;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class WholeMatrixTankTest {
  @Test
  void rensselaersErrorsMatchTheIndependentFigures() {
    var laboratory = new Laboratory(Mesher.fromEnvironment());
    WholeMatrixTank tank =
        WholeMatrixTank.rensselaer(
            new Workbench(laboratory, Progress.NONE, Optional.of(Reference.file("data"))));
    ToDoubleFunction<String> error =
        method ->
            tank.pipeline()
                .interpolation(method)
                .complete(tank.undriven())
                .relativeErrorTo(tank.measured());
    assertThat(error.applyAsDouble("linear")).isCloseTo(0.53, within(0.02));
    assertThat(error.applyAsDouble("geometric")).isCloseTo(0.42, within(0.02));
  }
}
