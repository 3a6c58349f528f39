package eit.lacuna.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Context;
import eit.lacuna.methods.Methods;
import eit.lacuna.methods.Problem;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.reconstruction.Reconstruction;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.Notice;
import eit.lacuna.support.Progress;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testmeshes.TestMeshes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The direct methods on the closed form of a centred inclusion. */
class ConcentricDiskTest {
  private static final Map<Integer, Problem> DISKS = Map.of(16, disk(16), 32, disk(32));

  private final List<Notice> notes = new ArrayList<>();

  private Region imaged = Region.everywhere();

  private static Problem disk(int m) {
    Conductivity uniform = Conductivity.uniform(TestMeshes.disk(m, 32, 8), 1);
    return Problem.of(Sensitivity.of(ForwardModel.of(uniform, ElectrodeModel.SHUNT)))
        .under(Protocol.skip(m, 0, 0));
  }

  private static Configured<Reconstruction> dbar(double truncation) {
    return Methods.imager("dbar").with("truncation", truncation);
  }

  private PixelImage image(Configured<Reconstruction> method, MeasurementMatrix v, double noise) {
    Problem problem = DISKS.get(v.electrodes()).imaging(imaged);
    MeasurementMatrix noisy = new Noise(noise, 1).addTo(v);
    notes.clear();
    return method
        .prepare(problem)
        .apply(
            problem.protocol().observe(noisy),
            new Context(
                Optional.of(noisy),
                Math.max(noise, 1e-4),
                Math.max(noise, 1e-4),
                notes::add,
                Progress.NONE))
        .pixels();
  }

  private static MeasurementMatrix concentric(int m, double radius, double conductivity) {
    return new MeasurementMatrix(Matrix.of(DiskSeries.difference(m, radius, conductivity)));
  }

  /** At the centre of a radial body, log σ is −(1/π) ∫ t(k) / k dk up to the truncation radius. */
  @ParameterizedTest
  @CsvSource({"16, 0.5, 2, 3.5", "16, 0.4, 0.2, 4", "32, 0.5, 2, 6", "32, 0.6, 5, 4"})
  void dbarHasTheClosedFormOfAConcentricDisk(
      int m, double radius, double conductivity, double truncation) {
    double expected = 0;
    double term = 1;
    for (int n = 1; n < 40; n++) {
      double q = Math.pow(radius, 2 * n) * (conductivity - 1) / (conductivity + 1);
      term *= -truncation * truncation / (n * n);
      expected -= term * 2 * q / (1 - q);
    }
    PixelImage image = image(dbar(truncation), concentric(m, radius, conductivity), 0);
    int centre =
        image.pixels().stream()
            .boxed()
            .min(Comparator.comparingDouble(cell -> image.mesh().centroid(cell).norm()))
            .orElseThrow();
    assertThat(image.at(centre)).isCloseTo(expected, withinPercentage(3));
  }

  @Test
  void dbarNearsTheTruthAsTheRadiusGrows() {
    List<Double> errors =
        Stream.of(2.5, 4.0, 7.0)
            .map(radius -> image(dbar(radius), concentric(32, 0.5, 1.5), 0))
            .map(
                image ->
                    image.pixels().stream()
                        .mapToDouble(
                            cell ->
                                image.mesh().volume(cell)
                                    * Math.pow(
                                        image.at(cell)
                                            - (image.mesh().centroid(cell).norm() < 0.5
                                                ? Math.log(1.5)
                                                : 0),
                                        2))
                        .sum())
            .toList();
    assertThat(errors).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(errors.get(2)).isLessThan(errors.get(0) / 2);
  }

  @Test
  void moreNoiseGivesASmallerRadiusAndTooLargeARadiusIsWarnedOf() {
    imaged = Region.ball(0.1); // Large radii take long.
    MeasurementMatrix v = concentric(32, 0.4, 2);
    DoubleUnaryOperator radius =
        noise -> {
          image(Methods.imager("dbar"), v, noise);
          return notes.stream()
              .filter(note -> note.code().equals("truncation"))
              .mapToDouble(note -> (Double) note.figures().get("radius"))
              .sum();
        };
    assertThat(radius.applyAsDouble(0.1)).isBetween(3.0, radius.applyAsDouble(0.001) - 1);
    image(dbar(8), v, 0.1);
    assertThat(notes).anyMatch(note -> note.isWarning() && note.toString().contains("ripples"));
  }

  @ParameterizedTest
  @CsvSource({"16, 0.3, 2", "16, 0.5, 0.5", "32, 0.6, 1.5"})
  void theHullOfAConcentricDiskIsThatDisk(int m, double radius, double conductivity) {
    PixelImage image = image(Methods.imager("enclosure"), concentric(m, radius, conductivity), 0);
    double area = image.above(0.25).stream().mapToDouble(image.mesh()::volume).sum();
    assertThat(Math.sqrt(area / Math.PI)).isCloseTo(radius, within(0.03));
    assertThat(image.mesh().centroid(image.peak()).norm()).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 3})
  void factorizationIsLargeJustInsideTheDisk(double conductivity) {
    PixelImage image = image(Methods.imager("factorization"), concentric(32, 0.4, conductivity), 0);
    Mesh mesh = image.mesh();
    assertThat(
            image.pixels().stream()
                .filter(cell -> mesh.centroid(cell).norm() > 0.55)
                .mapToDouble(image::at)
                .max()
                .orElseThrow())
        .isLessThan(
            image.pixels().stream()
                    .filter(cell -> mesh.centroid(cell).norm() < 0.35)
                    .mapToDouble(image::at)
                    .min()
                    .orElseThrow()
                / 2);
  }
}
