package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.support.Notices;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study, a command and the library give the same numbers for a simulated case. */
class OneWayTest {
  @TempDir static Path folder;
  private static Cli cli;

  @BeforeAll
  static void simulateAChest() throws IOException {
    cli = new Cli(folder);
    // The three ways must agree on any mesh, so a coarse one will do.
    Files.writeString(
        folder.resolve("chest.geo"),
        "size = 0.08;\n" + Files.readString(Reference.projectRoot().resolve("meshes/chest.geo")));
    String simulate = "simulate --mesh @chest.geo --background 0.5 --background lung=0.2 --out ";
    cli.run(simulate + "@before.csv").succeeded();
    cli.run(simulate + "@after.csv --inclusion 0.45,0.1,0.15=0.6").succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "geometric, monotonicity, '', ''",
    "none, monotonicity, '', beta=plain",
    "bayesian, monotonicity, 3, sharpness=0.5",
    "two-sided, constrained, '', contrast=0.7",
    "geometric, linearized, 3, regularization=0.1",
    "linear, indefinite, '', ''",
    "geometric, shapes, '', ''",
    "geometric, auto, '', ''",
    "geometric, auto, 3, ''"
  })
  void forAnyMethodParameterAndGap(String interpolation, String method, String dead, String setting)
      throws IOException {
    Files.writeString(
        folder.resolve("s.toml"),
        """
        format = 1
        domain = { file = "chest.geo", conductivity = 0.5 }
        background.lung = 0.2
        inclusion = [{ shape = "disk", x = 0.45, y = 0.1, radius = 0.15, conductivity = 0.6 }]
        gaps.electrodes = [%s]
        [method]
        interpolation = "%s"
        reconstruction = "%s"
        %s
        """
            .formatted(dead, interpolation, method, setting.replace("plain", "'plain'")));
    cli.run("run @s.toml --out @study").succeeded();
    Map<String, String> study = cli.row("study/results.csv", 1);

    boolean own = interpolation.equals("none");
    cli.run(
            "reconstruct @after.csv --reference @before.csv --mesh @chest.geo --background lung=0.2 --background 0.5 --pictures 0 --out @image"
                + (own ? "" : " --driven ignore")
                + (method.equals("auto")
                    ? ""
                    : " --method " + method + " --interpolation " + interpolation)
                + (dead.isEmpty() ? "" : " --bad-electrodes " + dead)
                + (setting.isEmpty() ? "" : " --set " + setting))
        .succeeded();
    Map<String, String> command = cli.row("image/summary.csv", 1);

    Setup body =
        Setup.of(folder.resolve("chest.geo"), Mesher::fromEnvironment, Notices.NONE)
            .background(Region.everywhere(), 0.5)
            .background(Region.named("lung"), 0.2);
    Pipeline pipeline = Pipeline.on(body);
    pipeline =
        method.equals("auto") ? pipeline : pipeline.method(method).interpolation(interpolation);
    pipeline =
        setting.isEmpty()
            ? pipeline
            : pipeline.set(setting.split("=", -1)[0], setting.split("=", -1)[1]);
    FrameImage image =
        Analysis.forImages(
                pipeline,
                Sources.of(
                    folder.resolve("after.csv").toString(),
                    folder.resolve("before.csv").toString()),
                device -> device.driven(own).badElectrodes(dead.isEmpty() ? List.of() : List.of(3)),
                Notices.NONE)
            .images(Part.REAL)
            .apply(0);

    assertThat(command.get("method")).isEqualTo(image.imager().name());
    assertThat(command.get("peak_value"))
        .isEqualTo(Table.number(image.pixels().at(image.pixels().peak()), 7));
    assertThat(study.get("peak_x"))
        .isEqualTo(command.get("peak_x"))
        .isEqualTo(Table.number(image.peak().x(), 7));
    Mesh mesh = image.pixels().mesh();
    CellSet truth =
        Region.where(point -> point.distanceTo(new Point(0.45, 0.1, 0)) < 0.15).cells(mesh);
    assertThat(study.get("overlap"))
        .isEqualTo(
            Table.number(
                mesh.overlap(image.pixels().above(MonotonicityIndicator.THRESHOLD), truth), 7));
  }

  @Test
  void anEidorsImageBringsItsConductivity() throws IOException {
    Path model = Reference.sample("image_background.mat");
    cli.run("simulate --mesh % --out @U.csv", model).succeeded();
    assertThat(cli.matrix("U.csv").get(0, 0)).isCloseTo(149.420, within(1e-3));
    assertThat(
            cli.run(
                    "reconstruct % --reference % --mesh % --out @eidors",
                    Reference.sample("image_background_obj.csv"),
                    Reference.sample("image_background_ref.csv"),
                    model)
                .succeeded()
                .out())
        .contains("gain 1,", "misfit 0.2 %", "σ₀ is 0.02");

    Files.copy(model, folder.resolve("image.mat"));
    String study =
        "format = 1\ndomain.file = 'image.mat'\ninclusion = [{ shape = 'disk', radius = 0.3, conductivity = 0.02 }]\n";
    Files.writeString(folder.resolve("e.toml"), study);
    assertThat(cli.run("run @e.toml --out @e").succeeded().err()).contains("domain.use_model");
    Files.writeString(folder.resolve("e.toml"), study + "domain.use_model = true");
    cli.run("run @e.toml --out @e").refused("changes nothing");
  }

  @ParameterizedTest
  @CsvSource({
    "--background lungs=1, Did you mean 'lung'?",
    "--background lung=0, positive conductivity",
    "--background 1+2i, real conductivity",
    "--method monotonicity --set regularization=1, the method that it is for: ",
    "--set betta=plain, Did you mean 'beta'?",
    "--set beta, NAME=VALUE",
    "--set pixels=-1, a whole number from 0",
    "--method linearized --regularization NaN, 1e-10"
  })
  void aWrongSettingIsRefused(String flags, String remedy) {
    cli.run("reconstruct @after.csv --reference @before.csv --mesh @chest.geo --out @none " + flags)
        .refused(remedy);
  }

  @Test
  void notesAreListedForScripts() throws IOException {
    String command =
        "reconstruct @after.csv --reference @before.csv --mesh @chest.geo --gain 2 --pictures 0 --out @noted";
    cli.run(command).succeeded();
    assertThat(cli.text("noted/notes.csv"))
        .startsWith("code,level,subject,figures,text\n")
        .contains("gain-given,remark,,\"{\"\"gain\"\": 2}\",\"gain 2, as given\"")
        .doesNotContain("‹");
  }
}
