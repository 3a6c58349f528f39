package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class RealDataTest {
  @TempDir Path folder;

  private Cli.Result reconstruct(String file, String frames, String reference, String flags) {
    Path data = Reference.file("data/" + file);
    return new Cli(folder)
        .run(
            "reconstruct % --reference % --pictures 0 --out @out" + flags,
            data + ":" + frames,
            data + ":" + reference)
        .succeeded();
  }

  private List<Point> peaks() {
    Matrix summary = new Cli(folder).summary("out");
    return IntStream.range(0, summary.rows()).mapToObj(row -> Cli.peak(summary, row)).toList();
  }

  private double[] sortedDistancesFrom(List<Point> rod) {
    List<Point> peaks = peaks();
    return IntStream.range(0, rod.size())
        .mapToDouble(i -> peaks.get(i).distanceTo(rod.get(i)))
        .sorted()
        .toArray();
  }

  @Test
  void iircFollowsTheRodOnlyWithInterpolation() {
    reconstruct("iirc_data_2006.mat", "v_rotate", "v_reference", "");
    List<Point> rod = peaks();
    Cli.Result result =
        reconstruct("iirc_data_2006.mat", "v_rotate", "v_reference", " --interpolation geometric");
    assertThat(result.out()).contains("noise level δ", "real part", "100 frames in columns");
    assertThat(result.err()).doesNotContain("warning");
    assertThat(sortedDistancesFrom(rod)).hasSize(100);
    assertThat(sortedDistancesFrom(rod)[50]).isLessThanOrEqualTo(0.05);
    assertThat(sortedDistancesFrom(rod)[99]).isLessThanOrEqualTo(0.1);
    reconstruct(
        "iirc_data_2006.mat",
        "v_rotate",
        "v_reference",
        " --method linearized --bad-electrodes 9,10,11");
    assertThat(peaks()).allSatisfy(peak -> assertThat(peak.norm()).isLessThan(0.975));

    reconstruct("iirc_data_2006.mat", "v_rotate", "v_reference", " --interpolation none");
    assertThat(sortedDistancesFrom(rod)[50]).isGreaterThan(0.1);
  }

  @Test
  void montrealsCircleAndCrossingCanBeFollowed() {
    assertThat(
            reconstruct(
                    "montreal_data_1995.mat",
                    "zc_demo4",
                    "zc_h_demo4",
                    " --normalize --method monotonicity --interpolation geometric")
                .err())
        .contains("too inconsistent", "--method linearized");
    reconstruct("montreal_data_1995.mat", "zc_demo4", "zc_h_demo4", " --normalize");
    assertThat(new Cli(folder).text("out/summary.csv"))
        .contains(",linearized,yes,resistive\n")
        .doesNotContain("monotonicity");
    List<Point> crossing = peaks();
    assertThat(crossing.get(0).distanceTo(crossing.get(crossing.size() - 1))).isGreaterThan(1);
    assertThat(crossing.stream().mapToDouble(Point::norm).min().orElseThrow()).isLessThan(0.15);

    reconstruct("montreal_data_1995.mat", "zc_demo3", "zc_h_demo3", "");
    List<Point> circle = peaks();
    double turned =
        IntStream.range(1, circle.size())
            .mapToDouble(
                i ->
                    Math.atan2(
                        circle.get(i - 1).cross(circle.get(i)).z(),
                        circle.get(i - 1).dot(circle.get(i))))
            .sum();
    assertThat(Math.abs(turned)).isGreaterThan(0.85 * 2 * Math.PI);
    assertThat(circle).allSatisfy(peak -> assertThat(peak.norm()).isBetween(0.4, 0.75));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
  void kuopiosSecondTargetIsFoundAtEveryLevel(int level) throws IOException {
    MatFile file = Mat5.readFromFile(Reference.file("data/kuopio2023/data2.mat").toFile());
    int lost = 2 * (level - 1);
    for (int drive = 0; drive < 76; drive++) {
      int column = drive;
      boolean gone =
          IntStream.range(0, lost).anyMatch(l -> file.getMatrix("Inj").getDouble(l, column) != 0);
      IntStream.range(0, gone ? 31 : lost)
          .forEach(i -> file.getMatrix("Uel").setDouble(31 * column + i, Double.NaN));
    }
    Mat5.writeToFile(file, folder.resolve("data.mat").toFile());
    var cli = new Cli(folder);
    cli.run(
            "reconstruct @data.mat --reference % --pictures 0 --first-electrode 90 --out @out",
            Reference.file("data/kuopio2023/ref.mat"))
        .succeeded();
    Point peak = peaks().get(0);
    var truth =
        Mat5.readFromFile(Reference.file("data/kuopio2023/true2.mat").toFile()).getMatrix("truth");
    assertThat(truth.getDouble((int) (128 * (1 - peak.y())), (int) (128 * (1 + peak.x()))))
        .isEqualTo(1);
    assertThat(cli.summary("out").get(0, 3)).isNegative();
  }

  /** A breath changes all voltages alike by about as much as it does otherwise. */
  @ParameterizedTest
  @ValueSource(strings = {"devices/P04P-1016.get", "devices/ID_SC_10_60.eit"})
  void aRealChestKeepsItsOvalAndItsBreaths(String name) {
    Cli.Result result =
        new Cli(folder)
            .run(
                "reconstruct % --reference-frames lowest --pictures 0 --out @out",
                Reference.file("data/" + name));

    assertThat(result.succeeded().out()).contains("taken for a chest").doesNotContain("a common");
  }

  /**
   * The first has a layer on the wall; the second lacks eight electrodes, and its change is faint.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "data = 'kit4/datamat_6_1.mat', reference = 'kit4/datamat_1_0.mat', adjacent = true",
        "data = 'kuopio2023/data2.mat', reference = 'kuopio2023/ref.mat', bad_electrodes = [1, 2, 3, 4, 5, 6, 7, 8]"
      })
  void theDefaultsExpectedErrorHoldsOnRealTanks(String recording) throws IOException {
    Path data = Reference.file("data/kit4").getParent();
    Files.writeString(
        folder.resolve("s.toml"),
        """
        format = 1
        recording = {%s, trust_driven = true}
        electrodes.count = %s
        method.interpolation = "combined"
        """
            .formatted(recording, recording.contains("kit4") ? 16 : 32));
    var cli = new Cli(folder);

    cli.run("run @s.toml --data % --out @out", data).succeeded();

    Map<String, String> row = cli.row("out/results.csv", 1);
    assertThat(
            Double.parseDouble(row.get("hidden_error_percent"))
                / Double.parseDouble(row.get("expected_error_percent")))
        .isBetween(0.5, 2.0);
  }

  @Test
  void kit4NeedsNoFlagAndItsMeasuredMatrixComesBack() throws IOException {
    var cli = new Cli(folder);
    Path target = Reference.file("data/kit4/datamat_1_1.mat");
    Path water = Reference.file("data/kit4/datamat_1_0.mat");
    assertThat(cli.run("reconstruct % --reference % --out @out", target, water).succeeded().err())
        .doesNotContain("warning");
    assertThat(peaks().get(0).norm()).isBetween(0.4, 0.6);

    cli.run("interpolate % --reference % --gain 1 --method geometric --out @V.csv", target, water)
        .succeeded();
    MatFile now = Mat5.readFromFile(target.toFile());
    MatFile before = Mat5.readFromFile(water.toFile());
    double current = now.getMatrix("CurrentPattern").getDouble(0, 0);
    Matrix measured =
        Matrix.of(
            16,
            16,
            (j, k) ->
                (now.getMatrix("Uel").getDouble(j, k) - before.getMatrix("Uel").getDouble(j, k))
                    / current);
    cli.run(
            "interpolate % --reference % --gain 1 --driven ignore --method geometric --out @W.csv",
            target, water)
        .succeeded();
    assertThat(cli.matrix("V.csv").relativeDistanceTo(measured))
        .isLessThan(cli.matrix("W.csv").relativeDistanceTo(measured) / 2);
  }
}
