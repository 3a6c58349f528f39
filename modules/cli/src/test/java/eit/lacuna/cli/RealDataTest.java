package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    reconstruct("iirc_data_2006.mat", "v_rotate", "v_reference", " --method linearized");
    List<Point> rod = peaks();
    Cli.Result result = reconstruct("iirc_data_2006.mat", "v_rotate", "v_reference", "");
    assertThat(result.out()).contains("real part", "100 frames in columns");
    assertThat(result.err()).doesNotContain("warning");
    assertThat(sortedDistancesFrom(rod)).hasSize(100);
    assertThat(sortedDistancesFrom(rod)[50]).isLessThanOrEqualTo(0.05);
    assertThat(sortedDistancesFrom(rod)[99]).isLessThanOrEqualTo(0.1);
    reconstruct("iirc_data_2006.mat", "v_rotate", "v_reference", " --interpolation none");
    assertThat(sortedDistancesFrom(rod)[50]).isGreaterThan(0.1);
  }

  @Test
  void montrealsCircleAndCrossingCanBeFollowed() {
    assertThat(
            reconstruct("montreal_data_1995.mat", "zc_demo4", "zc_h_demo4", " --normalize").err())
        .contains("too inconsistent", "--method linearized");
    reconstruct(
        "montreal_data_1995.mat", "zc_demo4", "zc_h_demo4", " --normalize --method linearized");
    List<Point> crossing = peaks();
    assertThat(crossing.get(0).distanceTo(crossing.get(crossing.size() - 1))).isGreaterThan(1);
    assertThat(crossing.stream().mapToDouble(Point::norm).min().orElseThrow()).isLessThan(0.15);

    reconstruct(
        "montreal_data_1995.mat", "zc_demo3", "zc_h_demo3", " --normalize --method linearized");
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
    assertThat(circle).allSatisfy(peak -> assertThat(peak.norm()).isBetween(0.45, 0.75));
  }

  @Test
  void theReportMatchesTheIndependentFiguresForRensselaer() {
    var cli = new Cli(folder);
    cli.run("reproduce --only real-data --data % --out @r", Reference.file("data")).succeeded();
    ToDoubleFunction<String> error =
        method ->
            Double.parseDouble(
                cli.text("r/reports/data/real-data.csv")
                    .replaceFirst("(?s).*per cent, " + method + "\",(\\S+).*", "$1"));
    assertThat(error.applyAsDouble("linear")).isCloseTo(53, within(2.0));
    assertThat(error.applyAsDouble("geometric")).isCloseTo(42, within(2.0));
  }
}
