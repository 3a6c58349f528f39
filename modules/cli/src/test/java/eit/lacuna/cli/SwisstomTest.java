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
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Belts' files that are damaged or cut short, and their repaired copies. */
class SwisstomTest {
  private static final int PAYLOAD = 4 * (82 + 2048);
  private static final int FRAMES = 40;

  /** Those of the position, the impedances and the voltages, by their places in a payload. */
  private static final Map<Integer, Integer> SIZES = Map.of(10, 12, 12, 256, 13, 8192);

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
      IntStream.range(0, 82).map(i -> SIZES.getOrDefault(i, 0)).forEach(bytes::putInt);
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

  /** Six frames in which each value spells its frame and its place. */
  private byte[] numbered(int version) throws IOException {
    double[][] rows = new double[6][];
    Arrays.setAll(
        rows, frame -> IntStream.range(0, 1024).mapToDouble(i -> frame + 1 + i / 1024.0).toArray());
    return Files.readAllBytes(write("whole.eit", version, rows));
  }

  /** In the third frame's record, so many bytes from a place on make way for others. */
  @ParameterizedTest
  @CsvSource({
    "3, -4, 4, 00000064",
    "3, -4, 4, 00003000",
    "3, -4, 4, 7fffffff",
    "3, 52, 4, 01000000",
    "3, 40, 4, 00001000",
    "3, 3000, 100, ''",
    "3, 3000, 0, 010203",
    "4, -4, 4, 64000000",
    "4, -4, 4, 00300000",
    "4, -8, 8, ffffffffffffffff",
    "4, 3000, 100, ''",
    "4, 3000, 0, 010203"
  })
  void aDamagedRecordCostsOnlyItsOwnFrame(int version, int place, int lost, String added)
      throws IOException {
    byte[] whole = numbered(version);
    int at = whole.length - 3 * (PAYLOAD + (version == 3 ? 12 : 36)) - PAYLOAD + place;
    var damaged = new ByteArrayOutputStream();
    damaged.write(whole, 0, at);
    damaged.write(HexFormat.of().parseHex(added));
    damaged.write(whole, at + lost, whole.length - at - lost);
    List<String> notes = new ArrayList<>();

    NumericArray frames =
        read(Files.write(folder.resolve("damaged.eit"), damaged.toByteArray()), notes::add);

    NumericArray truth = read(folder.resolve("whole.eit"), Notices.NONE);
    assertThat(frames.shape()).containsExactly(6, 1024);
    assertThat(IntStream.range(0, truth.size()).mapToDouble(frames::real).toArray())
        .containsExactly(
            IntStream.range(0, truth.size())
                .mapToDouble(i -> i / 1024 == 2 ? Double.NaN : truth.real(i))
                .toArray());
    assertThat(notes).singleElement().asString().contains("1 frame(s) are damaged", "frame 3");
  }

  @Test
  void versionFiveIsReadAsVersionFourAndMarkedAsUntried() throws IOException {
    byte[] bytes = numbered(4);
    bytes[0] = 5;
    List<String> notes = new ArrayList<>();
    NumericArray frames = read(Files.write(folder.resolve("new.eit"), bytes), notes::add);
    assertThat(frames.real(5 * 1024 + 512)).isEqualTo(6.5e8);
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("Swisstom's format version 5", "not been tried");
  }

  @Test
  void aHeaderThatStatesNothingGetsTheUsualSkip() throws IOException {
    byte[] bytes = numbered(3);
    Arrays.fill(bytes, 2040, 2048, (byte) 0);
    List<String> notes = new ArrayList<>();
    NumericArray frames = read(Files.write(folder.resolve("bare.eit"), bytes), notes::add);
    assertThat(frames.instrument().orElseThrow().protocol()).isEqualTo(Protocol.skip(32, 4, 4));
    assertThat(notes).singleElement().asString().contains("skip of 4 is assumed");
  }
}
