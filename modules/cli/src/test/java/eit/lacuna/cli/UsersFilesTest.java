package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.support.Digest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsersFilesTest {
  private static final String STUDY =
      """
      format = 1
      domain = { size = 0.08, pixel_size = 0.1 }
      electrodes.count = 8
      phantom.preset = "paper"
      """;
  private static final String ONE = "reconstruct @V.csv --out @out";
  private static final String TWO = "reconstruct @two.csv --out @out";
  private static final String RUN = "run @s.toml --out @out";

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(folder);
    cli.run("sensitivity --electrodes 8 --radius 0.3 --out @V.csv").succeeded();
    Files.writeString(folder.resolve("two.csv"), cli.text("V.csv").repeat(2));
    Files.writeString(folder.resolve("s.toml"), STUDY);
  }

  private Path mine(String path) throws IOException {
    Path file = folder.resolve("out").resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, "mine");
  }

  @Test
  void filesThatLookLikeOutputsSurvive() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String path :
        "animation.gif series.pvd frames/frame-12.png frames/frame-0002.png frames_frame-1.png images.png overlap.png .staging1/notes"
            .split(" ", -1)) {
      files.add(mine(path));
    }
    for (String line : List.of(ONE, RUN, ONE + " --force", RUN + " --force")) {
      cli.run(line).succeeded();
    }
    assertThat(files).allSatisfy(file -> assertThat(file).hasContent("mine"));
    assertThat(folder.resolve("out/summary.csv")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    TWO + ", summary.csv",
    TWO + ", animation.gif",
    TWO + ", frames/frame-0002.vtu",
    TWO + ", notes.csv",
    "simulate --electrodes 8 --out @out/work.mat, work.mat",
    "sensitivity --electrodes 8 --out @out/S.csv, S.csv",
    "interpolate @V.csv --out @out/V.npy, V.npy",
    "interpolate @V.csv --method bayesian --out @out/V.csv --errors @out/E.csv, E.csv",
    "export @s.toml --out @out, cases.csv",
    RUN + ", results.md",
    RUN + ", error_percent.png",
    RUN + " --shard 1/2, cases/shards",
    "reproduce --only figure-2 --out @out, paper-figures/figure-2.png",
    "reproduce --only figure-2 --out @out, reports/figure-2.md"
  })
  void aFileInTheWayStopsTheRunUnlessForced(String line, String path) throws IOException {
    Path file = mine(path);
    Cli.Result refusal = cli.run(line);
    refusal.refused(path, "--force");
    assertThat(refusal.out()).doesNotContain("model:", "case(s)");
    try (Stream<Path> tree = Files.walk(folder.resolve("out"))) {
      assertThat(tree.filter(Files::isRegularFile)).containsExactly(file);
    }
    assertThat(file).hasContent("mine");

    cli.run(line + " --force").succeeded();
    assertThat(Files.readAllBytes(file)).isNotEqualTo("mine".getBytes(StandardCharsets.UTF_8));
    cli.run(line).succeeded();
  }

  @Test
  void anOutputThatWasEditedOrProtectedIsTheUsers() throws IOException {
    cli.run(TWO).succeeded();
    Path edited = mine("animation.gif");
    Path locked = folder.resolve("out/frames/frame-0002.png");
    Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r--r--r--"));
    cli.run(TWO + " --force").refused("frame-0002.png", "write-protected");

    cli.run(ONE).succeeded();
    assertThat(edited).hasContent("mine");
    assertThat(locked).exists();
    assertThat(folder.resolve("out/series.pvd")).doesNotExist();
    assertThat(folder.resolve("out/frames/frame-0002.vtu")).doesNotExist();
  }

  @Test
  void anEditedReportOrRepairedCopyIsTheUsersToo() throws IOException {
    Path spoilt = ChestFiles.goe(folder.resolve("a.get"), ChestFiles.spoilt(ChestFiles.ROTATED));
    for (Map.Entry<String, String> each :
        Map.of(
                "reports/data/figure-2.csv",
                "reproduce --only figure-2 --out @out",
                "b.get",
                "repair % --out @out/b.get")
            .entrySet()) {
      cli.run(each.getValue(), spoilt).succeeded();
      Path edited = mine(each.getKey());
      cli.run(each.getValue(), spoilt).refused(each.getKey(), "--force");
      assertThat(edited).hasContent("mine");
    }
  }

  @Test
  void aRecordCannotReachOutsideItsFolder() throws IOException {
    Path outside = folder.resolve("two.csv");
    String digest = Digest.ofFile(outside);
    Files.writeString(
        mine(".lacuna-images.sha256"), digest + "  ../two.csv\n" + digest + "  " + outside + "\n");
    cli.run(ONE).succeeded();
    assertThat(outside).exists();
  }

  @Test
  void aKilledRunsFilesAreClearedButNotThoseOfARunningOne() throws Exception {
    Files.writeString(folder.resolve("long.csv"), cli.text("V.csv").repeat(1000));
    Process slow = reconstruct("long.csv", 1000);
    try {
      while (stages().stream().noneMatch(stage -> Files.exists(stage.resolve("drafts/frames")))) {
        assertThat(slow.waitFor(50, TimeUnit.MILLISECONDS)).isFalse();
      }
      List<Path> running = stages();
      cli.run(ONE).succeeded();
      assertThat(stages()).isEqualTo(running);
    } finally {
      slow.destroyForcibly().waitFor();
    }
    assertThat(stages()).hasSize(1);
    // A program clears each folder only once, so this needs a new one.
    assertThat(reconstruct("V.csv", 0).waitFor()).isZero();
    assertThat(stages()).isEmpty();
  }

  private Process reconstruct(String data, int pictures) throws IOException {
    ProcessBuilder builder =
        cli.process(List.of(), "reconstruct", data, "--pictures=" + pictures, "--out=out");
    builder.environment().putAll(System.getenv()); // The shared mesh cache.
    return builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
  }

  private List<Path> stages() {
    String[] names =
        folder.resolve("out").toFile().list((parent, name) -> name.startsWith(".lacuna-work"));
    return names == null
        ? List.of()
        : Arrays.stream(names).map(folder.resolve("out")::resolve).toList();
  }

  @Test
  void temporaryFilesGoToTmpdir() throws Exception {
    ProcessBuilder inspect = cli.process(List.of(), "inspect", "V.csv");
    inspect.environment().put("TMPDIR", folder.resolve("scratch").toString());
    Process refused = inspect.start();
    assertThat(new String(refused.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("TMPDIR", "scratch");
    assertThat(refused.waitFor()).isEqualTo(2);

    Files.createDirectory(folder.resolve("scratch"));
    assertThat(inspect.start().waitFor()).isZero();
    assertThat(folder.resolve("scratch")).isEmptyDirectory();
  }
}
