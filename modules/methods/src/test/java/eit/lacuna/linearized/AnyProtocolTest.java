package eit.lacuna.linearized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Problem;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnyProtocolTest {
  private static final int M = 12;
  private static final Point CENTRE = new Point(0.4, 0.2, 0);

  private final Mesh mesh = TestMeshes.disk(M, 12, 6);
  private final CellSet all = mesh.allCells();
  private final ForwardModel reference =
      ForwardModel.of(Conductivity.uniform(mesh, 1), ElectrodeModel.SHUNT);
  private final Sensitivity sensitivity = Sensitivity.of(reference);

  private MeasurementMatrix difference(double conductivity) {
    return ForwardModel.of(
            Conductivity.uniform(mesh, 1)
                .with(Region.where(p -> p.distanceTo(CENTRE) < 0.25), conductivity),
            ElectrodeModel.SHUNT)
        .measurements()
        .minus(reference.measurements());
  }

  private PixelImage image(
      Configured<Reconstruction> method, Protocol protocol, MeasurementMatrix v) {
    return method
        .prepare(Problem.of(sensitivity).under(protocol))
        .apply(protocol.observe(v), Context.NONE.with(v, 1e-4))
        .pixels();
  }

  @Test
  void theGeneralPathAgreesWithTheAdjacentOne() {
    MeasurementMatrix v = difference(2);
    Protocol once = Protocol.adjacent(M);
    var twice =
        new Protocol(M, Stream.concat(once.channels().stream(), once.channels().stream()).toList());
    PixelImage expected = image(Methods.imager("linearized"), once, v);
    PixelImage general = image(Methods.imager("linearized"), twice, v);
    all.stream()
        .forEach(
            cell ->
                assertThat(general.at(cell))
                    .isCloseTo(expected.at(cell), within(1e-8 * expected.largest())));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 2", "2, 2, 0.5", "5, 0, 2"})
  void theConstrainedFitKeepsItsBoundsAndFindsTheSignAndThePlace(
      int driveSkip, int measureSkip, double conductivity) {
    MeasurementMatrix v = difference(conductivity);
    Protocol protocol = Protocol.skip(M, driveSkip, measureSkip).withoutDriven();
    PixelImage beta = new MonotonicityIndicator(sensitivity, all).beta(v, 1e-4);
    PixelImage bounded = image(Methods.imager("constrained").with("contrast", 0.2), protocol, v);
    all.stream()
        .forEach(
            cell ->
                assertThat(Math.signum(conductivity - 1) * bounded.at(cell))
                    .isBetween(-0.0, Math.min(0.2, beta.at(cell)) * (1 + 1e-12)));
    assertThat(bounded.largest()).isCloseTo(0.2, within(1e-12));
    assertThat(
            mesh.centroid(image(Methods.imager("constrained"), protocol, v).peak())
                .distanceTo(CENTRE))
        .isLessThan(0.15);
  }

  @Test
  void theBoxedMinimumMeetsTheOptimalityConditions() {
    var random = new Random(1);
    Matrix b = Matrix.of(200, 15, (i, j) -> random.nextGaussian());
    double[] z = random.doubles(15, -5, 5).toArray();
    double[] upper = random.doubles(200, 0, 0.05).toArray();
    double[] x = new BoxLeastSquares(b, 0.5).solve(z, upper);
    double[] pull = b.times(MathArrays.ebeSubtract(z, b.transpose().times(x)));
    for (int i = 0; i < x.length; i++) {
      assertThat(x[i]).isCloseTo(Math.max(0, Math.min(upper[i], pull[i] / 0.5)), within(1e-5));
    }
    assertThat(IntStream.range(0, x.length).filter(i -> x[i] == upper[i])).isNotEmpty();
  }
}
