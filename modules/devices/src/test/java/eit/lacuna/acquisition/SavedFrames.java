package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.formats.DataSource;
import eit.lacuna.forward.Conductivity;
import eit.lacuna.forward.ElectrodeModel;
import eit.lacuna.forward.ForwardModel;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Notices;
import eit.lacuna.testmeshes.TestMeshes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.io.TempDir;

/** Three simulated frames and their reference, for tests that save them as a device would. */
abstract class SavedFrames {
  static final int M = 16;
  static final Mesh MESH = TestMeshes.disk(M, 24, 8);
  static final MeasurementMatrix EMPTY = measure(Point.ORIGIN, 1);
  static final List<MeasurementMatrix> FRAMES =
      List.of(
          measure(new Point(0.4, 0.2, 0), 2),
          measure(new Point(-0.1, 0.5, 0), 3),
          measure(new Point(0, -0.3, 0), 0.5));

  @TempDir Path folder;
  final List<String> notes = new ArrayList<>();
  final DeviceSettings settings =
      new DeviceSettings().outline(m -> EMPTY).electrodes(EMPTY.electrodes());

  static MeasurementMatrix measure(Point centre, double conductivity) {
    Region disk = Region.where(point -> point.distanceTo(centre) < 0.2);
    return ForwardModel.of(
            Conductivity.uniform(MESH, 1).with(disk, conductivity), ElectrodeModel.SHUNT)
        .measurements();
  }

  /** Lists a frame as a device would, by loops of its own. */
  static double[] list(Layout layout, Matrix.Entries frame) {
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

  DataSource save(String name, Matrix table) {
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

  static Matrix rows(List<MeasurementMatrix> frames, Function<MeasurementMatrix, double[]> list) {
    return Matrix.of(frames.stream().map(list).toArray(double[][]::new));
  }

  static void assertRecovers(Recording recording) {
    assertThat(recording.frames()).isEqualTo(FRAMES.size());
    for (int f = 0; f < FRAMES.size(); f++) {
      Matrix expected =
          Matrix.of(FRAMES.get(f).minus(EMPTY).withoutDrivenEntries().symmetricRows());
      assertThat(
              Matrix.of(recording.observation(f).knownEntries().symmetricRows())
                  .relativeDistanceTo(expected))
          .isLessThan(1e-9);
    }
  }

  Recording open(Function<MeasurementMatrix, double[]> device) {
    return open(
        save("data.csv", rows(FRAMES, device)),
        save("reference.csv", rows(List.of(EMPTY), device)),
        settings,
        notes::add);
  }

  static Recording open(
      DataSource data, DataSource reference, DeviceSettings settings, Consumer<String> notes) {
    return Recording.open(
        new Sources(List.of(data), Optional.of(reference), Optional.empty()),
        settings,
        Notices.of(notes));
  }

  static Recording open(DataSource differences, DeviceSettings settings, Consumer<String> notes) {
    return Recording.open(
        new Sources(List.of(differences), Optional.empty(), Optional.empty()),
        settings,
        Notices.of(notes));
  }

  static Recording open(
      List<DataSource> data,
      Optional<DataSource> reference,
      ReferenceFrames frames,
      DeviceSettings settings,
      Consumer<String> notes) {
    return Recording.open(
        new Sources(data, reference, Optional.of(frames)), settings, Notices.of(notes));
  }
}
