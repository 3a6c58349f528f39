package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShardTest {
  private static final String STUDY =
      """
      format = 1
      domain = { size = 0.06, pixel_size = 0.08 }
      electrodes.count = [8, 9]
      phantom.preset = "paper"
      noise = { level = 0.01, seed = [1, 2, 3] }
      method.interpolation = ["linear", "geometric"]
      """;

  @TempDir Path folder;

  @Test
  void concurrentShardsShareTheCacheAndMergeToTheBytesOfOneRun() throws Exception {
    var cli = new Cli(folder);
    Files.writeString(folder.resolve("s.toml"), STUDY);
    List<Process> shards = new ArrayList<>();
    for (String shard : List.of("1/5", "2/5", "4/5")) {
      shards.add(cli.start(List.of(), "run", "s.toml", "--shard", shard, "--out", "parts"));
    }
    for (Process shard : shards) {
      assertThat(shard.waitFor()).isZero();
    }
    assertThat(folder.resolve("cache").toFile().list((parent, name) -> !name.endsWith(".version")))
        .hasSize(4);
    cli.run("run @s.toml --merge --out @parts").refused("missing shards: 3/5, 5/5");

    cli.run("run @s.toml --shard 3/5 --out @parts").succeeded();
    cli.run("run @s.toml --shard 5/5 --out @parts").succeeded();
    cli.run("run @s.toml --merge --out @parts").succeeded();
    cli.run("run @s.toml --out @whole").succeeded();
    for (String file :
        List.of("results.csv", "results.md", "results.tex", "provenance.md", "error_percent.png")) {
      assertThat(folder.resolve("parts").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
  }
}
