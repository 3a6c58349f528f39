package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testmeshes.TestMeshes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkipEvidenceTest {
  /** Disks of both signs from the centre to near the wall, small and large. */
  private static List<Matrix> adjacent(Mesh mesh) {
    ForwardModel before = ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
    List<Matrix> all = new ArrayList<>();
    for (double radius : List.of(0.07, 0.15, 0.3)) {
      for (double distance : List.of(0.0, 0.05, 0.3, 0.65)) {
        for (double contrast : List.of(0.01, 1.1, 100.0)) {
          var centre = new Point(0.8 * distance, 0.6 * distance, 0);
          Region disk = Region.where(point -> point.distanceTo(centre) < radius);
          all.add(
              before
                  .at(before.conductivity().with(disk, contrast))
                  .measurements()
                  .minus(before.measurements())
                  .values());
        }
      }
    }
    return all;
  }

  private static Matrix rounded(Matrix v, int digits) {
    return Matrix.of(
        v.rows(),
        v.rows(),
        (j, k) -> new BigDecimal(v.get(j, k), new MathContext(digits)).doubleValue());
  }

  private static Matrix noisy(Matrix v, double level, int seed) {
    return new Noise(level, seed).addToValues(v);
  }

  /** Its two rows cancel in the alternating mode, as under skip 1, but not in the constant one. */
  @Test
  void aSaturatedElectrodeIsNoSkip() {
    Matrix v = Matrix.of(DiskSeries.difference(16, 0.6, 2));
    assertThat(
            SkipEvidence.of(
                Matrix.of(16, 16, (j, k) -> j / 2 == 2 || k / 2 == 2 ? 1e6 + 0.1 : v.get(j, k))))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 12, 16, 24, 32})
  void adjacentPairsAreNeverDoubted(int m) {
    List<Matrix> all = new ArrayList<>();
    // Their symmetry makes some modes of a central disk weak.
    all.addAll(adjacent(TestMeshes.disk(m, 16, 6)));
    all.addAll(adjacent(TestMeshes.disk(m, 24, 4)));
    for (double radius : List.of(0.02, 0.1, 0.3, 0.6, 0.9)) {
      all.add(Matrix.of(DiskSeries.difference(m, radius, 2)));
    }
    int seed = 0;
    for (Matrix v : all) {
      assertThat(SkipEvidence.of(v)).isEmpty();
      for (int digits = 1; digits <= 10; digits++) {
        assertThat(SkipEvidence.of(rounded(v, digits))).isEmpty();
      }
      for (int step = 2; step <= 20; step++) {
        Matrix noisy = noisy(v, Math.pow(10, -step / 2.0), seed++);

        assertThat(SkipEvidence.of(noisy)).isEmpty();
        assertThat(SkipEvidence.of(noisy.symmetricPart())).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"16, 1, 1", "16, 3, 3", "16, 5, 5", "16, 7, 7", "24, 1, 1", "24, 2, 2", "16, 2, -1"})
  void aSkipWithCyclesShowsUnlessNoiseCoversIt(int m, int skip, int named) {
    List<Matrix> all = adjacent(TestMeshes.disk(m, 16, 6));
    Matrix pairs = Matrix.of(m, m, (j, k) -> Math.floorMod(k - j, m) <= skip ? 1 : 0);
    Matrix v = pairs.times(all.get(all.size() - 1)).times(pairs.transpose());
    assertThat(SkipEvidence.of(rounded(v, 6)).orElse(-1)).isEqualTo(named);
    assertThat(SkipEvidence.of(noisy(v, 1e-4, 1)).orElse(-1)).isEqualTo(named);
    assertThat(SkipEvidence.of(noisy(v, 0.3, 1))).isEmpty();
  }
}
