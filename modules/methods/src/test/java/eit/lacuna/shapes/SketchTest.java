package eit.lacuna.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SketchTest {
  /** Cells from far larger than the sketch's to far smaller, in any unit of length. */
  static Stream<Mesh> meshes() {
    return Stream.concat(
        Stream.of(TestMeshes.box(2, 16, new Random(1))),
        IntStream.of(6, 15, 40)
            .mapToObj(rings -> TestMeshes.disk(16, rings, 128).moved(at -> at.times(rings))));
  }

  private static Domain domain(Mesh mesh) {
    return new Domain(Bodies.sensitivity(mesh, ElectrodeModel.SHUNT), false);
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aSketchIsTheSameBodyWithTheSameElectrodes(Mesh mesh) {
    Domain fine = domain(mesh);
    Domain sketch = Sketch.of(fine);
    assertThat(sketch.unit).isCloseTo(fine.unit, withinPercentage(0.5));
    assertThat(sketch.mesh.electrodeCentres()).isEqualTo(mesh.electrodeCentres());
    Matrix exact = fine.emptySensitivity.reference().solve().measurements().values();
    Matrix rough = sketch.emptySensitivity.reference().solve().measurements().values();
    assertThat(rough.minus(exact).frobeniusNorm() / exact.frobeniusNorm()).isLessThan(0.05);
  }

  @Test
  void aFineMeshLosesMostOfItsCells() {
    Mesh mesh = TestMeshes.disk(16, 40, 128);
    assertThat(Sketch.of(domain(mesh)).mesh.cellCount()).isLessThan(mesh.cellCount() / 3);
  }
}
