package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.formats.DataFile;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Methods from outside: export, score, commands, and recordings in studies. */
class BenchTest {
  static final String STUDY =
      """
      format = 1
      domain = { size = 0.05, pixel_size = 0.08 }
      electrodes.count = 12
      phantom = { preset = "random", seed = { from = 1, to = 5 } }
      noise.of_difference = 0.01
      """;

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void begin() throws IOException {
    cli = new Cli(folder);
    write("s.toml", STUDY);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private NumericArray array(String name) {
    return DataSource.parse(folder.resolve(name).toString()).read(Optional.empty(), note -> {});
  }

  private static String csv(NumericArray array, double factor) {
    int width = array.shape().get(array.shape().size() - 1);
    return IntStream.range(0, array.size())
        .mapToObj(at -> factor * array.real(at) + (at % width == width - 1 ? "\n" : ","))
        .collect(Collectors.joining());
  }

  /** A column of results.csv, on the lines that have a word. */
  private List<String> column(String results, String name, String word) {
    List<List<String>> lines =
        cli.text(results + "/results.csv")
            .lines()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    return lines.stream()
        .skip(1)
        .filter(cells -> word.isEmpty() || cells.contains(word))
        .map(cells -> cells.get(lines.get(0).indexOf(name)))
        .toList();
  }

  private void exportAndScore(String format) throws IOException {
    cli.run("export @s.toml --out @cases --format " + format).succeeded();
    assertThat(cli.text("cases/cases.csv")).startsWith("case,phantom.seed\n1,1\n");
    NumericArray observed = array("cases/inputs/1." + format + ":observed");
    assertThat(IntStream.range(0, 144).filter(at -> Double.isNaN(observed.real(at)))).hasSize(36);
    assertThat(
            DataFile.open(folder.resolve("cases/inputs/1." + format), Optional.empty(), note -> {})
                .names())
        .contains("bound")
        .doesNotContain("matrix");
    write("answers/1.csv", csv(array("cases/truths/1." + format + ":matrix"), 1.02));
    write("answers/2.csv", csv(array("cases/truths/2." + format + ":matrix"), 0.97));
    write("answers/3.csv", "1,2\n3,4\n");
    write("answers/4.csv", csv(observed, 1));
    write("answers/77.csv", "1,2\n");
    assertThat(cli.run("score @cases @answers --name my_own --out @scored").succeeded().err())
        .contains(
            "misshapen, and count as the worst result: case 3",
            "not-finite, and count as the worst result: case 4",
            "missing, and count as the worst result: case 5",
            "77.csv");
    assertThat(column("scored", "error_percent", "my_own"))
        .containsExactly("2", "3", "inf", "inf", "inf");
    assertThat(column("scored", "case", "my_own")).containsExactly("1", "2", "3", "4", "5");
  }

  @Test
  void anExportForMatlabIsScoredAlike() throws IOException {
    exportAndScore("mat");
  }

  @Test
  void answersAreJudgedBesideTheStudysMethodsAndNoFailureIsDropped() throws IOException {
    exportAndScore("npz");
    assertThat(cli.text("scored/error_percent.csv")).contains("my_own,inf,3,inf,5,3");
    assertThat(cli.text("scored/comparison.csv")).contains("error_percent,my_own,geometric,5,0.4,");
    assertThat(cli.text("scored/results.tex"))
        .contains("\\toprule", "geometric & \\textbf{", "my\\_own & $\\infty$")
        .doesNotContain("\\_percent");
    assertThat(folder.resolve("scored/error_percent.pdf"))
        .content(StandardCharsets.ISO_8859_1)
        .startsWith("%PDF-1.4");
    cli.run("run @s.toml --out @run").succeeded();
    assertThat(column("scored", "error_percent", "geometric"))
        .isEqualTo(column("run", "error_percent", ""));

    write("answers/3.csv", csv(array("cases/truths/3.npz:matrix"), 1.5));
    assertThat(cli.run("score @cases @answers --name my_own --out @scored").succeeded().out())
        .contains("10 case(s), 9 finished");
    assertThat(column("scored", "error_percent", "my_own")).element(2).isEqualTo("50");
    cli.run("score @cases @answers --name geometric --out @other").refused("taken");
    write("cases/study.toml", STUDY.replace("0.01", "0.02"));
    cli.run("score @cases @answers --name my_own --out @other").refused("Export the study again");
  }

  @Test
  void theKindsOfNoiseAreThoseOfSimulate() throws IOException {
    String base = "simulate --electrodes 12 --random-phantom 1 ";
    cli.run(base + "--out @u.csv").succeeded();
    cli.run(base + "--difference --out @v.csv").succeeded();
    Matrix u = cli.matrix("u.csv");
    Matrix v = cli.matrix("v.csv");
    for (String flag :
        List.of(
            "--snr-db 40",
            "--noise 0.01",
            "--noise-of-difference 0.01",
            "--difference-snr-db 40")) {
      cli.run(base + flag + " --out @noisy.csv").succeeded();
      assertThat(cli.matrix("noisy.csv").minus(u).frobeniusNorm())
          .isCloseTo(
              0.01 * (flag.contains("difference") ? v : u).frobeniusNorm(), withinPercentage(1e-6));
    }
    for (String key :
        List.of("snr_db = 40", "of_voltages = 0.01", "level = 0.01", "difference_snr_db = 40")) {
      write(
          "s.toml",
          "format = 1\nelectrodes.count = 12\nphantom.preset = 'random'\nmethod.interpolation = 'none'\nnoise."
              + key);
      cli.run("run @s.toml --out @out").succeeded();
      assertThat(Double.parseDouble(column("out", "error_percent", "").get(0)))
          .isCloseTo(
              key.matches("(snr|of).*") ? u.frobeniusNorm() / v.frobeniusNorm() : 1,
              withinPercentage(15));
    }
    write("s.toml", STUDY + "noise.snr_db = 3\n");
    cli.run("run @s.toml --out @out").refused("exclude each other");
  }

  @Test
  void aRecordingsHiddenValuesAndItsPictureAreTheTruth() throws IOException {
    String simulate = "simulate --electrodes 16 --coverage 0.4 --out ";
    cli.run(simulate + "@empty.csv").succeeded();
    cli.run(simulate + "@a.csv --inclusion 0.5,0.25,0.25=0.2").succeeded();
    write(
        "a.txt",
        IntStream.range(0, 1600)
            .mapToObj(
                at ->
                    (Math.hypot(at % 40 - 29.5, Math.floorDiv(at, 40) - 14.5) < 5 ? 1 : 0)
                        + (at % 40 == 39 ? "\n" : " "))
            .collect(Collectors.joining()));
    String study =
        "format = 1\ndomain.pixel_size = 0.06\nelectrodes.count = 16\nrecording = { id = 'a', data = '{id}.csv', reference = 'empty.csv', truth = '{id}.txt' }\n";
    write(
        "s.toml",
        study
            + "method = { interpolation = ['linear', 'bayesian'], reconstruction = 'linearized' }\n");
    cli.run("run @s.toml --out @out").succeeded();
    Matrix v = cli.matrix("a.csv").minus(cli.matrix("empty.csv"));
    Matrix error = new LinearInterpolation().complete(IncompleteMatrix.of(v)).values().minus(v);
    Matrix driven = Matrix.of(16, 16, (j, k) -> KnownEntries.isDriven(16, j, k) ? v.get(j, k) : 0);
    Function<String, Double> linear = name -> Double.valueOf(column("out", name, "linear").get(0));
    assertThat(linear.apply("error_percent"))
        .isCloseTo(100 * error.frobeniusNorm() / v.frobeniusNorm(), withinPercentage(0.001));
    assertThat(linear.apply("hidden_error_percent"))
        .isCloseTo(100 * error.frobeniusNorm() / driven.frobeniusNorm(), withinPercentage(0.001));
    assertThat(linear.apply("overlap")).isGreaterThan(0.6);
    assertThat(linear.apply("amplitude")).isPositive();
    cli.run("export @s.toml --out @cases").succeeded();
    write("answers/1.csv", csv(array("cases/truths/1.npz:matrix"), 1.1));
    cli.run("score @cases @answers --name mine --out @scored").succeeded();
    assertThat(column("scored", "hidden_error_percent", "mine")).containsExactly("10");
    write("s.toml", study.replace("data = '{id}.csv'", "data = ['a.csv', 'b.csv']"));
    cli.run("run @s.toml --out @out").refused("do not belong together");
  }

  @Test
  void aTracedOutlineIsMeshedWithItsElectrodes() throws IOException {
    IntFunction<String> point =
        i ->
            (300 + 50 * Math.cos(i * Math.PI / 96)) + "," + (200 + 50 * Math.sin(i * Math.PI / 96));
    write(
        "round.csv",
        "x,y\n" + IntStream.rangeClosed(0, 191).mapToObj(point).collect(Collectors.joining("\n")));
    write(
        "placed.csv",
        IntStream.range(0, 192)
            .mapToObj(i -> point.apply(i) + "," + ((i + 3) % 16 <= 6 ? (i + 3) / 16 % 12 + 1 : 0))
            .collect(Collectors.joining("\n")));
    cli.run("simulate --electrodes 12 --coverage 0.375 --out @disk.csv").succeeded();
    for (String mesh : List.of("@round.csv --electrodes 12 --coverage 0.375", "@placed.csv")) {
      cli.run("simulate --out @u.csv --mesh " + mesh).succeeded();
      assertThat(cli.matrix("u.csv").relativeDistanceTo(cli.matrix("disk.csv"))).isLessThan(0.03);
    }
    cli.run("simulate --mesh @placed.csv --inclusion 320,215,10=2 --out @v.csv").succeeded();
    cli.run("reconstruct @v.csv --reference @u.csv --mesh @round.csv --coverage 0.375 --out @image")
        .succeeded();
    assertThat(Cli.peak(cli.summary("image"), 0).distanceTo(new Point(320, 215, 0))).isLessThan(4);
    write(
        "s.toml",
        "format = 1\ndomain = { file = 'placed.csv', size = 0.03, pixel_size = 0.06 }\nphantom.preset = 'random'\nmethod.interpolation = 'bayesian'\n");
    cli.run("run @s.toml --out @out").succeeded();
    assertThat(Double.parseDouble(column("out", "error_percent", "").get(0))).isBetween(0.01, 5.0);
    cli.run("simulate --mesh @round.csv --out @u.csv").refused("round.csv", "--electrodes");
    write("eight.csv", "0,0\n1,1\n1,0\n0,1\n");
    cli.run("simulate --mesh @eight.csv --electrodes 8 --out @u.csv").refused("crosses itself");
  }
}
