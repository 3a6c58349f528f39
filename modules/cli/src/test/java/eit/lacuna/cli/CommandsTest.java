package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.formats.Table;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class CommandsTest {
  @TempDir static Path folder;
  private static Cli cli;

  @BeforeAll
  static void simulate() {
    cli = new Cli(folder);
    cli.run("simulate --electrodes 24 --out @empty.csv").succeeded();
    cli.run("simulate --electrodes 24 --inclusion 0.4,0.2,0.15=2 --out @one.csv").succeeded();
  }

  private static Matrix truth() {
    return cli.matrix("one.csv").minus(cli.matrix("empty.csv"));
  }

  @Test
  void simulateAndSensitivityAgreeWithEidors() {
    Path script = Reference.file("reference/disk16/mesh.msh");
    cli.run(
            "simulate --mesh % --conductivity inclusion=2 --contact-impedance 0.01 --out @U.csv",
            script)
        .succeeded();
    cli.run("sensitivity --mesh % --region inclusion --out @S.csv", script).succeeded();
    assertThat(
            cli.matrix("U.csv")
                .relativeDistanceTo(
                    Matrix.of(Reference.matrix("reference/disk16/cem-inclusion.csv"))))
        .isLessThan(1e-8);
    assertThat(
            cli.matrix("S.csv")
                .relativeDistanceTo(
                    Matrix.of(Reference.matrix("reference/disk16/shunt-sensitivity.csv"))))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "linear, 0.2",
    "geometric, 0.03",
    "two-sided, 0.02",
    "two-sided --taper --radius 1, 0.03"
  })
  void interpolateRecoversTheDifference(String method, double tolerance) {
    cli.run("interpolate @one.csv --reference @empty.csv --out @V.csv --method " + method)
        .succeeded();
    assertThat(cli.matrix("V.csv").relativeDistanceTo(truth())).isBetween(1e-5, tolerance);
    assertThat(cli.matrix("V.csv").get(3, 7)).isCloseTo(truth().get(3, 7), withinPercentage(0.02));
  }

  @Test
  void aBadElectrodeIsTheSameAsItsCellsLeftEmptyWhateverTheyHold() throws IOException {
    for (String junk : List.of("", "1e6")) {
      Files.write(
          folder.resolve("dead" + junk + ".csv"),
          IntStream.range(0, 24)
              .mapToObj(
                  j ->
                      IntStream.range(0, 24)
                          .mapToObj(k -> j % 23 == 0 || k % 23 == 0 ? junk : "" + truth().get(j, k))
                          .collect(Collectors.joining(",")))
              .toList());
    }
    cli.run("interpolate @dead.csv --out @gaps.csv").succeeded();
    cli.run("interpolate @dead1e6.csv --bad-electrodes 1 --out @flagged.csv").succeeded();
    assertThat(cli.matrix("flagged.csv")).isEqualTo(cli.matrix("gaps.csv"));
    assertThat(cli.matrix("gaps.csv").get(0, 5)).isNotZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--weighted", "--weight=1.2+0.3i"})
  void interpolatesBothPartsOfAWeightedFrequencyDifference(String weight) {
    cli.run(
            "simulate --electrodes 24 --conductivity background=1.2+0.3i --inclusion 0.4,0.2,0.15=2+1i --force --out @high.npy")
        .succeeded();
    cli.run(
            "interpolate @high.npy --reference @empty.csv % --part complex --method geometric --force --out @V.npy",
            weight)
        .succeeded();
    NumericArray v = new DataSource(folder.resolve("V.npy"), "").read(Optional.empty(), note -> {});
    // A small disk of relative admittivity s acts like (s − 1)/(s + 1), which is 1/3 for truth().
    Complex s = new Complex(2, 1).divide(new Complex(1.2, 0.3));
    Complex expected = s.subtract(1).divide(s.add(1)).multiply(3 * truth().get(0, 0));
    assertThat(v.real(0)).isCloseTo(expected.getReal(), withinPercentage(20));
    assertThat(v.imaginary(0)).isCloseTo(expected.getImaginary(), withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"monotonicity", "linearized", "constrained", "indefinite"})
  void reconstructFindsTheInclusion(String method) {
    Cli.Result result =
        cli.run("reconstruct @one.csv --reference @empty.csv --out @image --method " + method)
            .succeeded();
    assertThat(Cli.peak(cli.summary("image"), 0).distanceTo(new Point(0.4, 0.2, 0)))
        .isLessThan(0.15);
    assertThat(cli.summary("image").get(0, 3)).isPositive();
    assertThat(result.err()).doesNotContain("warning");
  }

  @Test
  void aSeriesGetsAnAnimationAndAFailedRunKeepsIt() throws IOException {
    String frame = cli.text("one.csv");
    Files.writeString(folder.resolve("series.csv"), frame + cli.text("empty.csv") + frame);
    cli.run("reconstruct @series.csv --reference @empty.csv --out @series").succeeded();
    try (var in = ImageIO.createImageInputStream(folder.resolve("series/animation.gif").toFile())) {
      var reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      assertThat(reader.getNumImages(true)).isEqualTo(3);
      assertThat(reader.read(2).getRGB(0, 0)).isEqualTo(-1);
    }
    String summary = cli.text("series/summary.csv");
    Files.writeString(
        folder.resolve("series.csv"),
        frame + frame + frame.replaceAll("[^,\n]*(\\d)(?=[,\n])", "$1e200"));
    cli.run("reconstruct @series.csv --reference @empty.csv --out @series")
        .refused("series.csv, frame 3");
    assertThat(cli.text("series/summary.csv")).isEqualTo(summary);

    cli.run("reconstruct @one.csv --reference @empty.csv --out @series").succeeded();
    assertThat(folder.resolve("series").toFile().list())
        .containsOnly(
            ".lacuna-images.sha256",
            "frames",
            "index.html",
            "notes.csv",
            "pixels.csv",
            "summary.csv",
            "values.csv");
    assertThat(folder.resolve("series/frames").toFile().list())
        .containsOnly("frame-0001.png", "frame-0001.vtu");
  }

  @Test
  void warnsWhereAMethodDoesNotSuit() {
    cli.run(
            "simulate --electrodes 24 --inclusion 0.4,0.2,0.15=2 --inclusion=-0.4,0,0.15=0.5 --out @both.csv")
        .succeeded();
    assertThat(
            cli.run(
                    "reconstruct @both.csv --reference @empty.csv --pictures 0 --method monotonicity --interpolation geometric --out @w")
                .err())
        .contains("indefinite", "--method linearized");
    assertThat(
            cli.run(
                    "interpolate @one.csv --reference @empty.csv --method two-sided --radius 0.98 --out @V.csv")
                .err())
        .contains("near the wall");
    assertThat(
            cli.run(
                    "interpolate @one.csv --reference @empty.csv --bad-electrodes 5,12 --method geometric --out @V.csv")
                .err())
        .contains("too little");
    assertThat(cli.run("interpolate @one.csv --method linear --out @V.csv").err())
        .contains("absolute voltages");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          simulate --out @x.csv                                           | --mesh
          simulate --mesh @none.msh --out @x.csv                          | no such file
          simulate --electrodes 24 --conductivity rod=2 --out @x.csv      | 'background'
          simulate --electrodes 24 --conductivity background=0 --out @x   | positive
          simulate --electrodes 24 --inclusion 5,5,1=2 --out @x.csv       | no cell
          simulate --electrodes 24 --out @x.xlsx                          | .npy
          sensitivity --electrodes 24 --margin 3 --out @x.csv             | empty
          sensitivity --electrodes 24 --radius 0.5 --margin 1 --out @x    | exclude
          interpolate @one.csv --electrodes 16 --out @x.csv               | 24
          interpolate @one.csv --method cubic --out @x.csv                | geometric
          interpolate @one.csv --method linear --errors @e --out @x.csv   | error bars
          interpolate @one.csv --errors @x.csv --out @x.csv               | two outputs
          interpolate @one.csv --normalize --out @x.csv                   | --reference
          interpolate @one.csv --bad-electrodes 25 --out @x.csv           | 1 to 24
          interpolate @one.csv --out @one.csv                             | is an input
          reconstruct @one.csv --out @empty.csv                           | not a folder
          reconstruct @one.csv --delta -1 --out @x                        | --delta
          reproduce --only table-3                                        | table-1
          reproduce --only real-data                                      | --data
          recontsruct                                                     | reconstruct
          """)
  void badInputGetsTheCauseAndStatusTwo(String line, String cause) {
    cli.run(line).refused(cause);
    assertThat(folder.resolve("x.csv")).doesNotExist();
  }

  @Test
  void everyHelpHasAnExampleOfItsOwn() {
    for (String command : new CommandLine(Lacuna.class).getSubcommands().keySet()) {
      if (!command.equals("help")) {
        assertThat(cli.run(command + " --help").succeeded().out())
            .contains("Example:", "  lacuna " + command);
      }
    }
  }

  @Test
  void inspectDescribesDataAndMeshes() {
    assertThat(cli.run("inspect @one.csv").succeeded().out())
        .contains("24 × 24", "24 electrodes, layout full");
    assertThat(
            cli.run("inspect %", Reference.projectRoot().resolve("meshes/disk.geo"))
                .succeeded()
                .out())
        .contains("2D mesh", "16 electrodes", "'background'");
  }

  @Test
  void aSmallHeapGetsAdviceAndAGermanLocaleChangesNothing() throws Exception {
    Process starved =
        cli.start(List.of("-Xmx12m"), "sensitivity", "--electrodes", "256", "--out", "x.csv");
    assertThat(new String(starved.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("-Xmx")
        .doesNotContain("\tat ");
    assertThat(starved.waitFor()).isEqualTo(2);
    assertThat(
            cli.start(
                    List.of("-Duser.language=de", "-Duser.country=DE"),
                    "simulate",
                    "--electrodes",
                    "24",
                    "--out",
                    "leer.csv")
                .waitFor())
        .isZero();
    assertThat(cli.text("leer.csv")).isEqualTo(cli.text("empty.csv"));
  }

  @Test
  void theDefaultWritesErrorBarsAndItsExpectedError() {
    cli.run("interpolate @one.csv --reference @empty.csv --method geometric --out @G.csv")
        .succeeded();
    Cli.Result result =
        cli.run("interpolate @one.csv --reference @empty.csv --errors @E.csv --out @V.csv")
            .succeeded();
    double error = cli.matrix("V.csv").relativeDistanceTo(truth());
    double expected = cli.matrix("E.csv").frobeniusNorm() / cli.matrix("V.csv").frobeniusNorm();
    assertThat(error).isLessThan(cli.matrix("G.csv").relativeDistanceTo(truth()) / 10);
    assertThat(error / expected).isBetween(0.1, 10.0);
    assertThat(result.out())
        .contains("expected error of the matrix: " + Table.number(100 * expected, 2) + " %");

    cli.run(
            "reconstruct @one.csv --reference @empty.csv --interpolation combined --pictures 0 --out @b")
        .succeeded();
    assertThat(cli.text("b/summary.csv").split("[,\n]", -1)[7]).isEqualTo("expected_error");
    assertThat(cli.summary("b").get(0, 7)).isCloseTo(expected, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 0.8})
  void bayesianInterpolationFindsTheSizeOfTheElectrodes(double coverage) {
    cli.run("simulate --electrodes 16 --coverage % --out @wide.csv", coverage).succeeded();
    cli.run(
            "simulate --electrodes 16 --coverage % --conductivity background=1.1 --out @drift.csv",
            coverage)
        .succeeded();
    String line = "interpolate @drift.csv --reference @wide.csv --out @V.csv";
    assertThat(cli.run(line).out()).contains("cover about " + coverage + " of");
    assertThat(cli.run(line + " --method bayesian").out())
        .contains("cover about " + coverage + " of");
    assertThat(
            cli.matrix("V.csv")
                .relativeDistanceTo(cli.matrix("drift.csv").minus(cli.matrix("wide.csv"))))
        .isLessThan(0.05);
    assertThat(
            cli.run("interpolate @one.csv --reference @empty.csv --method bayesian --out @V.csv")
                .out())
        .doesNotContain("cover about");
  }

  @Test
  void theErrorBarsOfADifferenceAllowForElectrodesOfAnySize() throws IOException {
    String wide = "simulate --electrodes 16 --coverage 0.5 ";
    cli.run(wide + "--out @wide.csv").succeeded();
    cli.run(wide + "--conductivity background=1.05 --inclusion 0.4,0.2,0.2=3 --out @drift.csv")
        .succeeded();
    Matrix truth = cli.matrix("drift.csv").minus(cli.matrix("wide.csv"));
    var device = new StringBuilder();
    for (int j = 0; j < 16; j++) {
      for (int k = 0; k < 16; k++) {
        device.append(truth.get(j, k) * (1 + 0.02 * Math.sin(k * k))).append(k < 15 ? "," : "\n");
      }
    }
    Files.writeString(folder.resolve("device.csv"), device);

    cli.run("interpolate @device.csv --difference --errors @E.csv --out @V.csv").succeeded();
    assertThat(
            cli.matrix("V.csv").minus(truth).frobeniusNorm() / cli.matrix("E.csv").frobeniusNorm())
        .isBetween(0.5, 2.0);
  }

  @Test
  void bayesianInterpolationTakesComplexData() {
    cli.run("simulate --electrodes 24 --inclusion 0.4,0.2,0.15=2+1i --out @complex.npy")
        .succeeded();
    cli.run(
            "interpolate @complex.npy --reference @empty.csv --part complex --method bayesian --errors @E.npy --out @V.npy")
        .succeeded();
    Function<String, NumericArray> read =
        name -> new DataSource(folder.resolve(name), "").read(Optional.empty(), note -> {});
    assertThat(read.apply("V.npy").imaginary(0))
        .isCloseTo(read.apply("complex.npy").imaginary(0), withinPercentage(0.5));
    assertThat(read.apply("E.npy").imaginary(0))
        .isBetween(1e-12, Math.abs(read.apply("V.npy").imaginary(0)) / 100);
  }
}
