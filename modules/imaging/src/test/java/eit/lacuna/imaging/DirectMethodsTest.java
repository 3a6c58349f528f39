package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DirectMethodsTest {
  private static final Simulation TANK =
      new Simulation(Mesher.fromEnvironment(), Disk.with(16), ElectrodeModel.SHUNT);
  private static final Pipeline DISK = Pipeline.of(TANK);

  private static final Cylinder CYLINDER =
      new Cylinder(8, 1.2, List.of(0.35, 0.85), 0.2, new Resolution(0.15, 0.1, 0.15));

  private static FrameImage ofWhole(Pipeline pipeline, MeasurementMatrix v) {
    return pipeline.interpolation("none").image(Protocol.skip(v.electrodes(), 0, 0).observe(v));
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
    Mesh round = DISK.mesh();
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
    Pipeline disk = DISK;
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
  @ValueSource(strings = {"dbar", "factorization", "enclosure", "signed-monotonicity"})
  void noChangeGivesAnEmptyImage(String method) {
    assertThat(
            ofWhole(DISK.method(method), MeasurementMatrix.of(16, (j, k) -> 0)).pixels().largest())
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
