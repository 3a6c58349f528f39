package eit.lacuna.monotonicity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EqualPixelsTest {
  @Test
  void pixelsHaveEqualVolumesAndTheBetaOfTheirSummedSensitivity() {
    Mesh mesh = TestMeshes.box(3, 10, new Random(1));
    CellSet all = mesh.allCells();
    var uniform = Conductivity.uniform(mesh, 1);
    var reference = ForwardModel.of(uniform, ElectrodeModel.SHUNT);
    var sensitivity = Sensitivity.of(reference);
    MeasurementMatrix v =
        ForwardModel.of(uniform.with(Region.ball(0.3), 2), ElectrodeModel.SHUNT)
            .measurements()
            .minus(reference.measurements());
    PixelImage beta = new MonotonicityIndicator(sensitivity, all, 24).beta(v, 1e-3);
    var literal = new LiteralBeta(v.values(), 1e-3);

    List<int[]> pixels = EqualPixels.of(mesh, all, 24);
    assertThat(pixels).hasSize(24);
    assertThat(pixels.stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(all.stream().toArray());
    for (int[] cells : pixels) {
      assertThat(Arrays.stream(cells).mapToDouble(mesh::volume).sum())
          .isCloseTo(8.0 / 24, withinPercentage(3));
      assertThat(beta.at(cells[0]))
          .isCloseTo(
              literal.byBisection(sensitivity.sum(CellSet.of(Arrays.stream(cells)))),
              withinPercentage(1e-5));
    }
  }
}
