package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.certified.Assumptions;
import eit.lacuna.certified.Proof;
import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Certifier;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Disk;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Resources;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertifyCommandTest {
  private static final String MODEL = " --mesh @tank.geo --radius 0.7";
  private static final String ASSUMED = MODEL + " --contrast 2,3 --noise 0.002 --feature 0.15";

  @TempDir static Path folder;
  private static Cli cli;
  private static Cli.Result first;

  @BeforeAll
  static void certify() throws IOException {
    cli = new Cli(folder);
    Files.writeString(
        folder.resolve("tank.geo"), "size = 0.06;\n" + Resources.text(Disk.class, "disk.geo"));
    String body = "simulate --mesh @tank.geo --inclusion 0.3,0.1,0.2=2.5 --difference";
    cli.run(body + " --out @true.csv").succeeded();
    cli.run(body + " --noise-of-difference 0.001 --out @<V>.csv").succeeded();
    first =
        cli.run(
                "certify @<V>.csv"
                    + ASSUMED
                    + " --raster 50 --interpolation geometric --interpolation @true.csv --out @proof")
            .succeeded();
  }

  @Test
  void theRegionAndTheBoundsHoldTheTruth() {
    NumericArray raster =
        DataSource.parse(folder + "/proof/region.npy").read(Optional.empty(), Notices.NONE);
    assertThat(raster.shape()).containsExactly(50, 50);
    for (int at = 0; at < raster.size(); at++) {
      double distance =
          Math.hypot((at % 50 + 0.5) / 25 - 1 - 0.3, 1 - (Math.floorDiv(at, 50) + 0.5) / 25 - 0.1);
      assertThat(raster.real(at)).isBetween(distance <= 0.2 ? 1.0 : 0, distance > 0.55 ? 0.0 : 1);
    }
    Matrix truth = cli.matrix("true.csv");
    for (Matrix room :
        List.of(
            truth.minus(cli.matrix("proof/lower.csv")),
            cli.matrix("proof/upper.csv").minus(truth))) {
      assertThat(Arrays.stream(room.toArray()).flatMapToDouble(Arrays::stream).min().orElseThrow())
          .isPositive();
      assertThat(room.frobeniusNorm()).isLessThan(0.1 * truth.frobeniusNorm());
    }
    cli.run("interpolate @<V>.csv" + MODEL + " --out @filled.csv").succeeded();
    double error = cli.matrix("filled.csv").relativeDistanceTo(truth);
    assertThat(Double.parseDouble(cli.row("proof/errors.csv", 1).get("error")))
        .isBetween(error, 0.25);
    Map<String, String> size = cli.row("proof/size.csv", 1);
    assertThat(Math.PI * 0.2 * 0.2)
        .isBetween(Double.parseDouble(size.get("least")), Double.parseDouble(size.get("greatest")));
    assertThat(first.out())
        .contains(
            "drives adjacent pairs",
            "area is at least",
            "there is no inclusion outside",
            "the error of the geometric interpolation is at most");
    assertThat(first.err()).doesNotContain("warning");
    assertThat(cli.text("proof/index.html"))
        .contains("&lt;V&gt;.csv", "region.png")
        .doesNotContain("<V>");
  }

  @Test
  void theCheckNeedsNothingButTheFolder(@TempDir Path elsewhere) throws IOException {
    copy(elsewhere);
    assertThat(cli.run("certify --check %", elsewhere).succeeded().out())
        .contains("the check passes", "σ/σ₀ is from 2 to 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data.csv        | (?m)(?<=^-?\\d\\.\\d)\\d      | 00       | certificate",
        "assumptions.csv | 0\\.002                      | 0.003    | certificate",
        "assumptions.csv | 3\\.0                        | 4.0      | certificate",
        "assumptions.csv | 0\\.15                       | 0.1      | certificate",
        "lower.csv       | ^-                           | ''       | lower.csv",
        "upper.csv       | ^-                           | -1       | upper.csv",
        "upper.csv       | ,                            | ;        | upper.csv",
        "region.csv      | (?m)^\\d.*\\n                 | ''       | region.csv",
        "assumptions.csv | 0\\.0,0\\.0(?=\\n)            | 1.0,1.0  | skips",
        "assumptions.csv | (?<=Infinity,)0\\.0          | 0.05     | certificate",
        "size.csv        | (?<=,)0\\.                   | 0.0      | size.csv",
        "region.vtu      | AAAAAAAA8D8                  | AAAAAAAAAAA | region.vtu",
        "index.html      | (?<=a region of )\\d+        | 1        | index.html is not",
        "index.html      | can lie only                 | lies     | index.html has been",
        "notes.csv       | (?<=a region of )\\d+        | 1        | notes.csv",
        "errors.csv      | geometric                    | linear   | index.html",
        "errors.csv      | (?m)(?<=interpolation,)0\\.  | 0.0      | errors.csv"
      })
  void changedTextIsRejected(
      String file, String pattern, String replacement, String cause, @TempDir Path copy)
      throws IOException {
    copy(copy);
    Files.writeString(
        copy.resolve(file),
        Files.readString(copy.resolve(file)).replaceFirst(pattern, replacement));
    assertRejected(copy, cause);
  }

  @ParameterizedTest
  @CsvSource({
    "certificates.npz, factors, 3, 1.5, certificate 1 ",
    "certificates.npz, c, 40, -2, certificate 1 ",
    "certificates.npz, index, 4, 0.5, certificate 1 ",
    "certificates.npz, index, 5, 1e6, do not fit together",
    "certificates.npz, factors, 3, NaN, certificate 1 ",
    "model.npz, background, 100, 30, certificate",
    "model.npz, cells, 100, 1e5, do not fit together",
    "model.npz, format, 0, 2, later version"
  })
  void aChangedNumberIsRejected(
      String file, String name, int place, double factor, String cause, @TempDir Path copy)
      throws IOException {
    copy(copy);
    DataFile stored = DataFile.open(copy.resolve(file), Optional.empty(), Notices.NONE);
    var changed = new ArrayBundle();
    for (String each : stored.names()) {
      NumericArray array = stored.array(each);
      changed.put(
          each,
          array.shape(),
          at -> array.real(at) * (each.equals(name) && at == place ? factor : 1));
    }
    Files.write(copy.resolve(file), changed.bytes(ArrayBundle.Format.NPZ));
    assertRejected(copy, cause);
  }

  @Test
  void soAreAChangedRasterAndAMissingOrCutFile(@TempDir Path copy) throws IOException {
    copy(copy);
    byte[] raster = Files.readAllBytes(copy.resolve("region.npy"));
    raster[raster.length - 2500 + 22 * 50 + 32] ^= 1;
    Files.write(copy.resolve("region.npy"), raster);
    assertRejected(copy, "region.npy");
    Files.delete(copy.resolve("lower.csv"));
    assertRejected(copy, "lower.csv");
    Files.write(
        copy.resolve("certificates.npz"),
        Arrays.copyOf(Files.readAllBytes(copy.resolve("certificates.npz")), 5000));
    assertRejected(copy, "certificates.npz");
  }

  @Test
  void refutedAssumptionsLeaveNoRegion(@TempDir Path copy) throws IOException {
    copy(copy);
    Cli.Result result =
        cli.run("certify @<V>.csv" + ASSUMED.replace("0.002", "0.0001") + " --out %", copy);
    assertThat(result.status()).isOne();
    assertThat(result.err())
        .contains("no body within the assumptions", "reciprocity error", "a --noise of 0.001");
    assertThat(Stream.of("lower.csv", "region.csv", "region.npy", "region.png").map(copy::resolve))
        .noneMatch(Files::exists);
    assertThat(cli.run("certify --check %", copy).succeeded().err())
        .contains("no body within the assumptions");
    Files.copy(folder.resolve("proof/lower.csv"), copy.resolve("lower.csv"));
    assertRejected(copy, "lower.csv");
  }

  @Test
  void aCommandAMethodAndAProgramProveTheSame() {
    cli.run(
            "reconstruct @<V>.csv"
                + MODEL
                + " --method certified --set weakest=2 --set strongest=3 --set noise=0.002 --set feature=0.15 --out @images")
        .succeeded();
    List<String> cells =
        cli.text("proof/region.csv")
            .lines()
            .skip(1)
            .map(line -> line.substring(0, line.indexOf(',')))
            .toList();
    assertThat(
            cli.row("images/values.csv", 1).entrySet().stream()
                .filter(
                    each ->
                        each.getKey().startsWith("pixel_")
                            && Double.parseDouble(each.getValue()) > 0)
                .map(each -> each.getKey().substring(6)))
        .containsExactlyInAnyOrderElementsOf(cells);
    assertThat(cli.row("images/summary.csv", 1).get("peak_x")).isIn("", "NaN");
    assertThat(cli.row("images/summary.csv", 1).get("peak_value")).isIn("", "NaN");
    Proof proof =
        Certifier.prove(
            Pipeline.on(Setup.of(folder.resolve("tank.geo"), Mesher::fromEnvironment, Notices.NONE))
                .bound(Bound.radius(0.7)),
            Protocol.adjacent(16).observe(new MeasurementMatrix(cli.matrix("<V>.csv"))),
            new Assumptions(2, 3, 0.002, 0.15));
    assertThat(proof.region().stream().mapToObj(cell -> String.valueOf(cell + 1)))
        .containsExactlyElementsOf(cells);
    assertThat(proof.lower().values().relativeDistanceTo(cli.matrix("proof/lower.csv")))
        .isLessThan(1e-6);
  }

  @Test
  void theMethodNeedsItsAssumptionsAndFailsIfTheyAreRefuted() {
    String command =
        "reconstruct @<V>.csv" + MODEL + " --method certified --out @refuted --set noise=0.002";
    cli.run(command).refused("weakest=2.0, strongest=3.0, feature=0.1");
    Cli.Result result =
        cli.run(command + " --set weakest=0.5 --set strongest=0.1 --set feature=0.15");
    assertThat(result.status()).isOne();
    assertThat(result.err()).contains("no body within the assumptions");
  }

  @Test
  void valuesThatSpeakForASkipNeedItStated() {
    String command =
        "certify % --mesh @24.geo --radius 0.5 --contrast 1.1,9 --noise 0.6 --feature 0.7 --out @skip";
    AtomicFile.writeText(folder.resolve("24.geo"), "electrodes = 24; " + cli.text("tank.geo"));
    Path file = Reference.sample("recordings/skip1_24_V.csv");
    cli.run(command, file).refused("a skip such as 1");
    cli.run("interpolate % --out @V.csv", file).refused("a skip such as 1");
    cli.run("reconstruct % --out @images", file).refused("a skip such as 1");
    assertThat(cli.run(command + " --skip 1", file).out()).contains("drives pairs of skip 1");
    assertThat(cli.row("skip/assumptions.csv", 1)).containsEntry("measure_skip", "1.0");
  }

  @Test
  void itIsAMethodInStudies() throws IOException {
    Files.writeString(
        folder.resolve("s.toml"),
        """
        format = 1
        electrodes.count = 16
        bound.radius = 0.7
        method = { reconstruction = "certified", weakest = 2, strongest = 3, slenderness = 3, noise = 0.01, feature = 0.15 }

        [[inclusion]]
        shape = "disk"
        x = 0.3
        y = 0.1
        radius = 0.2
        conductivity = 2
        """);
    cli.run("run @s.toml --out @study").succeeded();
    assertThat(Double.parseDouble(cli.row("study/results.csv", 1).get("overlap")))
        .isGreaterThan(0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,3        | 0.5,2                      | both signs",
        "2,3        | 3,2                        | nearer to 1 first",
        "2,3        | 1,2                        | no change",
        "2,3        | 0.5,0                      | out of range",
        "2,3        | 2                          | two numbers",
        "0.002      | 2                          | --noise 2",
        "0.15       | 0                          | --feature 0",
        "--radius   | --slenderness 0.5 --radius | --slenderness 0.5",
        "--radius   | --drift 4 --radius         | --drift 4",
        "--radius   | --frame 2 --radius         | from 1 to 1",
        "--radius   | --check @proof --radius    | no other option",
        "--radius   | --interpolation x --radius | geometric"
      })
  void badFlagsAreRefused(String usual, String bad, String words) {
    cli.run("certify @<V>.csv" + ASSUMED.replace(usual, bad) + " --out @refused").refused(words);
    assertThat(folder.resolve("refused")).doesNotExist();
    cli.run("certify --check @refused").refused("holds no proof");
  }

  private static void copy(Path target) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("proof"))) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(file.getFileName()));
      }
    }
  }

  private static void assertRejected(Path copy, String cause) {
    Cli.Result result = cli.run("certify --check %", copy);
    assertThat(result.status()).as(result.err()).isOne();
    assertThat(result.err()).contains("the check fails", cause).doesNotContain("Exception");
    assertThat(result.out()).doesNotContain("proven");
  }
}
