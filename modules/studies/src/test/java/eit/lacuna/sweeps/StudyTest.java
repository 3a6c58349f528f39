package eit.lacuna.sweeps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.interpolation.LinearInterpolation;
import eit.lacuna.measurement.IncompleteMatrix;
import eit.lacuna.measurement.KnownEntries;
import eit.lacuna.measurement.Noise;
import eit.lacuna.mesh.Point;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Inclusion;
import eit.lacuna.simulation.Shape;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Progress;
import eit.lacuna.support.Resources;
import eit.lacuna.testkit.DiskSeries;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
  private static final String SMALL =
      """
      format = 1
      title = "A | <b>title</b>"
      [domain]
      size = 0.04
      pixel_size = 0.06
      [electrodes]
      count = 12
      [[inclusion]]
      shape = "disk"
      radius = 0.5
      conductivity = [2, 3]
      [method]
      interpolation = "linear"
      """;

  @TempDir Path folder;
  private List<String> notes;

  private List<String> run(String text) throws IOException {
    var bench = new Bench(folder);
    notes = bench.notes;
    bench.write("s.toml", text);
    bench.run(false);
    return bench.text("out/results.csv").lines().toList();
  }

  /** With no weight the difference reaches the wall, which the bound denies. */
  @Test
  void aFrequencyDifferenceNeedsItsWeight() throws IOException {
    run(
        SMALL
                .replace("[2, 3]", "2\nadmittivity = \"2.5+1i\"")
                .replace("radius = 0.5", "radius = 0.3")
                .replace("linear", "geometric")
            + "[frequency]\nbackground = \"1.1+0.2i\"\nweight = [\"exact\", \"none\"]\n");
    var bench = new Bench(folder);
    assertThat(Double.parseDouble(bench.column("error_percent", "exact").get(0))).isLessThan(20);
    assertThat(Double.parseDouble(bench.column("error_percent", "none").get(0))).isGreaterThan(70);
  }

  @Test
  void aTableWithNoLegendStartsOnALineOfItsOwn() throws IOException {
    new Bench(folder).write("s.toml", SMALL.replace("[2, 3]", "2"));
    StudyFile study = StudyFile.read(folder.resolve("s.toml"));
    Results results = new Sweep(study, Bench.LABORATORY, Progress.NONE, Notices.NONE).results();

    assertThat(results.summary("error_percent")).startsWith("Error in %.\n\n| ");
  }

  @Test
  void aCentredDiskGivesTheErrorOfTheSeries() throws IOException {
    Matrix exact = Matrix.of(DiskSeries.difference(12, 0.5, 3));
    double expected =
        100
            * new LinearInterpolation()
                .complete(IncompleteMatrix.of(exact))
                .values()
                .relativeDistanceTo(exact);
    List<String> lines =
        run("\ufeff" + SMALL.replace("\n", "\r\n").replace("count = ", "count\u00a0=\u00a0"));
    assertThat(lines.get(0)).isEqualTo("case,inclusion.1.conductivity,error_percent");
    assertThat(Double.parseDouble(lines.get(2).replace("2,3,", "")))
        .isCloseTo(expected, withinPercentage(2));
    assertThat(folder.resolve("out/results.md")).content().startsWith("# A \\| &lt;b&gt;title");
  }

  @Test
  void finishedCasesAreKeptAndChangedOrDamagedOnesAreNot() throws IOException {
    List<String> first = run(SMALL);
    try (var cases = Files.list(folder.resolve("out/cases"))) {
      Files.writeString(
          cases.filter(file -> file.toString().endsWith(".txt")).findFirst().orElseThrow(),
          "error_percent 0x1.0");
    }
    assertThat(run(SMALL)).isEqualTo(first);
    assertThat(notes).first().isEqualTo("2 case(s), 1 finished before");
    run(SMALL.replace("[2, 3]", "[2, 3, 4]"));
    assertThat(notes).first().isEqualTo("3 case(s), 2 finished before");
    assertThat(run(SMALL.replace("radius = 0.5", "radius = 0.45"))).doesNotContain(first.get(1));
    assertThat(notes).first().isEqualTo("2 case(s), 0 finished before");
  }

  @Test
  void aChangedMeshFileIsAChangedParameter() throws IOException {
    String study =
        """
        format = 1
        domain.file = "own.geo"
        inclusion = [{ shape = "region", name = "inclusion-1" }]
        method.reconstruction = "monotonicity"
        """;
    String disk =
        "inclusions = 1; y_1 = 0; a_1 = 0.2; b_1 = 0.2; angle_1 = 0; half_1 = 0;\n"
            + Resources.text(Disk.class, "disk.geo");
    for (double x : new double[] {0.4, -0.4}) {
      Files.writeString(folder.resolve("own.geo"), "x_1 = " + x + ";" + disk);
      List<String> lines = run(study);
      assertThat(lines.get(0)).startsWith("case,error_percent,overlap,peak_x,peak_y,amplitude,");
      assertThat(Double.parseDouble(lines.get(1).split(",", -1)[3])).isCloseTo(x, within(0.2));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          radius = 0.5 | raduis = 0.5                    | line 10 | Did you mean 'radius'?
          [method]     | [methods]                       | line 12 | Did you mean 'method'?
          count = 12   | count = 12~level = 1            | line 8  | belongs under [noise]
          count = 12   | count = "12"                    | line 7  | whole number
          count = 12   | count = []                      | line 7  | whole number
          count = 12   | count = {from = 1, to = 999999} | s.toml  | limit
          count = 12   | count = 2                       | case 1  | 4 to 512
          format = 1   | format = 2                      | line 1  | Upgrade
          format = 1   | format = "1"                    | line 1  | the text "1"
          format = 1   | ~                               | line 1  | format = 1
          "linear"     | "lineer"                        | line 13 | Did you mean 'linear'?
          "disk"       | disk                            | line 9  | not valid TOML
          size = 0.04  | height = 3                      | line 4  | no effect
          format = 1   | format = 1~plot_against = "x"   | line 2  | no swept number
          format = 1   | format = 1~commands.a.run = "b" | line 2  | no shell
          format = 1   | format = 1~commands.a.run = []  | line 2  | nothing to run
          format = 1   | format = 1~commands.a.rum = []  | line 2  | Did you mean 'run'?
          format = 1   | format = 1~commands.a.run=["b"] | line 2  | no effect
          format = 1   | format = 1~noise = 3            | line 2  | Write [noise]
          radius = 0.5 | x = 0                           | line 9  | radius is missing
          radius = 0.5 | radius = 1.5                    | case 1  | meets the wall
          """)
  void aMistakeGetsItsPlaceAndARemedy(String from, String to, String place, String remedy) {
    assertThatThrownBy(() -> run(SMALL.replace(from, to.replace('~', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("s.toml", place, remedy);
  }

  @Test
  void everyShippedStudyIsValid() throws IOException {
    try (var files = Files.list(Reference.projectRoot().resolve("reports/beyond"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".toml")).toList())
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(
                          new Sweep(
                                  StudyFile.read(file),
                                  Bench.LABORATORY,
                                  Progress.NONE,
                                  Notices.NONE)
                              .trials)
                      .isNotEmpty());
    }
  }

  /** Users have stored files like this one, so it must never need an edit. */
  @Test
  void formatOneKeepsItsMeaning() {
    List<PlannedTrial> trials =
        new Sweep(
                StudyFile.read(Path.of("src/test/resources/format-1.toml")),
                Bench.LABORATORY,
                Progress.NONE,
                Notices.NONE)
            .trials;
    assertThat(trials).hasSize(2 * 2 * 3);
    PlannedTrial last = trials.get(trials.size() - 1);
    var tank = (Cylinder) last.scene().tank();
    assertThat(
            List.of(
                tank.perRing(),
                tank.height(),
                tank.rings(),
                tank.width(),
                tank.resolution().size(),
                tank.resolution().pixelSize()))
        .containsExactly(8, 1.0, List.of(0.3, 0.7), 0.1, 0.2, 0.25);
    assertThat(last.scene().phantom().inclusions())
        .containsExactly(
            new Inclusion(new Shape.Rod(new Point(0.3, 0, 0.5), 0.2, 0.6), 2),
            new Inclusion(new Shape.Ball(new Point(0, -0.5, 0.4), 0.1), 0.5));
    assertThat(last.scene().admittivities()).containsExactly(new Complex(2, 1), new Complex(0.5));
    assertThat(last.scene().contact().contactImpedance()).isEqualTo(0.01);
    assertThat(last.known())
        .isEqualTo(KnownEntries.allButDriven(16).withoutElectrodes(List.of(4, 11)));
    assertThat(last.noise()).isEqualTo(new Noise(0.3, 9));
    assertThat(last.bound.orElseThrow().description()).isEqualTo("margin 0.2");
    assertThat(last.tapered).isTrue();
  }

  @Test
  void aMethodsParameterCanBeSweptAndIsChecked() throws IOException {
    String study =
        SMALL.replace("[2, 3]", "2") + "reconstruction = ['monotonicity', 'linearized']\n";
    List<String> overlaps =
        run(study + "regularization = [0.01, 100]").stream()
            .map(line -> line.split(",", -1)[4])
            .toList();
    assertThat(overlaps).hasSize(5).startsWith("overlap");
    assertThat(overlaps.get(1)).isEqualTo(overlaps.get(2));
    assertThat(overlaps.get(3)).isNotEqualTo(overlaps.get(4));
    assertThatThrownBy(() -> run(study + "regularization = -1"))
        .hasMessageContainingAll("line 15", "1e-10");
    assertThatThrownBy(() -> run(study + "contrast = 1")).hasMessageContaining("no effect");
  }

  @Test
  void deltaHasItsFloorUnlessItIsFixed() throws IOException {
    String study = Files.readString(Reference.sample("study_delta_floor.toml"));
    Function<String, Double> overlap = line -> Double.valueOf(line.split(",", -1)[4]);
    assertThat(run(study).stream().skip(1).mapToDouble(overlap::apply).toArray())
        .containsExactly(new double[] {0.74, 0.56, 0.74, 0.56}, within(0.06));
    assertThat(overlap.apply(run(study + "delta = 0").get(1))).isLessThan(0.5);
  }

  @Test
  void withNoInterpolationTheGapsCount() throws IOException {
    String study = Files.readString(Reference.sample("study_none_ignores_gaps.toml"));
    assertThatThrownBy(() -> run(study))
        .hasMessageContainingAll("s.toml, line", "needs the whole matrix");
    List<String> lines = run(study.replace("monotonicity", "linearized"));
    assertThat(
            lines.stream()
                .filter(line -> line.contains(",none,"))
                .map(line -> line.split(",", -1)[4].isEmpty()))
        .containsExactly(false, true, true, true);
  }

  @Test
  void theWarningsOfEachCaseAreListedInTheWordsOfStudies() throws IOException {
    run(
        SMALL.replace("linear", "geometric")
            + "reconstruction = 'monotonicity'\n[noise]\nlevel = [0, 0.9]");
    assertThat(Files.readAllLines(folder.resolve("out/notes.csv")))
        .startsWith("case,code,level,subject,figures,text")
        .anyMatch(line -> line.startsWith("2,inconsistent,warning,"))
        .anyMatch(line -> line.matches("2,inconsistent-for-test,.*try reconstruction = .*"))
        .noneMatch(line -> line.startsWith("1,inconsistent") || line.contains("‹"));
  }

  @Test
  void protocolsAndTheDisksOrientationHaveKeys() throws IOException {
    String study =
        """
        format = 1
        domain = { size = 0.04, pixel_size = 0.06 }
        electrodes = { count = 16, coverage = 0.5, first = 70, clockwise = true }
        inclusion = [{ shape = "half-ellipse", x = 0.4, y = 0.1, a = 0.2, b = 0.25, angle = 30 }]
        method.reconstruction = "linearized"
        """;
    List<double[]> rows =
        run(study + "protocol = { skip = 2, driven = [false, true] }").stream()
            .skip(1)
            .map(
                line ->
                    Arrays.stream(line.split(","))
                        .skip(2)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    assertThat(rows.get(0)[0]).isBetween(1.0, 30.0);
    assertThat(rows.get(1)[0]).isLessThan(1e-6);
    assertThat(new Point(rows.get(0)[2], rows.get(0)[3], 0).distanceTo(new Point(0.35, 0.19, 0)))
        .isLessThan(0.1);
    assertThatThrownBy(() -> run(study + "protocol = { skip = 2, preset = 'opposite' }"))
        .hasMessageContaining("exclude each other");
    assertThatThrownBy(() -> run(study + "protocol.preset = 'oposite'"))
        .hasMessageContaining("Did you mean 'opposite'?");
  }
}
