package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.formats.ArrayBundle;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in cases/containers and cases/instruments, whose README has each right result. */
class OrdinaryFilesTest {
  private static final Pattern FILE = Pattern.compile("(containers|instruments|control_ref)[/.].*");

  @TempDir Path folder;

  private Cli.Result run(String line) {
    List<String> words = List.of(line.split(" "));
    return new Cli(folder)
        .run(
            words.stream()
                .map(word -> FILE.matcher(word).matches() ? "%" : word)
                .collect(Collectors.joining(" ")),
            words.stream().filter(FILE.asMatchPredicate()).map(Reference::sample).toArray());
  }

  private Cli.Result reconstruct(String line) {
    return run(
        "reconstruct "
            + line.replaceAll("(\\S+)_PAIR", "$1_obj.csv --reference $1_ref.csv")
                .replace("REF", "--reference control_ref.csv")
            + " --pictures 1 --out @out");
  }

  /** Each frame's number, peak and peak value. */
  private Matrix summary() {
    return new Cli(folder).summary("out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      containers/unwritten_chunks.h5 REF                        | 4  | 4  | 0.3968 | 0.3017 | -1.72   | 6 of its 10 frames
      containers/unwritten_chunks_nan.h5 REF                    | 4  | 4  | 0.3968 | 0.3017 | -1.72   | never written
      containers/grown_last_axis.h5 REF                         | 5  | 5  | 0.3968 | 0.3017 | -1.72   |
      containers/appended.npy REF                               | 3  | 3  | 0.3968 | 0.3017 | -1.72   |
      containers/formulas_uncached.xlsx --reference-frames 1    | 2  | 2  | 0.3968 | 0.3017 | -1.72   | 416 formula(s) in column(s) C and D
      containers/blank_first_frame.get --reference-frames 2     | 2  | 3  | 0.3968 | 0.3017 | -1.72   | left out: frame 1
      containers/blank_middle_frame.get --reference-frames 1    | 2  | 3  | 0.3968 | 0.3017 | -1.72   | left out: frame 2
      containers/twelve_frames.csv --reference-frames 1 --method monotonicity | 12 | 12 | 0.3992 | 0.2845 | 0.0215 |
      containers/model_and_data_reversed.mat:vi --reference containers/model_and_data_reversed.mat:vh --mesh containers/model_and_data_reversed.mat | 1 | 1 | 0.3889 | 0.2664 | -0.6396 |
      containers/model_and_data_negated.mat:dv --mesh containers/model_and_data_negated.mat --method linearized | 1 | 1 | 0.3889 | 0.2664 | -0.6396 |
      instruments/weak_channel_PAIR --normalize --method linearized | 1 | 1 | 0.397 | 0.302 | -1.72 | value 102 (drive 8–9, measurement 14–15)
      instruments/tank.get --reference-frames 1 --method linearized | 12 | 12 | -0.297 | 0.389 | -0.66 |
      instruments/next1_176_PAIR --method linearized            | 1  | 1  | 0.370  | 0.280  | -1.55   |
      instruments/next1_736_PAIR --method linearized            | 1  | 1  | 0.411  | 0.313  | -0.52   |
      instruments/next1_736_PAIR --method linearized --skip 4   | 1  | 1  | 0.411  | 0.313  | -0.52   |
      instruments/serial_log.txt --reference-frames 1-3 --method linearized | 6 | 6 | 0.397 | 0.302 | -1.72 | value 51 of line 15
      instruments/sheffield.RAW --reference-frames 1-3 --method linearized | 6 | 6 | 0.397 | 0.302 | -1.72 |
      instruments/sheffield_volts.RAW --reference-frames 1-3 --method linearized | 6 | 6 | 0.397 | 0.302 | -1.72 |
      instruments/reversed_PAIR --gain 250 --method linearized  | 1  | 1  | 0.397  | 0.302  | -1.72   | other polarity
      instruments/restless_32.npy --reference-frames 1-8 --regularization 1 | 16 | 16 | 0.441 | 0.331 | -0.29 | electrode 21
      """)
  void theLastFrameHasItsRightPeak(
      String line, int frames, int last, double x, double y, double value, String warning) {
    String warnings = reconstruct(line).succeeded().err();
    assertThat(summary().rows()).isEqualTo(frames);
    assertThat(summary().get(frames - 1, 0)).isEqualTo(last);
    assertThat(Cli.peak(summary(), frames - 1).distanceTo(new Point(x, y, 0))).isLessThan(0.04);
    assertThat(summary().get(frames - 1, 3)).isCloseTo(value, withinPercentage(5));
    assertThat(warnings.contains("warning")).as(warnings).isEqualTo(warning != null);
    assertThat(warnings).contains(Objects.requireNonNullElse(warning, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"containers/rounding_PAIR", "containers/noise_half_PAIR"})
  void noiseAloneHasNoPeak(String line) {
    assertThat(reconstruct(line).succeeded().err()).contains("no signal");
    assertThat(summary().get(0, 1)).isNaN();
    assertThat(summary().get(0, 3)).isNotZero();
  }

  @Test
  void aRestlessElectrodeIsNamedAndCountsForLittle() {
    assertThat(reconstruct("instruments/restless_32.npy --reference-frames 1-8").succeeded().err())
        .contains("on electrode 21 are far noisier");
    for (int row = 0; row < 8; row++) {
      assertThat(summary().get(row, 1)).isNaN();
      assertThat(Cli.peak(summary(), 8 + row).distanceTo(new Point(0.4, 0.3, 0))).isLessThan(0.04);
      assertThat(summary().get(8 + row, 3)).isBetween(-0.8, -0.6);
    }
  }

  @ParameterizedTest
  @CsvSource({"containers/ellipse_PAIR, false", "containers/coverage_PAIR --coverage 0.8, true"})
  void aModelThatIsALittleWrongIsMended(String line, boolean contradicted) {
    assertThat(
            reconstruct(line + " --method shapes")
                .succeeded()
                .err()
                .contains("the reference shows a coverage of 0.5"))
        .isEqualTo(contradicted);
    assertThat(new Cli(folder).text("out/inclusions.csv").lines().skip(1))
        .singleElement()
        .satisfies(
            inclusion ->
                assertThat(
                        Arrays.stream(inclusion.split(","))
                            .limit(5)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .containsExactly(new double[] {1, 0.4, 0.3, 0.126, 0.01}, within(0.015)));
  }

  @Test
  void twoPlanesOfElectrodesAreWarnedOf() {
    assertThat(reconstruct("instruments/zigzag_PAIR").succeeded().err())
        .contains("do not fit one ring", "--mesh");
  }

  @Test
  void aSpreadsheetsErrorIsMissingAndWideDigitsAreDigits() throws IOException {
    List<String> values =
        new ArrayList<>(
            List.of(
                Files.readString(Reference.sample("control_obj.csv")).strip().split("[,\\s]+")));
    values.set(0, "#DIV/0!");
    values.set(1, values.get(1).replace('0', '０'));
    Files.write(folder.resolve("obj.csv"), values);
    reconstruct("@obj.csv REF --method linearized").succeeded();
    assertThat(summary().get(0, 3)).isCloseTo(-1.72, withinPercentage(2));
  }

  @Test
  void theFrequencyInUseIsNamed() {
    assertThat(reconstruct("instruments/sciospec_frames:2 --reference-frames 1").succeeded().out())
        .contains("number 2 of 2 is used");
    reconstruct("instruments/sciospec_frames:3 --reference-frames 1")
        .refused("has only 2 frequencies");
  }

  @Test
  void aBlankFrameKeepsItsPlaceAmongTheMatrices() {
    run("interpolate containers/blank_middle_frame.get --reference-frames 1 --out @v.csv")
        .succeeded();
    Matrix stacked = new Cli(folder).matrix("v.csv");
    assertThat(List.of(stacked.get(16, 0), stacked.get(32, 0)))
        .satisfiesExactly(
            blank -> assertThat(blank).isNaN(), last -> assertThat(last).isPositive());
    reconstruct("containers/blank_middle_frame.get --reference-frames 2").refused("blank");
  }

  @ParameterizedTest
  @CsvSource({
    "names_vh_vi.mat, F:vi --reference F:vh",
    "names_v0_v1.mat, F:v1 --reference F:v0",
    "names_vvref.mat, F:vvAvg1 --reference F:vvRef",
    "names_vvref.mat, F:vvAvg2 --reference F:vvRef",
    "names_vtx.mat, F:dv",
    "names_positions.mat, F:vi --reference F:vh --normalize",
    "tank.get, F --reference-frames 1"
  })
  void theAdviceIsRight(String file, String command) throws IOException {
    Path copy = Files.copy(Reference.sample("instruments/" + file), folder.resolve(file));
    assertThat(
            run("inspect @" + file)
                .succeeded()
                .out()
                .replace("'", "")
                .replace(copy.toString(), "F"))
        .contains("lacuna reconstruct " + command + " --out")
        .doesNotContain("ambiguous");
  }

  @ParameterizedTest
  @CsvSource({
    "a, b, b --reference F:a, false",
    "b, a, a --reference F:b, false",
    "vi, vh, vi --reference F:vh, true"
  })
  void theValuesDecideOrContradictTheNames(
      String empty, String changed, String command, boolean ambiguous) throws IOException {
    var bundle = new ArrayBundle();
    Map.of(empty, "control_ref.csv", changed, "control_obj.csv")
        .forEach(
            (name, file) ->
                bundle.put(
                    name,
                    List.of(208),
                    new DataSource(Reference.sample(file), "").read(Optional.empty(), note -> {})
                        ::real));
    Path file = Files.write(folder.resolve("f.npz"), bundle.bytes(ArrayBundle.Format.NPZ));
    String advice =
        run("inspect @f.npz").succeeded().out().replace("'", "").replace(file.toString(), "F");
    assertThat(advice).contains("lacuna reconstruct F:" + command);
    assertThat(advice.contains("ambiguous")).isEqualTo(ambiguous);
    assertThat(advice.lines().filter(line -> line.contains("lacuna reconstruct")))
        .hasSize(ambiguous ? 2 : 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 18, 20, 32, 40, 48, 64})
  void aShortSeriesIsNotReadSideways(int frames) throws IOException {
    NumericArray ramp =
        new DataSource(Reference.sample("containers/twelve_frames.csv"), "")
            .read(Optional.empty(), note -> {});
    Files.write(
        folder.resolve("f.npz"),
        new ArrayBundle()
            .put("v", List.of(frames, 208), at -> ramp.real(at / 208 % 12 * 208 + at % 208))
            .bytes(ArrayBundle.Format.NPZ));
    assertThat(
            run("interpolate @f.npz --reference-frames 1 --method geometric --out @v.npy")
                .succeeded()
                .out())
        .contains(frames + " frames in rows, 16 electrodes");
  }
}
