package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Scripts, studies and result folders from the releases keep working. */
class ReleaseTest {
  private static final Path RELEASE = Path.of("src/test/resources/release");
  private static final Path SECOND = RELEASE.resolve("0.2.0");

  private static final Path THIRD = RELEASE.resolve("0.3.0");

  private static final Path FOURTH = RELEASE.resolve("0.4.0/stored");

  @TempDir Path folder;

  private Cli with(String... parts) throws IOException {
    for (String part : parts) {
      for (Path path : files(RELEASE.resolve(part))) {
        Path copy = folder.resolve(path.toString());
        Files.createDirectories(copy.getParent());
        Files.copy(RELEASE.resolve(part).resolve(path), copy);
      }
    }
    return new Cli(folder);
  }

  private static List<Path> files(Path top) throws IOException {
    try (Stream<Path> tree = Files.walk(top)) {
      return tree.filter(Files::isRegularFile).map(top::relativize).toList();
    }
  }

  @Test
  void theDocumentedCommandsGiveTheirResults() throws IOException {
    Cli cli = with("inputs", "studies");
    for (String line : Files.readAllLines(RELEASE.resolve("commands.txt"))) {
      String[] words = line.split(" ", -1);
      if (words[0].equals("cat")) {
        Files.writeString(folder.resolve(words[3]), cli.text(words[1]) + cli.text(words[2]));
      } else if (!line.startsWith("#")) {
        cli.run(line).succeeded();
      }
    }
    double tolerance = onNewMeshes();
    for (Path path : files(RELEASE.resolve("expected"))) {
      Path expected = RELEASE.resolve("expected").resolve(path);
      Path actual = folder.resolve(path.toString());
      if (path.toString().startsWith("V.")) {
        assertThat(matrix(actual).relativeDistanceTo(matrix(expected)))
            .as("%s", path)
            .isLessThan(tolerance);
      } else if (path.startsWith("indefinite") || path.startsWith("linearized")) {
        // Singular test sets move the fifth digit of one. The other is normalised by exact
        // voltages, and that release took a mesh's, which is 0.2 % off.
        assertSameColumns(actual, expected, Math.max(tolerance, 2e-3));
      } else {
        assertSameColumns(actual, expected, tolerance);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flags.txt", "0.2.0/flags.txt", "0.3.0/flags.txt", "0.4.0/flags.txt"})
  void everyFlagIsStillThere(String list) throws IOException {
    Map<String, CommandLine> commands = new CommandLine(Lacuna.class).getSubcommands();
    for (String line : Files.readAllLines(RELEASE.resolve(list))) {
      List<String> words = List.of(line.split(" ", -1));
      assertThat(commands.get(words.get(0)).getCommandSpec().optionsMap().keySet())
          .containsAll(words.subList(1, words.size()));
    }
  }

  @Test
  void itsStudiesOpenWithAllTheirCases() throws IOException {
    Cli cli = with("studies");
    Map<String, Integer> cases =
        Map.of(
            "bound-radius",
            48,
            "dead-electrodes",
            720,
            "electrodes",
            20,
            "frequency-difference",
            24,
            "indefinite",
            6,
            "near-wall",
            24,
            "two-sided-2d-random",
            12000,
            "two-sided-2d",
            120,
            "two-sided-3d-random",
            960,
            "two-sided-3d",
            96);
    assertThat(files(RELEASE.resolve("studies"))).hasSize(cases.size() + 1);
    cases.forEach(
        (name, count) ->
            cli.run("run @" + name + ".toml --merge --out @none")
                .refused(count + " of " + count + " cases"));
  }

  @Test
  void itsImageFoldersHaveNoRecordAndSoNeedForce() throws IOException {
    Cli cli = with("stored");
    Path mine = Files.writeString(folder.resolve("series/frames/frame-0012.png"), "mine");
    String line = "reconstruct @one.csv --mesh @disk.msh --interpolation geometric --out @series";
    cli.run(line).refused("--force");
    cli.run(line + " --force").succeeded();
    assertSameColumns(
        folder.resolve("series/values.csv"), RELEASE.resolve("stored/single/values.csv"), 1e-6);
    assertThat(mine).hasContent("mine");
  }

  @Test
  void itsResultFoldersAreReused() throws IOException {
    Cli cli = with("stored");
    assertThat(cli.run("run @study.toml --merge --out @results").succeeded().out())
        .contains("left as they are");
    assertThat(folder.resolve("results/results.csv"))
        .hasSameBinaryContentAs(RELEASE.resolve("stored/results/results.csv"));
    cli.run("run @study.toml --out @results --force").succeeded();
    assertSameColumns(
        folder.resolve("results/results.csv"), RELEASE.resolve("stored/results/results.csv"), 1e-6);
    assertThat(files(folder.resolve("results")))
        .containsAll(files(RELEASE.resolve("stored/results")));
  }

  @ParameterizedTest
  @CsvSource({
    "bayesian-2d, 3600",
    "bayesian-3d, 60",
    "bayesian-contrast, 300",
    "bayesian-table-1, 10",
    "bayesian-table-2, 8",
    "bayesian-wall, 24",
    "protocols, 720"
  })
  void theSecondReleasesStudiesOpenWithAllTheirCases(String name, int count) throws IOException {
    with("0.2.0/studies")
        .run("run @" + name + ".toml --merge --out @none")
        .refused(count + " of " + count + " cases");
  }

  @Test
  void theSecondReleasesResultFolderIsReused() throws IOException {
    Cli cli = with("0.2.0/stored");
    Path stored = SECOND.resolve("stored/results");
    Path results = folder.resolve("results");
    assertThat(cli.run("run @study.toml --merge --out @results").succeeded().out())
        .contains("left as they are");
    assertThat(results.resolve("results.csv"))
        .hasSameBinaryContentAs(stored.resolve("results.csv"));
    cli.run("run @study.toml --out @results").succeeded();
    assertSameColumns(results.resolve("results.csv"), stored.resolve("results.csv"), onNewMeshes());
    assertThat(files(results)).containsAll(files(stored));
  }

  @Test
  void theSecondReleasesImageFolderIsReused() throws IOException {
    Cli cli = with("0.2.0/stored");
    cli.run("reconstruct @two.csv --mesh @disk.msh --method linearized --raster 16 --out @images")
        .succeeded();
    for (String table : List.of("images/values.csv", "images/pixels.csv")) {
      assertSameColumns(folder.resolve(table), SECOND.resolve("stored").resolve(table), 1e-6);
    }
  }

  @Test
  void aFileEditedInTheSecondReleasesImageFolderStays() throws IOException {
    Cli cli = with("0.2.0/stored");
    Path images = folder.resolve("images");
    Path edited = Files.writeString(images.resolve("series.pvd"), "mine");
    cli.run("reconstruct @one.csv --mesh @disk.msh --out @images").succeeded();
    assertThat(edited).hasContent("mine");
    assertThat(images.toFile().list()).doesNotContain("animation.gif", "raster.npy");
  }

  @Test
  void thePapersCylinderOfAStoredStudyStaysTheSameTank() throws IOException {
    with("0.2.0/stored").run("run @cylinder.toml --out @out").succeeded();
    assertSameColumns(
        folder.resolve("out/results.csv"), SECOND.resolve("expected/cylinder.csv"), onNewMeshes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"npz", "mat"})
  void theThirdReleasesExportsAreScoredIntoItsFolder(String export) throws IOException {
    Cli cli = with("0.3.0/stored");
    Path stored = THIRD.resolve("stored/scored");
    Path scored = folder.resolve("scored");
    String score = "score @" + export + " @answers --name mine --out @scored";
    assertThat(cli.run(score + " --merge").succeeded().out()).contains("left as they are");
    cli.run(score).succeeded();
    assertSameColumns(scored.resolve("results.csv"), stored.resolve("results.csv"), 1e-6);
    assertThat(files(scored)).containsAll(files(stored));
    cli.run("export @study.toml --out @" + export + " --format " + export).succeeded();
  }

  @Test
  void theThirdReleasesExportOfARecordingIsScored() throws IOException {
    assumeTrue(onNewMeshes() < 0.1, "its gain was fitted on a mesh of Gmsh 4.8.4");
    with("0.3.0/stored")
        .run("score @recorded @recorded-answers --name mine --out @out")
        .succeeded();
    assertSameColumns(
        folder.resolve("out/results.csv"), THIRD.resolve("expected/recorded.csv"), 1e-6);
  }

  @Test
  void theThirdReleasesImagesAndRepairsComeOutTheSame() throws IOException {
    Cli cli = with("0.3.0/stored");
    cli.run("reconstruct @one.csv --mesh @disk.msh --out @images").succeeded();
    cli.run("repair @spoilt.npy --out @repaired.npy --force").succeeded();
    for (String table :
        List.of("images/values.csv", "images/summary.csv", "repaired.npy.faults.csv")) {
      assertSameColumns(folder.resolve(table), THIRD.resolve("stored").resolve(table), 1e-6);
    }
  }

  @Test
  void theFourthReleasesCertificatesPassTheCheckAndCanBeMadeAgain() throws IOException {
    Cli cli = with("0.4.0/stored");
    assertThat(cli.run("certify --check @proof").succeeded().out()).contains("the check passes");
    cli.run(
            "certify @V.csv --mesh @disk.msh --driven use --radius 0.7 --contrast 2,3 --noise 0.002 --feature 0.3 --out @proof")
        .succeeded();
    assertSameColumns(folder.resolve("proof/region.csv"), FOURTH.resolve("proof/region.csv"), 1e-6);
  }

  @Test
  void theFourthReleasesRepairsAndResultsAreReplacedWithNoForce() throws IOException {
    Cli cli = with("0.4.0/stored");
    cli.run("repair % --out @repaired.npy", Reference.sample("repair/early_gain.npy")).succeeded();
    assertThat(cli.run("run @study.toml --merge --out @results").succeeded().out())
        .contains("left as they are");
    // The changelog's step for the noise that this release gave to all phantoms.
    Files.writeString(
        folder.resolve("study.toml"), "noise.shared = true\n", StandardOpenOption.APPEND);
    assertThat(cli.run("run @study.toml --out @results").succeeded().err()).contains("one pattern");
    for (String table : List.of("repaired.npy.suspects.csv", "results/results.csv")) {
      assertSameColumns(folder.resolve(table), FOURTH.resolve(table), 1e-6);
    }
  }

  /** Another Gmsh makes other pixels, which moves a peak by a pixel or two. */
  private static double onNewMeshes() {
    return Mesher.fromEnvironment().gmshVersion().equals("4.8.4") ? 1e-6 : 0.3;
  }

  private static Matrix matrix(Path file) {
    NumericArray array = new DataSource(file, "").read(Optional.empty(), note -> {});
    return Matrix.of(1, array.size(), (row, i) -> array.real(i));
  }

  /** Columns may be added at the end. Numbers are compared on the scale of their column. */
  private static void assertSameColumns(Path actual, Path expected, double tolerance)
      throws IOException {
    List<String[]> now =
        Files.readAllLines(actual).stream().map(line -> line.split(",", -1)).toList();
    List<String[]> then =
        Files.readAllLines(expected).stream().map(line -> line.split(",", -1)).toList();
    assertThat(now).as("%s", expected).hasSameSizeAs(then);
    for (int column = 0; column < then.get(0).length; column++) {
      int at = column;
      double scale =
          then.stream()
              .filter(row -> isNumber(row[at]))
              .mapToDouble(row -> Math.abs(Double.parseDouble(row[at])))
              .max()
              .orElse(0);
      for (int row = 0; row < then.size(); row++) {
        // The Bayesian prior's correlation is a sparse approximation of the releases'.
        double moved = then.get(0)[at].equals("expected_error_percent") ? 0.05 : 0.02;
        double allowed =
            List.of(then.get(row)).contains("bayesian") ? Math.max(tolerance, moved) : tolerance;
        String place = expected + ", line " + (row + 1) + ", " + then.get(0)[at];
        if (isNumber(then.get(row)[at])) {
          assertThat(Double.parseDouble(now.get(row)[at]))
              .as(place)
              .isCloseTo(
                  Double.parseDouble(then.get(row)[at]),
                  within(allowed * (scale + (tolerance > 0.1 ? 0.1 : 0)) + 1e-12));
        } else {
          assertThat(now.get(row)[at]).as(place).isEqualTo(then.get(row)[at]);
        }
      }
    }
  }

  private static boolean isNumber(String cell) {
    return cell.matches("-?\\d[\\d.eE+-]*");
  }
}
