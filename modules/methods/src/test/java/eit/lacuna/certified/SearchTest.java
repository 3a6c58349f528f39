package eit.lacuna.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Parallel;
import eit.lacuna.support.Progress;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A centred disk, whose matrix is known in closed form. */
class SearchTest {
  private static final int M = 16;
  private static final Mesh MESH = TestMeshes.disk(M, 32, 8);
  private static final Sensitivity MODEL = modelOn(MESH);
  private static final Protocol ADJACENT = Protocol.adjacent(M);

  private static Sensitivity modelOn(Mesh mesh) {
    return Sensitivity.of(ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT));
  }

  private static MeasurementMatrix disk(double radius, double conductivity) {
    return new MeasurementMatrix(Matrix.of(DiskSeries.difference(M, radius, conductivity)));
  }

  private static Derivation proof(MeasurementMatrix v, double bound, Assumptions assumed) {
    return proof(MODEL, v, bound, assumed);
  }

  private static Derivation proof(
      Sensitivity model, MeasurementMatrix v, double bound, Assumptions assumed) {
    CellSet cells = Region.ball(bound).cells(model.mesh());
    return Search.all(new Premises(model, cells, ADJACENT.observe(v), assumed), Progress.NONE);
  }

  private static List<String> codes(Derivation proof) {
    return proof.notices().stream().map(Notice::code).toList();
  }

  @ParameterizedTest
  @CsvSource({"2, 2, 3, 0.8", "0.01, 0.5, 0.01, 0.6"})
  void theClosedFormLiesInTightBounds(
      double conductivity, double weakest, double strongest, double bound) {
    MeasurementMatrix truth = disk(0.25, conductivity);
    Derivation proof = proof(truth, bound, new Assumptions(weakest, strongest, 0.005, 0.15));
    DoubleSummaryStatistics radii =
        proof.region().stream().mapToDouble(cell -> MESH.centroid(cell).norm()).summaryStatistics();
    assertThat(radii.getMax()).isBetween(0.25, bound - 0.05);
    for (int k = 0; k < M; k++) {
      assertThat(truth.get(0, k)).isBetween(proof.lower().get(0, k), proof.upper().get(0, k));
    }
    assertThat(proof.errorOf(proof.middle())).isLessThan(0.08);
    // Two values share the noise on an entry that is measured.
    assertThat(proof.upper().get(0, 5) - proof.lower().get(0, 5))
        .isCloseTo(
            Math.sqrt(2) * 0.005 / 0.995 * ADJACENT.observe(truth).norm(), withinPercentage(0.01));
    assertThat(codes(proof))
        .containsExactly("assumed", "proven-region", "proven-least", "proven-greatest");
  }

  @ParameterizedTest
  @CsvSource({
    "0.25, 0.5, 2, 3, 0.15", // The other sign.
    "0.6, 2, 2, 3, 0.15", // Beyond the bound.
    "0.25, 50, 1.1, 1.2, 0.15", // Stronger than allowed.
    "0.1, 2, 2, 3, 0.3" // Smaller than a feature.
  })
  void falseAssumptionsAreRefuted(
      double radius, double conductivity, double weakest, double strongest, double feature) {
    Derivation proof =
        proof(disk(radius, conductivity), 0.5, new Assumptions(weakest, strongest, 0.005, feature));
    assertThat(proof.isConsistent()).isFalse();
    List<String> codes = proof.statements().stream().map(Notice::code).toList();
    assertThat(codes).contains("refuted");
    assertThat(codes.contains("other-sign")).isEqualTo(conductivity < 1);
    assertThatThrownBy(proof::region).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aRefutationNamesTheLeastChangeThatLiftsIt() {
    Sensitivity model = modelOn(TestMeshes.disk(M, 16, 6));
    MeasurementMatrix absolute = model.reference().solve().measurements();
    var drifted =
        new MeasurementMatrix(
            disk(0.25, 2).values().plus(absolute.values().times(0.015)).times(1 / 0.985));
    Derivation proof = proof(model, drifted, 0.5, new Assumptions(2, 3, 0.03, 0.2));
    assertThat(proof.notices().get(1).toString())
        .contains("no body", "‹drift› of 0.02")
        .doesNotContain("slenderness");
  }

  @Test
  void aBoundOnTheSlendernessProvesWhatAnyShapeCannot() {
    Sensitivity model = modelOn(TestMeshes.disk(M, 16, 6));
    MeasurementMatrix v = disk(0.25, 1000);
    Derivation any = proof(model, v, 0.9, new Assumptions(100, 1e4, 0.02, 0.2));
    assertThat(any.statements()).extracting(Notice::code).contains("proves-nothing");
    Derivation compact = proof(model, v, 0.9, new Assumptions(100, 1e4, 0.02, 0.2, 1.2, 0));
    assertThat(compact.excluded()).isGreaterThan(0.5);
    assertThat(Math.PI / 16).isBetween(compact.leastSize(), compact.greatestSize());
    assertThat(compact.greatestSize() / compact.leastSize()).isLessThan(1.4);
  }

  @Test
  void aSolidIsPeeledToo() {
    Mesh cube = TestMeshes.box(3, 24, new Random(1));
    ForwardModel before = ForwardModel.of(Conductivity.uniform(cube, 1), ElectrodeModel.SHUNT);
    Region ball = Region.where(point -> point.distanceTo(new Point(0.2, 0, 0)) < 0.4);
    MeasurementMatrix v =
        before.at(before.conductivity().with(ball, 2)).measurements().minus(before.measurements());
    CellSet bound = Region.where(point -> point.norm() < 0.9).cells(cube);
    Derivation proof =
        Search.region(
            new Premises(
                Sensitivity.of(before),
                bound,
                Protocol.adjacent(24).observe(v),
                new Assumptions(2, 2, 1e-4, 0.4)),
            Progress.NONE,
            0.6);
    assertThat(proof.excluded()).isGreaterThan(0.1);
    assertThat(ball.cells(cube).stream()).allMatch(proof.region()::contains);
  }

  @Test
  void noChangeProvesThatThereIsNoInclusion() {
    Derivation proof = proof(disk(0.25, 1), 0.5, new Assumptions(2, 3, 0.01, 0.15));
    assertThat(proof.region().size()).isZero();
    assertThat(proof.upper().minus(proof.lower()).norm()).isLessThan(1e-8);
    assertThat(codes(proof)).containsExactly("assumed", "proven-empty");
  }

  @Test
  void aProofOfNothingSaysWhatWouldHelp() {
    // The advice searches many times over, so the model is small.
    Sensitivity model = modelOn(TestMeshes.disk(M, 16, 6));
    MeasurementMatrix v = disk(0.25, 2);
    Derivation proof = proof(model, v, 0.8, new Assumptions(2, 30, 0.005, 0.2));
    assertThat(proof.notices().get(1).toString())
        .contains("proves nothing", "a smaller bound")
        .doesNotContain("finer mesh");
    Derivation coarse = proof(model, v, 0.5, new Assumptions(2, 30, 0.01, 0.03));
    assertThat(coarse.notices().get(1).toString()).contains("proves nothing", "finer mesh");
  }

  @Test
  void theProofDoesNotDependOnTheNumberOfThreads() {
    Supplier<Object> run =
        () -> proof(disk(0.25, 2), 0.7, new Assumptions(2, 3, 0.005, 0.15)).rounds();
    assertThat(Parallel.onThreads(1, run)).isEqualTo(Parallel.onThreads(3, run));
  }
}
