package eit.lacuna.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyRunTest {
  @Test
  void shardsOfTheReleasedFacadeMergeIntoOneTable(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("s.toml"),
            "format = 1\ndomain = { size = 0.06, pixel_size = 0.08 }\nelectrodes.count = [8, 12]\nphantom.preset = 'paper'\n");
    var bench =
        new Workbench(new Laboratory(Mesher.fromEnvironment()), Progress.NONE, Optional.empty());
    var run = new StudyRun(Study.read(file), bench, folder.resolve("out"), note -> {});
    run.compute(new Shard(1, 2));
    assertThatThrownBy(run::merge).hasMessageContaining("missing shards: 2/2");
    run.compute(new Shard(2, 2));
    run.merge();
    assertThat(Files.readAllLines(folder.resolve("out/results.csv")))
        .hasSize(3)
        .startsWith("case,electrodes.count,error_percent");
  }

  @Test
  void theReleasedClassesOfTheReportsOnTanksLeadToThem() {
    var bench =
        new Workbench(new Laboratory(Mesher.fromEnvironment()), Progress.NONE, Optional.empty());
    Experiment released = new eit.lacuna.experiments.devices.KuopioReport();
    assertThat(released.page()).isEqualTo("reports/beyond/kuopio.md");
    assertThatThrownBy(() -> released.run(bench)).hasMessageContaining("needs measurements");
  }
}
