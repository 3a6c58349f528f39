package eit.lacuna.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.acquisition.DeviceSettings;
import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Patterns;
import eit.lacuna.acquisition.Recording;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.certified.Assumptions;
import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.interpolation.GeometricInterpolation;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Noise;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Methods;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Shape;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Notices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private static final Point CENTRE = new Point(0.3, 0.2, 0);
  private static final Phantom ONE = Phantom.conductive(Shape.Ellipse.disk(0.3, 0.2, 0.2));
  private static final Simulation TANK =
      new Simulation(
          Mesher.fromEnvironment(),
          new Disk(16, 0.05, new Resolution(0.04, 0.02, 0.05)),
          ElectrodeModel.SHUNT);

  @TempDir Path folder;
  private final Pipeline pipeline = Pipeline.of(TANK);

  private Recording recording(MeasurementMatrix... differences) {
    MeasurementMatrix empty = TANK.measurements(ONE).reference();
    new MatrixWriter(folder.resolve("empty.csv"))
        .write(folder.resolve("empty.csv"), "U", 1, frame -> List.of(empty.values()));
    new MatrixWriter(folder.resolve("frames.csv"))
        .write(
            folder.resolve("frames.csv"),
            "U",
            differences.length,
            frame -> List.of(empty.values().plus(differences[frame].values())));
    return Recording.open(
        Sources.of(folder.resolve("frames.csv").toString(), folder.resolve("empty.csv").toString()),
        new DeviceSettings(),
        Notices.NONE);
  }

  @Test
  void fromAPhantomToAnImage() {
    FrameImage image =
        pipeline.method("monotonicity").image(Protocol.adjacent(16).observe(TANK.difference(ONE)));

    assertThat(image.sign()).isEqualTo("conductive");
    assertThat(image.peak().distanceTo(CENTRE)).isLessThan(0.1);
    Mesh mesh = image.pixels().mesh();
    assertThat(
            mesh.overlap(
                image.pixels().above(MonotonicityIndicator.THRESHOLD),
                Region.where(ONE::contains).cells(mesh)))
        .isGreaterThan(0.5);
    assertThat(image.warnings()).isEmpty();
  }

  @Test
  void itsOptionsAreThePapersSteps() {
    MeasurementMatrix v = TANK.difference(ONE);
    MeasurementMatrix completed =
        GeometricInterpolation.prepare(TANK.sensitivity().over(Region.ball(0.7)))
            .complete(v.withoutDrivenEntries());
    CellSet all = pipeline.mesh().allCells();
    PixelImage expected = new MonotonicityIndicator(TANK.sensitivity(), all).beta(completed, 0.02);
    Pipeline papers =
        pipeline
            .interpolation("geometric")
            .bound(Bound.radius(0.7))
            .set("beta", "plain")
            .imaging(Region.everywhere())
            .noiseLevel(0.02);
    PixelImage actual = papers.image(Protocol.adjacent(16).observe(TANK.difference(ONE))).pixels();
    assertThat(all.stream().mapToDouble(actual::at).toArray())
        .isEqualTo(all.stream().mapToDouble(expected::at).toArray());
    assertThat(
            pipeline
                .method("monotonicity")
                .image(Protocol.adjacent(16).observe(TANK.difference(ONE)))
                .pixels()
                .pixels())
        .isEqualTo(Region.ball(0.8).cells(pipeline.mesh()));
    assertThat(
            pipeline
                .interpolation("none")
                .complete(Protocol.skip(16, 2, 2).observe(v))
                .relativeErrorTo(v))
        .isLessThan(1e-9);
    assertThatThrownBy(
            () ->
                pipeline
                    .interpolation("none")
                    .complete(Protocol.adjacent(16).observe(TANK.difference(ONE))))
        .hasMessageContaining("needs them all");
  }

  @Test
  void warningsTravelWithTheImageOfEveryMethod() {
    Observation noisy =
        Protocol.adjacent(16).observe(new Noise(0.5, 1).addTo(TANK.difference(ONE)));
    Observation opposite = Protocol.skip(16, 7, 7).withoutDriven().observe(TANK.difference(ONE));
    for (String method : Methods.imagers().names()) {
      Pipeline chosen =
          method.equals("certified")
              ? Certifier.assuming(pipeline, new Assumptions(2, 3, 0.01, 0.1))
              : pipeline.method(method);
      assertThat(chosen.image(noisy).warnings().toString()).contains("reciprocity is off");
      assertThat(chosen.image(opposite).warnings().toString()).contains("mirror image");
    }
  }

  @Test
  void deltaCoversTheNoiseThatASkipAmplifies() {
    MeasurementMatrix v = TANK.difference(ONE);
    Patterns patterns = Patterns.skip(16, 2, ElectrodePattern.pairs(16, 2));
    Matrix table = new Noise(0.03, 1).addToValues(patterns.measure(v));
    double[] byDrive =
        Arrays.stream(table.transpose().toArray()).flatMapToDouble(Arrays::stream).toArray();
    Observation observed = Observation.of(patterns.protocol(), byDrive).withoutDriven();
    Pipeline papers = pipeline.interpolation("geometric");
    double error = papers.complete(observed).relativeErrorTo(v);
    FrameImage image = papers.image(observed);
    assertThat(error).isGreaterThan(5 * image.quality().reciprocityError());
    assertThat(image.noiseLevel()).isBetween(error / 2.5, error * 2.5);
    assertThat(image.warnings().toString()).contains("noise grows");
  }

  @Test
  void theDefaultIsLinearisedUnlessASettingOfTheTestIsGiven() {
    assertThat(pipeline.imager().name()).isEqualTo("linearized");
    assertThat(
            List.of(
                pipeline.interpolation("bayesian"),
                pipeline.noiseLevel(0.1),
                pipeline.set("beta", "plain")))
        .allSatisfy(each -> assertThat(each.imager().name()).isEqualTo("monotonicity"));
    assertThat(pipeline.method("linearized").interpolation("bayesian").imager().name())
        .isEqualTo("linearized");
  }

  /** With no factor, the image is that of the values as they are. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.82, 1.06, 2})
  void aCommonFactorChangesNoImage(double factor) {
    MeasurementMatrix one = TANK.difference(ONE);
    Matrix empty = TANK.measurements(ONE).reference().values();
    Recording scaled =
        recording(new MeasurementMatrix(empty.plus(one.values()).times(factor).minus(empty)));
    List<String> codes = new ArrayList<>();

    PixelImage found = screened(scaled, note -> codes.add(note.code())).pixels();

    PixelImage expected = pipeline.image(recording(one).observation(0)).pixels();
    assertThat(found.pixels().stream().mapToDouble(found::at).toArray())
        .containsExactly(
            expected.pixels().stream().mapToDouble(expected::at).toArray(),
            within(factor == 1 ? 0 : 0.01 * expected.largest()));
    assertThat(codes.contains("common-factor")).isEqualTo(factor != 1);
  }

  @Test
  void aNoisyFrameIsSmoothed() {
    MeasurementMatrix one = TANK.difference(ONE);

    Recording noisy = recording(new Noise(0.4, 2).addTo(one));

    FrameImage ofCommand = screened(noisy, Notices.NONE);
    assertThat(ofCommand.pixels().largest())
        .isLessThan(
            pipeline.method("linearized").image(noisy.observation(0)).pixels().largest() / 2);
    assertThat(ofCommand.peak().distanceTo(CENTRE)).isLessThan(0.15);
  }

  private FrameImage screened(Recording recording, Notices notes) {
    return new Screening(
            pipeline.forDeviceOf(recording),
            recording,
            new FrameSource(recording.frames(), recording::observation),
            frame -> recording.doubling(frame, Part.REAL),
            notes)
        .image(0, Optional.empty());
  }
}
