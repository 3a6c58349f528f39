package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.experiments.Workbench;
import eit.lacuna.experiments.paper.Indicator;
import eit.lacuna.experiments.paper.PaperExample;
import eit.lacuna.experiments.paper.Reconstructions;
import eit.lacuna.formats.MatrixWriter;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Simulation;
import eit.lacuna.support.Progress;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolsTest {
  private static final Point DISK = new Point(0.4, 0.3, 0);

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void copyTheCases() throws IOException {
    cli = new Cli(folder);
    for (Path cases :
        List.of(Path.of("src/test/cases"), Reference.sample("control_obj.csv").getParent())) {
      try (Stream<Path> files = Files.list(cases)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Files.copy(file, folder.resolve(file.getFileName().toString()));
        }
      }
    }
  }

  private Cli.Result reconstruct(String name, String flags) {
    return cli.run(
        "reconstruct @"
            + name.replace(".", "_obj.")
            + " --reference @"
            + name.replace(".", "_ref.")
            + " --pictures 0 --out @out"
            + flags);
  }

  private Point peak() {
    return Cli.peak(cli.summary("out"), 0);
  }

  private void rewrite(String from, String to, UnaryOperator<List<String>> change)
      throws IOException {
    for (String part : List.of("_obj.csv", "_ref.csv")) {
      Files.write(
          folder.resolve(to + part),
          change.apply(new ArrayList<>(cli.text(from + part).lines().toList())));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "control.csv, layout fixed",
    "skip2_208.csv, skip 2",
    "skip4_928.csv, skip 4",
    "skip2_potentials.csv, left out",
    "single_ended.csv, single-ended",
    "patterns_inside.mat, CurrentPattern"
  })
  void eachKindGivesTheDiskWithNoFlag(String name, String decision) {
    Cli.Result result = reconstruct(name, "").succeeded();
    assertThat(result.out()).contains(decision);
    assertThat(result.err()).doesNotContain("warning");
    assertThat(peak().distanceTo(DISK)).isLessThan(0.03);

    reconstruct(name, " --normalize --method linearized").succeeded();
    assertThat(peak().distanceTo(DISK)).isLessThan(0.1);
    assertThat(cli.summary("out").get(0, 3)).isNegative();
  }

  @Test
  void oppositePairsFromAHeaderGiveTheDiskOrItsMirrorImageAndSaySo() {
    assertThat(reconstruct("opposite_magphase.csv", "").succeeded().err()).contains("mirror image");
    assertThat(Math.min(peak().distanceTo(DISK), peak().distanceTo(DISK.times(-1))))
        .isLessThan(0.12);
    assertThat(cli.summary("out").get(0, 3)).isNegative();
  }

  @Test
  void statedPatternsAndSkipsAreRespected() {
    reconstruct("skip2_potentials.csv", " --drive-patterns @skip2_patterns.csv").succeeded();
    assertThat(peak().distanceTo(DISK)).isLessThan(0.03);
    reconstruct("skip2_208.csv", " --skip 2").succeeded();
    assertThat(peak().distanceTo(DISK)).isLessThan(0.03);
    reconstruct("skip2_208.csv", " --skip 0").refused("no protocol fits", "leave them out");
    assertThat(
            reconstruct("skip2_208.csv", " --skip 0 --layout fixed --normalize --method linearized")
                .err())
        .contains("not confirmed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --normalize", " --normalize --method linearized", " --gain 1"})
  void whenNoProtocolFitsItStopsAndSaysWhatWasTried(String flags) throws IOException {
    rewrite(
        "control",
        "shuffled",
        lines -> {
          Collections.shuffle(lines, new Random(1));
          return lines;
        });
    Cli.Result result = reconstruct("shuffled.csv", flags);
    result.refused("shuffled_ref.csv", "no protocol fits", "skip, opposite");
    assertThat(result.err()).doesNotContain("--normalize");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void unevenGainsAreCancelledUnasked() throws IOException {
    rewrite(
        "control",
        "uneven",
        lines -> {
          var random = new Random(1);
          return lines.stream()
              .map(
                  line ->
                      String.valueOf(
                          Double.parseDouble(line) * Math.exp(1.5 * random.nextGaussian())))
              .toList();
        });
    assertThat(
            cli.run("interpolate @uneven_obj.csv --method geometric --layout fixed --out @V.csv")
                .err())
        .contains("absolute voltages");
    assertThat(reconstruct("uneven.csv", "").succeeded().out())
        .contains("relative changes are used");
    assertThat(peak().distanceTo(DISK)).isLessThan(0.03);
  }

  @Test
  void theRemediesForAnUndecidedOrderWork() throws IOException {
    var random = new Random(1);
    Files.write(
        folder.resolve("noise.csv"), random.doubles(208, -1, 1).mapToObj(String::valueOf).toList());
    Cli.Result refusal = cli.run("interpolate @noise.csv --method geometric --out @V.csv");
    refusal.refused("cannot tell");
    List<String> offers =
        Pattern.compile("\\((--[^)]+)\\)")
            .matcher(refusal.err())
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(offers)
        .hasSize(2)
        .allSatisfy(
            flags ->
                assertThat(
                        cli.run("interpolate @noise.csv --method geometric --out @V.csv " + flags)
                            .succeeded()
                            .err())
                    .contains("reciprocity is off"));
  }

  @Test
  void absoluteVoltagesAreRefusedAndTheRemediesWork() {
    for (String name :
        List.of(
            "absolute_series.csv",
            "absolute_8_electrodes.csv",
            "control_obj.csv",
            "skip2_208_obj.csv",
            "single_ended_obj.csv",
            "patterns_inside_obj.mat")) {
      Cli.Result result = cli.run("reconstruct @" + name + " --pictures 0 --out @out");
      assertThat(result.err()).as(name).contains("absolute voltages", "--reference-frames");
      assertThat(result.status() == 2 || !name.startsWith("absolute")).isTrue();
    }
    for (String remedy :
        List.of(
            "--reference-frames 1-2",
            "--reference-frames mean",
            "--reference-frames lowest",
            "--difference")) {
      assertThat(
              cli.run("reconstruct @absolute_series.csv --pictures 0 --out @out " + remedy)
                  .succeeded()
                  .err())
          .doesNotContain("absolute voltages");
    }
    cli.run("reconstruct @absolute_series.csv --reference-frames 1-20 --out @out")
        .refused("frames 1 to 4");
    cli.run("reconstruct @absolute_8_electrodes.csv --reference-frames mean --out @out")
        .refused("one frame", "--reference");
  }

  @Test
  void theDiskCanBeTurnedMirroredAndCovered() {
    reconstruct("control.csv", " --first-electrode 90").succeeded();
    assertThat(peak().distanceTo(new Point(-0.3, 0.4, 0))).isLessThan(0.03);
    reconstruct("control.csv", " --first-electrode 90 --clockwise").succeeded();
    assertThat(peak().distanceTo(new Point(0.3, 0.4, 0))).isLessThan(0.03);

    String device = " --electrodes 16 --coverage 0.7 --first-electrode 30 --clockwise";
    cli.run("simulate --drive-skip 7 --measure-skip 1 --out @wide_ref.npy" + device).succeeded();
    cli.run(
            "simulate --drive-skip 7 --measure-skip 1 --inclusion 0.4,0.3,0.2=0.5 --out @wide_obj.npy"
                + device)
        .succeeded();
    assertThat(reconstruct("wide.npy", device + " --method linearized").succeeded().out())
        .contains("skip 7", "skip 1", "gain 0.99");
    assertThat(peak().distanceTo(DISK)).isLessThan(0.1);
  }

  @Test
  void simulatedPatternsThatDetermineTheMatrixGiveItBack() throws IOException {
    Files.write(
        folder.resolve("trig.csv"),
        IntStream.range(0, 12)
            .mapToObj(
                l ->
                    IntStream.range(0, 11)
                        .mapToObj(
                            n ->
                                String.valueOf(
                                    Math.cos(
                                        Math.PI * l * Math.floorDiv(n + 2, 2) / 6
                                            - n % 2 * Math.PI / 2)))
                        .collect(Collectors.joining(",")))
            .toList());
    for (String[] run : new String[][] {{"U", ""}, {"T", " --drive-patterns @trig.csv"}}) {
      cli.run("simulate --electrodes 12 --out @" + run[0] + "0.csv" + run[1]).succeeded();
      cli.run(
              "simulate --electrodes 12 --inclusion 0.4,0.3,0.2=2 --out @"
                  + run[0]
                  + "1.csv"
                  + run[1])
          .succeeded();
    }
    Matrix truth = cli.matrix("U1.csv").minus(cli.matrix("U0.csv"));
    cli.run(
            "interpolate @T1.csv --reference @T0.csv --gain 1 --drive-patterns @trig.csv --method geometric --out @V.csv")
        .succeeded();
    assertThat(cli.matrix("V.csv").relativeDistanceTo(truth)).isLessThan(1e-9);
    cli.run(
            "interpolate @T1.csv --reference @T0.csv --gain 1 --drive-patterns @trig.csv --driven ignore --out @V.csv")
        .succeeded();
    cli.run("interpolate @U1.csv --reference @U0.csv --gain 1 --out @W.csv").succeeded();
    assertThat(cli.matrix("V.csv").relativeDistanceTo(cli.matrix("W.csv"))).isLessThan(1e-9);
  }

  @Test
  void theCommandDrawsThePanelOfFigureThree() {
    var bench =
        new Workbench(new Laboratory(Mesher.fromEnvironment()), Progress.NONE, Optional.empty());
    PaperExample example = PaperExample.planar();
    var noise = new Noise(1e-3, Reconstructions.SEED);
    Simulation disk = bench.simulation(example.tank(32));
    PixelImage panel =
        Reconstructions.withZeros(disk, example.phantom(), noise, Indicator.of(example, disk, 0))
            .get(2)
            .beta();
    new MatrixWriter(folder.resolve("V.csv"))
        .write(
            folder.resolve("V.csv"),
            "V",
            1,
            frame ->
                List.of(
                    noise
                        .addTo(bench.simulation(example.tank(32)).difference(example.phantom()))
                        .values()));
    cli.run(
            "reconstruct @V.csv --interpolation geometric --beta plain --everywhere --delta 0.001 --pictures 0 --out @out")
        .succeeded();
    assertThat(
            Arrays.stream(cli.text("out/values.csv").lines().toList().get(1).split(","))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(
            panel.pixels().stream().mapToDouble(panel::at).toArray(),
            within(1e-6 * panel.largest()));
  }
}
