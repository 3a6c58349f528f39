package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in cases/recordings, whose README has each right result. */
class RecordingCasesTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() {
    cli = new Cli(folder);
  }

  /** A word that begins with "+" names a case. */
  private Cli.Result run(String line) {
    Object[] files =
        Pattern.compile("\\+(\\S+)")
            .matcher(line)
            .results()
            .map(name -> Reference.sample("recordings/" + name.group(1)))
            .toArray();
    return cli.run(line.replaceAll("\\+\\S+", "%"), files);
  }

  private Cli.Result reconstruct(String line) {
    return run("reconstruct " + line + " --pictures 0 --out @out").succeeded();
  }

  private NumericArray array(Path file) {
    return new DataSource(file, "").read(Optional.empty(), Notices.NONE);
  }

  private static Matrix given(String name) {
    return Matrix.of(Reference.matrix("cases/recordings/" + name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          +skip4_16_nan.csv                                   | 1 | 0.5  | 0.2  | 0.06 | conductive | skip 4
          +pail_obj.get --reference +pail_ref.get             | 3 | 0.01 | 0.57 | 0.03 | resistive  | the unit disk
          +current_obj.csv --reference +current_ref.csv       | 1 | 0.01 | 0.57 | 0.03 | resistive  | a common -18 %
          +current_obj.csv --reference +current_ref.csv --method monotonicity | 1 | 0.01 | 0.57 | 0.04 | resistive | a common -18 %
          +current_obj.csv --reference +current_ref.csv --method shapes | 1 | 0.01 | 0.57 | 0.06 | resistive | a common -18 %
          +parts.csv --reference-frames 1                     | 2 | 0.55 | 0    | 0.03 | conductive | real and imaginary parts
          +sheet_obj.csv --reference +sheet_ref.csv --mesh +sheet_outline.csv | 1 | 70 | 40 | 2 | conductive | 16 electrodes
          +resistive16.csv --reference +ref16.csv             | 1 | 0.3  | 0.2  | 0.03 | resistive  | resistive
          +resistive16.csv --reference +ref16.csv --method monotonicity | 1 | 0.3 | 0.2 | 0.03 | resistive | resistive
          """)
  void theLastFrameHasItsPeakAndItsSign(
      String line, int frames, double x, double y, double distance, String sign, String said) {
    assertThat(reconstruct(line).out()).contains(said).doesNotContain("chest");
    assertThat(cli.summary("out").rows()).isEqualTo(frames);
    assertThat(Cli.peak(cli.summary("out"), frames - 1).distanceTo(new Point(x, y, 0)))
        .isLessThan(distance);
    assertThat(cli.row("out/summary.csv", frames)).containsEntry("sign", sign);
  }

  @Test
  void aRepairTakesATracedOutline() throws IOException {
    double[] sound = array(Reference.sample("recordings/sheet_ref.csv")).reals().toArray();
    var random = new Random(1);
    var text = new StringBuilder();
    for (int frame = 1; frame <= 30; frame++) {
      for (int value = 0; value < sound.length; value++) {
        double gain = frame == 12 && value == 5 ? 0 : 1 + 0.001 * random.nextGaussian();
        text.append(gain * sound[value]).append(value + 1 < sound.length ? ',' : '\n');
      }
    }
    Files.writeString(folder.resolve("series.csv"), text);

    assertThat(run("repair @series.csv --mesh +sheet_outline.csv --out @out.csv").succeeded().out())
        .containsPattern("layout fixed \\(misfit to the body \\d(\\.\\d+)? %")
        .contains("replaced 1 of");
    assertThat(array(folder.resolve("out.csv")).real(11 * sound.length + 5) / sound[5])
        .isBetween(0.99, 1.01);
  }

  @Test
  void aBeltOfTwoRingsIsRepairedWhereItFails() {
    assertThat(run("repair +belt.csv --out @belt.csv").succeeded().out()).contains("skip 4");
    assertThat(cli.text("belt.csv.faults.csv").lines().skip(1))
        .singleElement()
        .asString()
        .startsWith("11,14,9,");
    assertThat(cli.matrix("belt.csv").relativeDistanceTo(given("belt_truth.csv")))
        .isLessThan(0.002);
  }

  @ParameterizedTest
  @CsvSource({"geometric, 0.05", "bayesian, 0.002"})
  void wideElectrodesAreFittedWithTheGain(String method, double error) {
    assertThat(
            run("interpolate +big16.csv --reference +big16_ref.csv --out @V.csv --method " + method)
                .succeeded()
                .out())
        .contains("cover about 0.8", "gain 1.000");
    assertThat(cli.matrix("V.csv").relativeDistanceTo(given("big16_trueV.csv"))).isLessThan(error);
  }

  @Test
  void theDefaultFillsTheGapsOfADiskNearTheWallWithinItsErrorBars() {
    run("interpolate +edge16.csv --reference +ref16.csv --out @V.csv --errors @E.csv").succeeded();
    Matrix truth = given("edge16_trueV.csv");
    double error = cli.matrix("V.csv").relativeDistanceTo(truth);
    assertThat(error).isLessThan(0.06);
    assertThat(cli.matrix("E.csv").frobeniusNorm() / truth.frobeniusNorm())
        .isBetween(error / 3, 3 * error);
  }

  @ParameterizedTest
  @ValueSource(strings = {"linearized", "monotonicity"})
  void anObjectAtTheWallShowsBesideAnother(String method) {
    reconstruct("+two32.csv --reference +ref32.csv --raster 64 --method " + method);

    NumericArray raster = array(folder.resolve("out/raster.npy"));
    double largest = Math.abs(cli.summary("out").get(0, 3));
    // β grows with an object's area, so the small one is a low peak of its own.
    assertThat(raster.real(32 * 64 + 59))
        .as("at (0.86, 0)")
        .isGreaterThan((method.equals("linearized") ? 0.25 : 0.1) * largest)
        .isGreaterThan(1.1 * raster.real(32 * 64 + 54));
    assertThat(raster.real(25 * 64 + 22)).as("at (-0.3, 0.2)").isGreaterThan(0.25 * largest);
    assertThat(Double.isNaN(raster.real(32 * 64 + 2)))
        .as("at (-0.92, 0)")
        .isEqualTo(method.equals("monotonicity"));
  }

  @Test
  void framesThatLookLikeNoiseKeepTheirValues() {
    reconstruct("+weak100.csv --skip 0 --layout fixed");

    assertThat(cli.row("out/summary.csv", 1))
        .containsEntry("signal", "no")
        .containsEntry("peak_x", "");
    List<String[]> rows =
        cli.text("out/values.csv").lines().skip(1).map(line -> line.split(",", -1)).toList();
    int width = rows.get(0).length;
    ToDoubleFunction<Integer> mean =
        pixel -> Math.abs(rows.stream().mapToDouble(row -> Double.parseDouble(row[pixel])).sum());
    int peak =
        IntStream.range(1, width).boxed().max(Comparator.comparingDouble(mean)).orElseThrow();
    Map<String, String> place = cli.row("out/pixels.csv", peak);
    assertThat(
            Math.hypot(
                Double.parseDouble(place.get("x")) - 0.3, Double.parseDouble(place.get("y")) - 0.2))
        .isLessThan(0.05);
  }

  @Test
  void anUnknownOutlineMakesNoObjects() {
    assertThat(reconstruct("+oval_V.csv --method shapes").err()).doesNotContain("warning");

    assertThat(cli.text("out/inclusions.csv").lines()).hasSize(2);
    assertThat(Cli.peak(cli.summary("out"), 0).distanceTo(new Point(0.4, 0.2, 0))).isLessThan(0.04);
    assertThat(cli.row("out/summary.csv", 1)).containsEntry("sign", "resistive");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.076, -3e-7, 2e9})
  void noFactorOnDataAndReferenceChangesAnything(double factor) throws IOException {
    run("interpolate +big16.csv --reference +big16_ref.csv --out @V.csv").succeeded();
    for (String name : List.of("big16.csv", "big16_ref.csv")) {
      ChestFiles.csv(folder.resolve(name), "", given(name).times(factor).toArray());
    }

    cli.run("interpolate @big16.csv --reference @big16_ref.csv --out @W.csv").succeeded();

    assertThat(cli.matrix("W.csv").relativeDistanceTo(cli.matrix("V.csv"))).isLessThan(1e-6);
  }

  @Test
  void partsByTurnsInARowAreOneFrame() throws IOException {
    Matrix columns = given("parts.csv");
    ChestFiles.csv(
        folder.resolve("rows.csv"),
        "",
        Matrix.of(2, 416, (f, i) -> columns.get(i / 2, 2 * f + i % 2)).toArray());
    reconstruct("+parts.csv --reference-frames 1");
    String expected = cli.text("out/values.csv");

    reconstruct("@rows.csv --reference-frames 1");

    assertThat(cli.text("out/values.csv")).isEqualTo(expected);
  }

  /**
   * On a round body with no change, drives and measurements of different skips can be exchanged.
   */
  @Test
  void aNearTieIsRefusedWithTheFlagsThatDecide() throws IOException {
    Protocol protocol =
        Layout.ROTATED.protocol(16, ElectrodePattern.pairs(16, 0), ElectrodePattern.pairs(16, 7));
    double[] empty = protocol.valuesOf(new MeasurementMatrix(given("ref16.csv")));
    ChestFiles.csv(folder.resolve("r.csv"), "", new double[][] {empty});

    String line = "interpolate @r.csv --reference @r.csv --out @V.csv";

    cli.run(line)
        .refused(
            "cannot tell", "--drive-skip 0 --measure-skip 7", "--drive-skip 7 --measure-skip 0");
    cli.run(line + " --drive-skip 0 --measure-skip 7 --layout rotated").succeeded();
  }
}
