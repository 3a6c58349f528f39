package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.experiments.Experiment;
import eit.lacuna.experiments.Report;
import eit.lacuna.experiments.Workbench;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.methods.Description;
import eit.lacuna.methods.ImagingMethod;
import eit.lacuna.methods.Prepared;
import eit.lacuna.methods.Problem;
import eit.lacuna.methods.Settings;
import eit.lacuna.reconstruction.Reconstruction;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginTest {
  public static final class Flat implements ImagingMethod {
    @Override
    public Description description() {
      return Description.of("flat", "Seven everywhere.");
    }

    @Override
    public Prepared<Reconstruction> prepare(Problem problem, Settings settings) {
      return (observed, context) ->
          Reconstruction.of(PixelImage.of(problem.mesh(), problem.pixels(), cell -> 7));
    }
  }

  public static final class Greeting implements Experiment {
    @Override
    public String id() {
      return "greeting";
    }

    @Override
    public Report run(Workbench bench) {
      return new Report("Hello <b>");
    }
  }

  @TempDir Path folder;

  @Test
  void oneClassAddsAMethodOrAnExperiment() {
    var cli = new Cli(folder);
    cli.run("sensitivity --electrodes 8 --out @V.csv").succeeded();
    cli.run("reconstruct @V.csv --method flat --out @image").succeeded();
    assertThat(cli.summary("image").get(0, 3)).isEqualTo(7);
    cli.run("reproduce --only greeting --out @.").succeeded();
    assertThat(cli.text("reports/greeting.md")).isEqualTo("# Hello &lt;b&gt;\n");
  }
}
