package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.DecimalMark;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as the formats' own programs read them. The README of the cases has the right results. */
class ReadersTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() {
    cli = new Cli(folder);
  }

  private static Path sample(String name) {
    return Reference.sample("readers/" + name);
  }

  @ParameterizedTest
  @CsvSource({
    "halfnan, ohm, 0.2, ''",
    "halfzero, ohm, 0.2, count as missing",
    "halfneg, ohm, 0.2, count as missing",
    "rhok, ohm, 0.2, ''",
    "mm, ohm, 0.2, ''",
    "noaxes, ohm, 0.2, ''",
    "extra, ohm, 0.2, ''",
    "same, ohm, 0.2, one electrode twice",
    "ohmm, ohm, 0.2, ''",
    "counted, dat, 1, ''"
  })
  void eachPairShowsTheResistiveDisk(String name, String extension, double radius, String warning) {
    Cli.Result result =
        cli.run(
            "reconstruct % --reference % --method linearized --pictures 0 --out @out",
            sample(name + "_obj." + extension), sample(name + "_ref." + extension));
    assertThat(result.succeeded().err()).contains(warning);
    assertThat(Cli.peak(cli.summary("out"), 0).distanceTo(new Point(0.4, 0.3, 0).times(radius)))
        .isLessThan(0.05 * radius);
    assertThat(cli.summary("out").get(0, 3)).isNegative();
  }

  @Test
  void aFileOfASeriesMayLackARow() throws IOException {
    Files.createDirectory(folder.resolve("series"));
    String whole = Files.readString(sample("extra_obj.ohm"));
    Files.writeString(
        folder.resolve("series/1.ohm"),
        whole.replaceFirst("208", "207").replaceFirst("1\t2\t5\t6\t.*\n", ""));
    Files.writeString(folder.resolve("series/2.ohm"), whole);
    assertThat(
            cli.run(
                    "reconstruct @series --reference % --method linearized --pictures 0 --out @out",
                    sample("extra_ref.ohm"))
                .succeeded()
                .err())
        .contains("1.ohm", "lacks 1 row(s)");
    for (int frame = 0; frame < 2; frame++) {
      assertThat(Cli.peak(cli.summary("out"), frame).distanceTo(new Point(0.08, 0.06, 0)))
          .isLessThan(0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v3_skip0.eit", "v3_noposition.eit", "midbad.eit"})
  void aBeltsLastFramesShowTheDisk(String name) {
    Cli.Result result =
        cli.run(
            "reconstruct % --reference-frames 1-2 --method linearized --pictures 0 --out @out",
            sample(name));
    assertThat(result.succeeded().err()).doesNotContain("assumed", "part of a frame");
    Matrix summary = cli.summary("out");
    for (int row = summary.rows() - 3; row < summary.rows(); row++) {
      assertThat(summary.get(row, 0)).isEqualTo(row + 7 - summary.rows());
      assertThat(Cli.peak(summary, row).distanceTo(new Point(0.4, 0.3, 0))).isLessThan(0.05);
      assertThat(summary.get(row, 3) > 0).isEqualTo(name.startsWith("v3"));
    }
  }

  @ParameterizedTest
  @CsvSource({"numbers.xlsx, COMMA", "numbers.xlsx, POINT", "resized.xlsx, POINT"})
  void aWorkbooksNumbersAreNumbers(String name, DecimalMark mark) {
    NumericArray array = new DataSource(sample(name), "").read(Optional.of(mark), Notices.NONE);
    assertThat(IntStream.range(0, 3).mapToDouble(array::real)).containsExactly(3.111, 4.222, 5.333);
  }

  @Test
  void aScriptFindsTheFileBesideIt() throws IOException {
    assertThat(cli.run("inspect %", sample("exists.geo")).succeeded().out())
        .containsPattern(" [45]\\d\\d nodes");
    Files.copy(sample("exists.geo"), folder.resolve("alone.geo"));
    assertThat(cli.run("inspect @alone.geo").succeeded().out()).containsPattern(" 1\\d\\d nodes");
  }

  @Test
  void aShortLineOfANarrowLogIsABlankFrame() {
    NumericArray log = new DataSource(sample("log.txt"), "").read(Optional.empty(), Notices.NONE);
    assertThat(log.shape()).containsExactly(30, 28);
    assertThat(IntStream.range(0, 30).filter(line -> Double.isNaN(log.real(line * 28))))
        .containsExactly(20);
  }

  @Test
  void twoElectrodeMeasurementsAreCalledSo() {
    assertThat(cli.run("inspect %", sample("log.txt")).succeeded().out())
        .contains("28 pairs of 8 electrodes")
        .doesNotContain("7 electrodes", "lacuna reconstruct");
    cli.run("reconstruct % --reference-frames 1 --out @out", sample("log.txt"))
        .refused("log.txt", "28 pairs of 8 electrodes");
  }

  @Test
  void aMeshIsNoData() throws IOException {
    Files.write(
        folder.resolve("binary.stl"),
        ByteBuffer.allocate(84 + 100).order(ByteOrder.LITTLE_ENDIAN).putInt(80, 2).array());
    Files.writeString(
        folder.resolve("scan.ply"),
        "ply\r\nformat ascii 1.0\r\nelement vertex 2\r\nend_header\r\n0 0 0\r\n1 0 0\r\n");
    for (Path file :
        List.of(
            sample("one.stl"),
            sample("mesh.mat"),
            folder.resolve("binary.stl"),
            folder.resolve("scan.ply"))) {
      cli.run("inspect %", file).refused(file.toString(), "mesh", "no voltages");
      cli.run("reconstruct % --out @out", file).refused(file.toString(), "mesh", "no voltages");
    }
  }

  /** Both have the length of a frame of 16 electrodes. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 20})
  void noCommandIsSuggestedForNoise(double offset) throws IOException {
    var random = new Random(1);
    Files.write(
        folder.resolve("noise.txt"),
        Stream.generate(() -> String.valueOf(offset + random.nextGaussian())).limit(208).toList());
    assertThat(cli.run("inspect @noise.txt").succeeded().out())
        .contains("No reading fits")
        .doesNotContain("lacuna reconstruct");
  }
}
