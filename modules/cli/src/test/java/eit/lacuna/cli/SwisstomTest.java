package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Notices;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testkit.Reference;
import eit.lacuna.testmeshes.TestMeshes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Belts' files that are cut short, and their repaired copies. */
class SwisstomTest {
  private static final int PAYLOAD = 4 * (82 + 2048);
  private static final int FRAMES = 40;

  @TempDir Path folder;

  /** Frames with the sample's header, and with an event between them if the version has those. */
  private Path write(String name, int version, double[][] rows) throws IOException {
    var sample =
        ByteBuffer.wrap(Files.readAllBytes(Reference.sample("files/belt_v" + version + ".eit")));
    int header = version == 3 ? 2264 : Integer.reverseBytes(sample.getInt(4));
    var bytes =
        ByteBuffer.allocate(header + FRAMES * (PAYLOAD + 40))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(sample.array(), 0, header);
    for (double[] row : rows) {
      if (version == 4) {
        bytes.putLong(0).putInt(1).putInt(4).putInt(7).putLong(0).putInt(0).putInt(PAYLOAD);
      } else {
        bytes.putLong(0).putInt(Integer.reverseBytes(PAYLOAD));
      }
      IntStream.range(0, 82).forEach(bytes::putInt);
      Arrays.stream(row)
          .forEach(value -> bytes.putInt((int) (1e8 * value)).putInt((int) (-2e7 * value)));
    }
    return Files.write(folder.resolve(name), Arrays.copyOf(bytes.array(), bytes.position()));
  }

  private static NumericArray read(Path file, Consumer<String> notes) {
    return new DataSource(file, "").read(Optional.empty(), notes);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aRepairChangesOnlyTheFaultyValues(int version) throws IOException {
    Protocol belt = Protocol.skip(32, 4, 4);
    double[][] rows =
        new BreathingChest(TestMeshes.disk(32, 16, 4), FRAMES, 1).record(belt, 0.0005, 1);
    Path sound = write("sound.eit", version, rows);
    var cli = new Cli(folder);
    cli.run("repair @sound.eit --out @same.eit").succeeded();
    assertThat(folder.resolve("same.eit")).hasSameBinaryContentAs(sound);

    int[] channels = Spoiling.channelsOn(belt, 4);
    Spoiling.DETACHED.apply(rows, channels, IntStream.range(20, 30).toArray(), new Random(1));
    Path spoilt = write("spoilt.eit", version, rows);
    cli.run("repair @spoilt.eit --out @mended.eit").succeeded();
    assertThat(folder.resolve("mended.eit")).hasSize(Files.size(sound));
    NumericArray truth = read(sound, Notices.NONE);
    NumericArray mended = read(folder.resolve("mended.eit"), Notices.NONE);
    assertThat(read(spoilt, Notices.NONE).shape()).isEqualTo(mended.shape());
    for (int at = 0; at < truth.size(); at++) {
      boolean isFaulty = at / 1024 / 10 == 2 && Arrays.binarySearch(channels, at % 1024) >= 0;
      if (!belt.isDriven(at % 1024)) {
        assertThat(mended.real(at))
            .isCloseTo(
                truth.real(at), within(isFaulty ? 0.05 * Math.abs(truth.real(at)) + 1e5 : 0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aFileThatIsCutShortKeepsItsWholeFrames(int version) throws IOException {
    byte[] whole = Files.readAllBytes(Reference.sample("files/belt_v" + version + ".eit"));
    List<String> notes = new ArrayList<>();
    Path cut = Files.write(folder.resolve("cut.eit"), Arrays.copyOf(whole, whole.length - 500));
    assertThat(read(cut, notes::add).shape()).containsExactly(5, 1024);
    assertThat(notes).anyMatch(note -> note.contains("only part of a frame"));
    Files.write(folder.resolve("head.eit"), Arrays.copyOf(whole, 3000));
    new Cli(folder).run("inspect @head.eit").refused("head.eit", "no whole frame");
  }
}
