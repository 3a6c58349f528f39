package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Simulation;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShapeFitTest {
  private static final int M = 16;

  /** Finite elements on the bent mesh are a second, unrelated solution. */
  @Test
  void theRingHasTheVoltagesOfTheBodyThatItStandsFor() {
    var random = new Random(1);
    var shape =
        new DiskShape(
            IntStream.range(0, M)
                .mapToDouble(
                    l -> 0.08 * Math.sin(4 * Math.PI * l / M + 1) + 0.015 * random.nextGaussian())
                .toArray(),
            0.45);
    Mesh bent =
        shape.bend(
            Disk.with(M)
                .covering(0.4)
                .turned(70, true)
                .simulationMesh(Mesher.fromEnvironment(), Phantom.EMPTY));
    MeasurementMatrix ring = ElectrodeRing.measurements(shape.centres(), shape.halves());
    assertThat(
            ForwardModel.of(Conductivity.uniform(bent, 1), ElectrodeModel.SHUNT)
                .measurements()
                .relativeErrorTo(ring))
        .isLessThan(0.015);
    assertThat(
            new Simulation(
                    Mesher.fromEnvironment(), Disk.with(M).covering(0.4), ElectrodeModel.SHUNT)
                .measurements(Phantom.EMPTY)
                .reference()
                .relativeErrorTo(ring))
        .isGreaterThan(0.045);
    // An order 2 of amplitude 0.08 is an ellipse with semi-axes 1 ± 0.08 × 2/3.
    assertThat(shape.roundness()).isCloseTo(0.9, within(0.015));

    ShapeFit found = ShapeFit.of(Protocol.adjacent(M).observe(ring), 0.3).orElseThrow();
    assertThat(found.shape().roundness()).isCloseTo(0.9, within(0.015));
    assertThat(found.shape().coverage).isCloseTo(0.45, within(0.05));
  }

  @Test
  void aRoundBodyIsLeftAlone() {
    var round = new DiskShape(new double[M], 0.4);
    Observation reference =
        Protocol.adjacent(M).observe(ElectrodeRing.measurements(round.centres(), round.halves()));
    assertThat(ShapeFit.of(reference, 0.4)).isEmpty();
  }
}
