package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.imaging.Bound;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.simulation.Phantom;
import eit.lacuna.simulation.Shape;
import eit.lacuna.testkit.Reference;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows the manual as a reader would. A {@code sh} block is run, a {@code text} block after it is
 * what it must print, a {@code java} block is saved under its class's name, and a {@code toml}
 * block is added to {@code mine.toml}.
 */
class ManualTest {
  private static final Path ROOT = Reference.projectRoot();
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");

  @TempDir Path home;

  private static List<MatchResult> blocks(String page) throws IOException {
    return BLOCK.matcher(Files.readString(ROOT.resolve("docs").resolve(page))).results().toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tutorial.md", "studies.md", "certificates.md"})
  void theCommandsRunAndPrintWhatThePageShows(String page)
      throws IOException, InterruptedException {
    follow(page);
  }

  /** It needs NumPy, as the other tests in other languages do. */
  @Test
  @EnabledIfSystemProperty(named = "more.tests", matches = ".*InOtherLanguages.*")
  void thePageForScriptsLeadsToAManuscriptsTable() throws IOException, InterruptedException {
    follow("own-method.md");
  }

  private void follow(String page) throws IOException, InterruptedException {
    Shell shell = Shell.installedIn(home);
    for (String file :
        List.of(
            "examples/scripts/bench.toml",
            "examples/scripts/geometric.py",
            "meshes/cylinder.geo",
            "examples/first.toml",
            "examples/plugin/src/main/java/example/Blend.java",
            "examples/control_ref.csv",
            "examples/control_obj.csv")) {
      Files.createDirectories(home.resolve(file).getParent());
      Files.copy(ROOT.resolve(file), home.resolve(file));
    }
    Files.copy(ROOT.resolve("meshes/cylinder.geo"), home.resolve("cylinder.geo"));
    String printed = "";
    int compared = 0;
    for (MatchResult block : blocks(page)) {
      String text = block.group(2);
      switch (block.group(1)) {
        // The continuous integration runs those with make itself.
        case "sh" -> printed = text.startsWith("make ") ? "" : run(shell, text);
        case "java" ->
            Files.writeString(
                home.resolve(
                    text.replaceFirst("(?s).*?public (?:final )?class (\\w+).*", "$1.java")),
                text);
        case "toml" ->
            Files.writeString(home.resolve("mine.toml"), text, StandardOpenOption.APPEND);
        case "text" -> {
          assertShows(printed, text);
          compared++;
        }
        default -> {}
      }
    }
    assertThat(compared).isPositive();
  }

  /**
   * What some lines print. Commands that name all their files run in this process, which saves a
   * start of Java for each. The others go through the launcher.
   */
  private String run(Shell shell, String lines) throws IOException, InterruptedException {
    var printed = new StringBuilder();
    for (String line : lines.replaceAll(" *\\\\\\n *", " ").lines().toList()) {
      String rest = line;
      if (line.matches(
          "lacuna (simulate|inspect|interpolate|reconstruct|certify|export|score) .*")) {
        String[] pipe = line.split("\\|", 2);
        String out = new Cli(home).run(withFilesMarked(pipe[0])).succeeded().out();
        Files.writeString(home.resolve(".piped"), out.replace(home + File.separator, ""));
        rest = "cat .piped" + (pipe.length > 1 ? " |" + pipe[1] : "");
      }
      printed.append(shell.run(rest).succeeded().out());
    }
    return printed.toString();
  }

  /** The arguments of a command, as {@link Cli#run} takes them. */
  private String withFilesMarked(String command) {
    return Arrays.stream(command.strip().split(" +"))
        .skip(1)
        .map(word -> Files.exists(home.resolve(word.replaceFirst(":.*", ""))) ? "@" + word : word)
        .collect(Collectors.joining(" "))
        .replaceAll("(--out|--errors) @?", "$1 @");
  }

  /**
   * The words must be the same, and the numbers nearly so. Another Gmsh makes other meshes, which
   * moves the smallest errors, and a peak in 3D, by up to a quarter.
   */
  private static void assertShows(String printed, String shown) {
    assertThat(words(printed)).as(printed).isEqualTo(words(shown));
    double share = Mesher.fromEnvironment().gmshVersion().equals("4.8.4") ? 0.01 : 0.3;
    double[] actual = numbers(printed);
    double[] expected = numbers(shown);
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i])
          .as(printed)
          .isCloseTo(expected[i], within(share * Math.abs(expected[i])));
    }
  }

  private static String words(String text) {
    return NUMBER.matcher(text).replaceAll("#").replaceAll("\\s+", " ").strip();
  }

  private static double[] numbers(String text) {
    return NUMBER
        .matcher(text)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }

  @Test
  void thePrimersWorkedExampleHasLacunasNumbers() throws IOException {
    var tank = new Laboratory(Mesher.fromEnvironment()).simulation(Disk.with(8));
    var truth = tank.difference(Phantom.conductive(Shape.Ellipse.disk(0, 0, 0.3)));
    var pipeline = Pipeline.of(tank).bound(Bound.radius(0.5));
    List<String> lines = Files.readAllLines(ROOT.resolve("docs/primer.md"));

    for (String row : List.of("the true V", "linear", "geometric")) {
      var matrix =
          row.contains(" ")
              ? truth
              : pipeline.interpolation(row).complete(Protocol.adjacent(8).observe(truth));
      double[] shown =
          numbers(
              lines.stream()
                  .filter(line -> line.startsWith("| " + row))
                  .findFirst()
                  .orElseThrow()
                  .replace('−', '-'));
      assertThat(1000 * matrix.get(0, 0)).isCloseTo(shown[0], withinPercentage(2));
      assertThat(1000 * matrix.get(1, 0)).isCloseTo(shown[1], withinPercentage(2));
    }
  }

  @Test
  void theMapHasEveryNumberedItemOfThePaperAndItsTestsExist() throws IOException {
    Path page = ROOT.resolve("docs/checking.md");
    List<String> rows =
        Files.readString(page)
            .split("## A map of the paper|## The fitted", -1)[1]
            .lines()
            .filter(line -> line.startsWith("| "))
            .toList();

    assertThat(rows)
        .map(row -> row.split("\\|", -1)[1].strip())
        .containsAll(IntStream.rangeClosed(1, 25).mapToObj(number -> "(" + number + ")").toList())
        .containsAll(IntStream.rangeClosed(1, 5).mapToObj(number -> "Figure " + number).toList())
        .contains(
            "Definition 3.1",
            "Definition 3.2",
            "Remark 3.3",
            "Theorem 3.4",
            "Remark 3.5",
            "Remark 3.6",
            "Remark 3.7",
            "Lemma 3.8 (a)",
            "Table 1",
            "Table 2");
    List<MatchResult> links =
        Pattern.compile("\\[(?:\\w+\\.)?(\\w+)]\\(([^)]*\\.java)\\)")
            .matcher(String.join("\n", rows))
            .results()
            .toList();
    assertThat(links).hasSizeGreaterThan(rows.size());
    for (MatchResult link : links) {
      assertThat(page.resolveSibling(link.group(2)))
          .content(StandardCharsets.UTF_8)
          .containsPattern("(class |record |[\\w>\\]] )" + link.group(1) + "( [{a-z]|\\()");
    }
  }

  @Test
  void theManualStaysShort() throws IOException {
    List<String> prose = new ArrayList<>();
    try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        Files.readAllLines(page).stream().filter(line -> !line.startsWith("|")).forEach(prose::add);
      }
    }

    assertThat(String.join(" ", prose).split("\\s+", -1).length).isLessThanOrEqualTo(13_000);
    assertThat(Files.readString(ROOT.resolve("README.md")).split("\\s+", -1).length)
        .isLessThanOrEqualTo(800);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4711", "4711;cluster"})
  void theSlurmRecipeWaitsForTheJobsNumberAlone(String answer)
      throws IOException, InterruptedException {
    var shell = new Shell(home);
    shell.command("sbatch", "#!/bin/sh\nprintf '%s\\n' \"$@\" >>asked\necho '" + answer + "'\n");
    shell
        .run(
            blocks("studies.md").stream()
                .map(block -> block.group(2))
                .filter(text -> text.contains("sbatch"))
                .findFirst()
                .orElseThrow())
        .succeeded();
    assertThat(Files.readAllLines(home.resolve("asked"))).contains("--dependency=afterany:4711");
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<Path> pages =
        new ArrayList<>(
            List.of(
                ROOT.resolve("README.md"),
                ROOT.resolve("CONTRIBUTING.md"),
                ROOT.resolve("CHANGELOG.md")));
    for (String folder : List.of("docs", "reports", "modules")) {
      try (Stream<Path> tree = Files.walk(ROOT.resolve(folder))) {
        tree.filter(file -> ROOT.relativize(file).toString().matches("(?!.*/(src|target)/).*\\.md"))
            .forEach(pages::add);
      }
    }
    for (Path page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\p{L}\\d -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("in %s", page)
              .contains(link.group(2));
        }
      }
    }
  }
}
