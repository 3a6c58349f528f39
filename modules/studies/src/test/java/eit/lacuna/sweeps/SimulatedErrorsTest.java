package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study's noise, and its device's errors. */
class SimulatedErrorsTest {
  private static final String TANK =
      """
      format = 1
      domain = { size = 0.08, pixel_size = 0.08, meshing = "fixed" }
      electrodes = { count = 16, coverage = 0.45 }
      """;
  private static final String DISK =
      TANK + "inclusion = [{ shape = 'disk', x = 0.4, radius = 0.2 }]\n";

  private static List<CaseData> data(String text) {
    var sweep =
        new Sweep(
            StudyParser.parse(Path.of("s.toml"), text),
            Bench.LABORATORY,
            Progress.NONE,
            Notices.NONE);
    return sweep.trials.stream().map(trial -> sweep.data(trial, false)).toList();
  }

  private static Matrix truth(CaseData data) {
    return data.matrix().get(0).values();
  }

  private static Matrix reference(CaseData data) {
    return data.pipeline().problem().reference().solve().measurements().values();
  }

  private static double[] noise(CaseData data) {
    return MathArrays.ebeSubtract(
        data.measured().get(0), data.protocol().valuesOf(data.matrix().get(0)));
  }

  private static double measuredRms(CaseData data, double[] values) {
    double[] seen = data.trial().hiding(data.protocol(), values, false);
    return Math.sqrt(
        DoubleStream.of(seen).filter(Double::isFinite).map(x -> x * x).average().orElseThrow());
  }

  @Test
  void eachPhantomHasItsOwnNoiseAndItsMethodsShareIt() {
    String study =
        TANK
            + "phantom = { preset = 'random', seed = [1, 2] }\nmethod.interpolation = ['linear', 'geometric']\nnoise.level = 0.1\n";
    List<CaseData> own = data(study);
    assertThat(noise(own.get(0))).isEqualTo(noise(own.get(1)));
    assertThat(MathArrays.cosAngle(noise(own.get(0)), noise(own.get(2)))).isCloseTo(0, within(0.2));
    List<CaseData> shared = data(study + "noise.shared = true");
    assertThat(MathArrays.cosAngle(noise(shared.get(0)), noise(shared.get(2))))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void noiseCanBeInVoltsOrRelativeToTheMeasuredValues() {
    CaseData volts = data(DISK + "noise = { volts = 2e-6, amperes = 0.002 }").get(0);
    assertThat(measuredRms(volts, noise(volts))).isCloseTo(1e-3, withinPercentage(3));
    String contacts = DISK.replace("0.45", "0.45, contact_impedance = [0.001, 1]");
    assertThat(data(contacts + "noise = { snr_db = 40, measured_only = true }"))
        .hasSize(2)
        .allSatisfy(
            each -> {
              double[] voltages =
                  each.protocol()
                      .valuesOf(new MeasurementMatrix(reference(each).plus(truth(each))));
              assertThat(measuredRms(each, noise(each)) / measuredRms(each, voltages))
                  .isCloseTo(0.01, withinPercentage(3));
            });
  }

  @Test
  void aDriftScalesTheWholeFrame() {
    List<CaseData> cases =
        data(DISK + "device.drift = [0, 0.03]\nnoise.seed = { from = 1, to = 20 }");
    Matrix before = reference(cases.get(0));
    Matrix after = before.plus(truth(cases.get(0)));
    double squares = 0;
    for (CaseData drifted : cases.subList(20, 40)) {
      Matrix frame = before.plus(truth(drifted));
      double factor = after.trace() / frame.trace();
      assertThat(frame.times(factor).relativeDistanceTo(after)).isLessThan(2e-3);
      squares += (factor - 1) * (factor - 1);
    }
    assertThat(Math.sqrt(squares / 20)).isCloseTo(0.03, withinPercentage(35));
  }

  @Test
  void eachOtherErrorLeavesItsOwnTrace() {
    Matrix exact = truth(data(DISK).get(0));
    Function<String, Matrix> error =
        key ->
            truth(data(DISK + "device." + key + " = 0.02").get(0))
                .minus(exact)
                .times(1 / exact.frobeniusNorm());
    Matrix contact = error.apply("contact");
    assertThat(contact.frobeniusNorm()).isGreaterThan(1);
    assertThat(new MeasurementMatrix(contact).withoutDrivenEntries().zeroFilled().norm())
        .isLessThan(1e-9);
    Matrix placement = error.apply("placement");
    assertThat(placement.frobeniusNorm()).isBetween(0.01, 0.1);
    assertThat(placement.minus(placement.transpose()).frobeniusNorm()).isLessThan(1e-9);
    Matrix gain = error.apply("gain");
    assertThat(gain.minus(gain.transpose()).frobeniusNorm()).isBetween(0.02, 0.15);
    assertThatThrownBy(() -> error.apply("drift = 3\ndevice.gain"))
        .hasMessageContainingAll("line 5", "0.01 for 1 %");
  }

  /** Between floor and lid, a rod's volume is that of the polygon under it times the height. */
  @ParameterizedTest
  @CsvSource({"0.25, 0.5", "0.1, 0.2", "0.4, 0.2"})
  void aRodMayEndInTheFloorOrTheLid(double z, double length) {
    var tank = new Cylinder(4, 0.5, List.of(0.25), 0.2, new Resolution(0.15, 0.15, 0.15));
    Phantom rod = Phantom.conductive(new Shape.Rod(new Point(0.4, 0, z), 0.3, length));
    Mesh mesh = tank.simulationMesh(Bench.LABORATORY.mesher(), rod);
    assertThat(mesh.volumes().sum()).isCloseTo(0.5 * Math.PI, withinPercentage(1));
    assertThat(mesh.regions().get("inclusion-1").stream().mapToDouble(mesh::volume).sum())
        .isCloseTo(0.09 * Math.PI * length, withinPercentage(5));
    Phantom through = Phantom.conductive(new Shape.Rod(new Point(0.4, 0, z), 0.3, length + 0.1));
    assertThatThrownBy(() -> tank.simulationMesh(Bench.LABORATORY.mesher(), through))
        .hasMessageContaining("exactly");
  }
}
