package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.ComplexMeasurement;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.testmeshes.TestMeshes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation") // The adjacent matrices of the release must stay as they are.
class RecordingTest {
  private static final int M = 16;
  private static final Mesh MESH = TestMeshes.disk(M, 24, 8);
  private static final MeasurementMatrix EMPTY = measure(Point.ORIGIN, 1);
  private static final List<MeasurementMatrix> FRAMES =
      List.of(
          measure(new Point(0.4, 0.2, 0), 2),
          measure(new Point(-0.1, 0.5, 0), 3),
          measure(new Point(0, -0.3, 0), 0.5));

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();
  private final DeviceSettings settings = new DeviceSettings().model(EMPTY);

  private static MeasurementMatrix measure(Point centre, double conductivity) {
    Region disk = Region.where(point -> point.distanceTo(centre) < 0.2);
    return ForwardModel.of(
            Conductivity.uniform(MESH, 1).with(disk, conductivity), ElectrodeModel.SHUNT)
        .measurements();
  }

  /** Lists a frame as a device would, by loops of its own. */
  private static double[] list(Layout layout, Matrix.Entries frame) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int k = 0; k < M; k++) {
      for (int i = 0; i < M; i++) {
        int j = layout.name().endsWith("ROTATED") ? (k + i) % M : i;
        boolean driven = Math.floorMod(j - k + 1, M) <= 2;
        boolean otherHalf = layout == Layout.HALF ? j < k : layout == Layout.HALF_BEFORE && j > k;
        if (layout.name().startsWith("FULL") || (!driven && !otherHalf)) {
          values.add(driven ? 77 : frame.at(j, k));
        }
      }
    }
    return values.build().toArray();
  }

  private DataSource save(String name, Matrix table) {
    String text =
        Arrays.stream(table.toArray())
            .map(
                row ->
                    Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(","))
                        + "\n")
            .collect(Collectors.joining());
    AtomicFile.writeText(folder.resolve(name), text);
    return new DataSource(folder.resolve(name), "");
  }

  private static Matrix rows(
      List<MeasurementMatrix> frames, Function<MeasurementMatrix, double[]> list) {
    return Matrix.of(frames.stream().map(list).toArray(double[][]::new));
  }

  private static void assertRecovers(Recording recording) {
    assertThat(recording.frames()).isEqualTo(FRAMES.size());
    for (int f = 0; f < FRAMES.size(); f++) {
      Matrix expected =
          Matrix.of(FRAMES.get(f).minus(EMPTY).withoutDrivenEntries().symmetricRows());
      assertThat(
              Matrix.of(recording.measured(f, Part.REAL).symmetricRows())
                  .relativeDistanceTo(expected))
          .isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theReferenceSettlesOrderPolarityAndGain(Layout layout) {
    Function<MeasurementMatrix, double[]> device = u -> list(layout, (j, k) -> -350 * u.get(j, k));
    DataSource reference = save("reference.csv", rows(List.of(EMPTY), device).transpose());
    assertRecovers(
        Recording.open(save("rows.csv", rows(FRAMES, device)), reference, settings, notes::add));
    assertRecovers(
        Recording.open(
            save("columns.csv", rows(FRAMES, device).transpose()),
            reference,
            settings,
            notes::add));
    assertThat(notes.toString())
        .contains(
            "layout " + layout + " ", "gain -350, polarity reversed", "in rows", "in columns");
  }

  @ParameterizedTest
  @EnumSource
  void aBareDifferenceSettlesItsOwnOrder(Layout layout) {
    assertRecovers(
        Recording.open(
            save("v.csv", rows(FRAMES, u -> list(layout, u.minus(EMPTY)::get))),
            new DeviceSettings(),
            notes::add));
  }

  @Test
  void readsStackedMatrices() {
    assertRecovers(
        Recording.open(
            save(
                "v.csv",
                Matrix.of(3 * M, M, (i, k) -> FRAMES.get(i / M).minus(EMPTY).get(i % M, k))),
            settings,
            notes::add));
  }

  @Test
  void noiseCannotBeDecidedAndTheFlagIsNamed() {
    var random = new Random(1);
    DataSource noise = save("noise.csv", Matrix.of(1, 208, (i, j) -> random.nextGaussian()));
    assertThatThrownBy(() -> Recording.open(noise, settings, notes::add))
        .hasMessageContainingAll("noise.csv", "fixed", "rotated", "--layout");
    assertThat(Recording.open(noise, settings.layout(Layout.ROTATED), notes::add).frames())
        .isEqualTo(1);
    assertThatThrownBy(() -> Recording.open(noise, new DeviceSettings().electrodes(32), notes::add))
        .hasMessageContainingAll("16 electrodes", "has 32");
  }

  @Test
  void normalisingCancelsUnevenGainsOfMagnitudes() {
    Function<MeasurementMatrix, double[]> device =
        u ->
            list(
                Layout.FULL,
                (j, k) ->
                    Math.abs(u.get(j, k) / EMPTY.get(j, k)) * (1000 + 200 * Math.sin(j * k + j)));
    DataSource data = save("data.csv", rows(FRAMES, device));
    DataSource reference = save("reference.csv", rows(List.of(EMPTY), device));
    assertThatThrownBy(() -> Recording.open(data, reference, settings, notes::add))
        .hasMessageContaining("--normalize");
    assertRecovers(
        Recording.open(data, reference, settings.normalize(true).layout(Layout.FULL), notes::add));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void convertsTrigonometricPatternsAndAllAgainstOne(boolean trigonometric) {
    Matrix currents =
        Matrix.of(
            M,
            M - 1,
            (l, n) ->
                trigonometric
                    ? Math.cos(2 * Math.PI * l * (n / 2 + 1) / M - n % 2 * Math.PI / 2)
                    : l == n + 1 ? 1 : l == 0 ? -1 : 0);
    // Summing up turns currents into adjacent drives, and pair voltages into potentials.
    Matrix sums = Matrix.of(M, M, (a, b) -> b <= a ? 1 : 0);
    Function<MeasurementMatrix, double[]> device =
        u ->
            Arrays.stream(
                    sums.transpose()
                        .times(u.values())
                        .times(sums.times(currents))
                        .transpose()
                        .toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    settings.patterns(
        Patterns.read(
            Optional.of(save("currents.csv", currents.transpose())),
            Optional.empty(),
            s -> s.read(Optional.empty(), notes::add)));
    assertRecovers(
        Recording.open(
            save("data.csv", rows(FRAMES, device)),
            save("reference.csv", rows(List.of(EMPTY), device)),
            settings,
            notes::add));
  }

  @Test
  void everySchemeIsRecognisedInEveryOrder() {
    for (int[] skips :
        new int[][] {{1, 1}, {2, 2}, {4, 4}, {7, 0}, {0, 3}, {2, 5}, {0, -1}, {3, -1}, {7, -1}}) {
      for (Layout layout : Layout.values()) {
        if (!layout.isHalf() || skips[0] == skips[1]) {
          Protocol protocol =
              layout.protocol(
                  M,
                  ElectrodePattern.pairs(M, skips[0]),
                  skips[1] < 0
                      ? ElectrodePattern.potentials(M)
                      : ElectrodePattern.pairs(M, skips[1]));
          Function<MeasurementMatrix, double[]> device =
              u ->
                  Arrays.stream(protocol.valuesOf(u))
                      .map(x -> -40 * x + (skips[1] < 0 ? 100 : 0))
                      .toArray();
          Recording recording =
              Recording.open(
                  save("data.csv", rows(FRAMES, device)),
                  save("reference.csv", rows(List.of(EMPTY), device)),
                  settings,
                  notes::add);
          Observation found = recording.observation(1);
          assertThat(found.values())
              .as(Arrays.toString(skips) + " " + layout)
              .hasSizeGreaterThan(M)
              .containsExactly(found.protocol().valuesOf(FRAMES.get(1).minus(EMPTY)), within(1e-9));
        }
      }
    }
    assertThat(notes.toString()).doesNotContain("warning");
  }

  @Test
  void aDifferenceShowsItsSkipByReciprocity() {
    for (Layout layout : List.of(Layout.FIXED, Layout.ROTATED)) {
      Protocol protocol =
          layout.protocol(M, ElectrodePattern.pairs(M, 2), ElectrodePattern.pairs(M, 2));
      assertThat(
              Recording.open(
                      save("v.csv", rows(FRAMES, u -> protocol.valuesOf(u.minus(EMPTY)))),
                      settings,
                      notes::add)
                  .observation(0)
                  .protocol())
          .isEqualTo(protocol);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 1.2})
  void drivenValuesAreUsedUnlessTheyAreClipped(double limit) {
    Protocol protocol = Protocol.skip(M, 2, 2);
    Function<MeasurementMatrix, double[]> device =
        u ->
            Arrays.stream(protocol.valuesOf(u))
                .map(x -> Math.max(-limit, Math.min(limit, x)))
                .toArray();
    Recording recording =
        Recording.open(
            save("data.csv", rows(FRAMES, device)),
            save("reference.csv", rows(List.of(EMPTY), device)),
            settings,
            notes::add);
    assertThat(recording.observation(0).protocol())
        .isEqualTo(limit > 10 ? protocol : protocol.withoutDriven());
  }

  @Test
  void magnitudesGetTheirSignsFromTheModel() {
    Protocol protocol = Protocol.skip(M, 4, 4).withoutDriven();
    Function<MeasurementMatrix, double[]> device =
        u -> Arrays.stream(protocol.valuesOf(u)).map(Math::abs).toArray();
    Observation found =
        Recording.open(
                save("data.csv", rows(FRAMES, device)),
                save("reference.csv", rows(List.of(EMPTY), device)),
                settings,
                notes::add)
            .observation(2);
    assertThat(found.values())
        .hasSizeGreaterThan(150)
        .containsExactly(found.protocol().valuesOf(FRAMES.get(2).minus(EMPTY)), within(1e-9));
  }

  @Test
  void aHeaderNamesTheChannelsInAnyOrderFromZeroAndInDegrees() {
    List<int[]> channels = new ArrayList<>();
    IntStream.range(0, M * M)
        .filter(at -> !KnownEntries.isDriven(M, at / M, at % M))
        .forEach(at -> channels.add(new int[] {at / M, at % M}));
    Collections.shuffle(channels, new Random(1));
    String header =
        channels.stream()
            .map(c -> "I" + c[1] + "-" + (c[1] + 1) % M + " V" + c[0] + "-" + (c[0] + 1) % M)
            .map(name -> name + " (mag)," + name + " (phase)")
            .collect(Collectors.joining(",", "time,", "\n"));
    Function<MeasurementMatrix, String> line =
        u ->
            channels.stream()
                .map(c -> Math.abs(u.get(c[0], c[1])) + (u.get(c[0], c[1]) < 0 ? ",180" : ",0"))
                .collect(Collectors.joining(",", "0.5,", "\n"));
    AtomicFile.writeText(
        folder.resolve("data.csv"),
        header + FRAMES.stream().map(line).collect(Collectors.joining()));
    AtomicFile.writeText(folder.resolve("reference.csv"), header + line.apply(EMPTY));
    assertRecovers(
        Recording.open(
            new DataSource(folder.resolve("data.csv"), ""),
            new DataSource(folder.resolve("reference.csv"), ""),
            settings,
            notes::add));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "2-2", "lowest"})
  void theReferenceComesFromTheRecording(String frames) {
    var high = new MeasurementMatrix(EMPTY.values().times(1.1));
    DataSource data =
        save("data.csv", rows(List.of(high, EMPTY, high), u -> list(Layout.ROTATED, u::get)));
    Recording recording =
        Recording.openWithOwnReference(data, new ReferenceFrames(frames), settings, notes::add);
    assertThat(recording.observation(1).norm()).isZero();
    assertThat(recording.observation(2).knownEntries().get(3, 9))
        .isCloseTo(0.1 * EMPTY.get(3, 9), within(1e-12));
  }

  @Test
  void theGainOfMagnitudesDoesNotDependOnThePhase() {
    BiFunction<String, MeasurementMatrix, DataSource> save =
        (name, u) -> {
          new MatrixWriter(folder.resolve(name))
              .writeComplex("U", 1, frame -> ComplexMeasurement.of(u).times(new Complex(30, 25)));
          return new DataSource(folder.resolve(name), "");
        };
    Recording recording =
        Recording.open(
            save.apply("data.npy", FRAMES.get(0)),
            save.apply("reference.npy", EMPTY),
            settings,
            notes::add);
    assertThat(recording.observation(0, Part.MAGNITUDE).knownEntries().get(3, 9))
        .isCloseTo(FRAMES.get(0).minus(EMPTY).get(3, 9), within(1e-12));
  }

  @Test
  void theClosedFormOfTheDiskAgreesWithFiniteElements() {
    Evidence.Fit fit =
        Evidence.fitToModel(Protocol.adjacent(M).observe(EMPTY), UnitDisk.measurements(M));
    assertThat(fit.gain()).isCloseTo(1, within(0.01));
    assertThat(fit.misfit()).isLessThan(0.01);
  }
}
