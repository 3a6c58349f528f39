package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Offer;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import eit.lacuna.testkit.DiskSeries;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectMethodsTest {
  private static final Map<Integer, Pipeline> DISKS =
      Map.of(16, Pipeline.onDisk(16), 32, Pipeline.onDisk(32));

  private static final Cylinder CYLINDER =
      new Cylinder(8, 1.2, List.of(0.35, 0.85), 0.2, new Resolution(0.15, 0.1, 0.15));

  private static FrameImage ofWhole(Pipeline pipeline, MeasurementMatrix v) {
    return pipeline.interpolation("none").image(Protocol.skip(v.electrodes(), 0, 0).observe(v));
  }

  private static MeasurementMatrix concentric(int m, double radius, double conductivity) {
    return new MeasurementMatrix(Matrix.of(DiskSeries.difference(m, radius, conductivity)));
  }

  private static double at(FrameImage image, double x, double y) {
    Mesh mesh = image.pixels().mesh();
    var point = new Point(x, y, 0);
    return image
        .pixels()
        .at(
            image.pixels().pixels().stream()
                .boxed()
                .min(Comparator.comparingDouble(cell -> mesh.centroid(cell).distanceTo(point)))
                .orElseThrow());
  }

  private static MeasurementMatrix change(ForwardModel model, ToDoubleFunction<Point> ratio) {
    Mesh mesh = model.mesh();
    return model
        .at(
            Conductivity.of(
                mesh,
                cell -> model.conductivity().at(cell) * ratio.applyAsDouble(mesh.centroid(cell))))
        .measurements()
        .minus(model.measurements());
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
    FrameImage image =
        ofWhole(
            DISKS.get(m).method("dbar").set("truncation", truncation),
            concentric(m, radius, conductivity));
    assertThat(at(image, 0, 0)).isCloseTo(expected, withinPercentage(3));
  }

  @Test
  void dbarNearsTheTruthAsTheRadiusGrows() {
    List<Double> errors =
        Stream.of(2.5, 4.0, 7.0)
            .map(
                radius ->
                    ofWhole(
                            DISKS.get(32).method("dbar").set("truncation", radius),
                            concentric(32, 0.5, 1.5))
                        .pixels())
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
    Pipeline dbar = DISKS.get(32).method("dbar");
    MeasurementMatrix v = concentric(32, 0.4, 2);
    DoubleUnaryOperator radius =
        noise ->
            ofWhole(dbar, new Noise(noise, 1).addTo(v)).notices().stream()
                .filter(note -> note.code().equals("truncation"))
                .mapToDouble(note -> (Double) note.figures().get("radius"))
                .sum();
    assertThat(radius.applyAsDouble(0.1)).isBetween(3.0, radius.applyAsDouble(0.001) - 1);
    assertThat(ofWhole(dbar.set("truncation", 8), new Noise(0.1, 1).addTo(v)).warnings())
        .anyMatch(text -> text.contains("ripples"));
  }

  /** An oval body, off the origin and in other units, with a drift, noise and a skip protocol. */
  @ParameterizedTest
  @CsvSource({
    "dbar, 0.3",
    "dbar, 3",
    "factorization, 0.3",
    "signed-monotonicity, 0.3",
    "signed-monotonicity, 3",
    "enclosure, 3"
  })
  void eachFindsAnInclusionInAnOvalBody(String method, double ratio) {
    Mesh round = DISKS.get(16).mesh();
    double[] coordinates = new double[2 * round.nodeCount()];
    Arrays.setAll(
        coordinates, i -> i % 2 == 0 ? 5 + 12 * round.node(i / 2).x() : 8 * round.node(i / 2).y());
    var mesh = new Mesh(coordinates, round.cells(), round.electrodes(), Map.of());
    ForwardModel model = ForwardModel.of(Conductivity.uniform(mesh, 0.2), ElectrodeModel.SHUNT);
    var centre = new Point(10, 2, 0);
    MeasurementMatrix v = change(model, point -> point.distanceTo(centre) < 2.5 ? ratio : 1.01);
    FrameImage image =
        Pipeline.of("oval", Sensitivity.of(model))
            .method(method)
            .image(Protocol.skip(16, 2, 0).withoutDriven().observe(new Noise(0.002, 1).addTo(v)));
    // Sixteen electrodes allow only a rough hull, whose middle must still be in the inclusion.
    boolean rough = method.equals("enclosure");
    assertThat(image.peak().distanceTo(centre)).isLessThan(rough ? 2.5 : 1);
    assertThat(
            mesh.overlap(
                image.pixels().above(0.5),
                Region.where(point -> point.distanceTo(centre) < 2.5).cells(mesh)))
        .isGreaterThan(rough ? 0.4 : 0.6);
    assertThat(Math.signum(at(image, 10, 2)))
        .isEqualTo(image.imager().offers(Offer.UNSIGNED_IMAGE) ? 1 : Math.signum(ratio - 1));
  }

  @Test
  void signedMonotonicityShowsBothSignsAndNoBlobInHeavyNoise() {
    Pipeline disk = DISKS.get(16);
    ForwardModel model =
        ForwardModel.of(Conductivity.uniform(disk.mesh(), 1), ElectrodeModel.SHUNT);
    MeasurementMatrix v =
        change(
            model,
            p ->
                p.distanceTo(new Point(0.55, 0, 0)) < 0.2
                    ? 3
                    : p.distanceTo(new Point(-0.4, 0.4, 0)) < 0.2 ? 1 / 3.0 : 1);
    FrameImage image = ofWhole(disk.method("signed-monotonicity"), new Noise(0.2, 1).addTo(v));
    double largest = image.pixels().largest();
    assertThat(at(image, 0.55, 0)).isGreaterThan(0.7 * largest);
    assertThat(at(image, -0.4, 0.4)).isLessThan(-0.7 * largest);
    assertThat(Math.abs(at(image, 0, -0.1))).isLessThan(0.25 * largest);
  }

  @ParameterizedTest
  @CsvSource({"16, 0.3, 2", "16, 0.5, 0.5", "32, 0.6, 1.5"})
  void theHullOfAConcentricDiskIsThatDisk(int m, double radius, double conductivity) {
    FrameImage image =
        ofWhole(DISKS.get(m).method("enclosure"), concentric(m, radius, conductivity));
    double area = image.shown().stream().mapToDouble(image.pixels().mesh()::volume).sum();
    assertThat(Math.sqrt(area / Math.PI)).isCloseTo(radius, within(0.03));
    assertThat(image.peak().norm()).isLessThan(0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dbar", "factorization", "enclosure", "signed-monotonicity"})
  void noChangeGivesAnEmptyImage(String method) {
    assertThat(
            ofWhole(DISKS.get(16).method(method), MeasurementMatrix.of(16, (j, k) -> 0))
                .pixels()
                .largest())
        .isLessThan(1e-12);
  }

  @Test
  void inThreeDimensionsFactorizationWorksAndDbarIsRefused() {
    var simulation = new Simulation(Mesher.fromEnvironment(), CYLINDER, ElectrodeModel.SHUNT);
    var centre = new Point(0.4, -0.2, CYLINDER.height() / 2);
    MeasurementMatrix v = simulation.difference(Phantom.conductive(new Shape.Ball(centre, 0.2)));
    assertThat(
            ofWhole(Pipeline.of(simulation).method("factorization"), v).peak().distanceTo(centre))
        .isLessThan(0.15);
    assertThatThrownBy(() -> ofWhole(Pipeline.of(simulation).method("dbar"), v))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a 2D mesh");
  }
}
