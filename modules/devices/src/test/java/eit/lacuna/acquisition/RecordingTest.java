package eit.lacuna.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest extends SavedFrames {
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
    assertRecovers(open(data, reference, settings, notes::add));
    assertThat(notes.toString()).contains("relative changes are used");
    assertRecovers(open(data, reference, settings.normalize(true).layout(Layout.FULL), notes::add));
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
    Recording recording = open(device);
    assertThat(recording.observation(0).protocol())
        .isEqualTo(limit > 10 ? protocol : protocol.withoutDriven());
  }

  @Test
  void magnitudesGetTheirSignsFromTheModel() {
    Protocol protocol = Protocol.skip(M, 4, 4).withoutDriven();
    Function<MeasurementMatrix, double[]> device =
        u -> Arrays.stream(protocol.valuesOf(u)).map(Math::abs).toArray();
    Observation found = open(device).observation(2);
    assertThat(found.values())
        .hasSizeGreaterThan(150)
        .containsExactly(found.protocol().valuesOf(FRAMES.get(2).minus(EMPTY)), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "2-2", "lowest"})
  void theReferenceComesFromTheRecording(String frames) {
    var high = new MeasurementMatrix(EMPTY.values().times(1.1));
    DataSource data =
        save("data.csv", rows(List.of(high, EMPTY, high), u -> list(Layout.ROTATED, u::get)));
    Recording recording =
        open(List.of(data), Optional.empty(), new ReferenceFrames(frames), settings, notes::add);
    assertThat(recording.observation(1).norm()).isZero();
    assertThat(recording.observation(2).knownEntries().get(3, 9))
        .isCloseTo(0.1 * EMPTY.get(3, 9), within(1e-12));
  }

  @Test
  @Timeout(120)
  void aPipeIsReadOnceForARecordingAndAnewForTheNext() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    var source = new DataSource(pipe, "");
    for (int frames = 2; frames <= 3; frames++) {
      Path file =
          save("frames.csv", rows(FRAMES.subList(0, frames), u -> list(Layout.FIXED, u::get)))
              .file();
      Process writer = new ProcessBuilder("cp", file.toString(), pipe.toString()).start();
      Recording recording = open(source, source, settings, notes::add);
      assertThat(writer.waitFor()).isZero();
      assertThat(
              IntStream.range(0, recording.frames())
                  .mapToObj(recording::observation)
                  .map(Observation::norm)
                  .toList())
          .hasSize(frames)
          .isEqualTo(
              IntStream.range(0, recording.frames())
                  .mapToObj(recording::observation)
                  .map(Observation::norm)
                  .toList());
    }
  }

  @Test
  void theGainOfMagnitudesDoesNotDependOnThePhase() {
    BiFunction<String, MeasurementMatrix, DataSource> save =
        (name, u) -> {
          new MatrixWriter(folder.resolve(name))
              .write(
                  folder.resolve(name),
                  "U",
                  1,
                  frame -> List.of(u.values().times(30), u.values().times(25)));
          return new DataSource(folder.resolve(name), "");
        };
    Recording recording =
        open(
            save.apply("data.npy", FRAMES.get(0)),
            save.apply("reference.npy", EMPTY),
            settings,
            notes::add);
    assertThat(recording.observation(0, Part.MAGNITUDE).knownEntries().get(3, 9))
        .isCloseTo(FRAMES.get(0).minus(EMPTY).get(3, 9), within(1e-12));
  }
}
