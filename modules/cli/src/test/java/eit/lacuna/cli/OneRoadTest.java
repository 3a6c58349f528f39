package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import eit.lacuna.acquisition.Part;
import eit.lacuna.acquisition.ReferenceFrames;
import eit.lacuna.acquisition.Sources;
import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.Table;
import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.FrameImage;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.imaging.Setup;
import eit.lacuna.mesh.Box;
import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.mesh.PixelImage;
import eit.lacuna.mesh.Point;
import eit.lacuna.mesh.Region;
import eit.lacuna.methods.Offer;
import eit.lacuna.monotonicity.MonotonicityIndicator;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.ChangingBody;
import eit.lacuna.testkit.Reference;
import eit.lacuna.testmeshes.TestMeshes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study, a command and a program give the same numbers for a recording. */
class OneRoadTest {
  @TempDir static Path folder;

  private static Cli cli;

  @BeforeAll
  static void record() throws IOException {
    cli = new Cli(folder);
    Files.writeString(folder.resolve("truth.csv"), "0 0 1 1\n0 0 1 1\n0 0 0 0\n0 0 0 0\n");
    double[][] chest =
        new BreathingChest(ChangingBody.oval(TestMeshes.disk(16, 16, 8), 0.55), 12, 1)
            .record(ChestFiles.ROTATED, 0.0005, 1);
    Arrays.stream(chest).forEach(row -> Arrays.setAll(row, c -> Math.abs(row[c])));
    ChestFiles.goe(folder.resolve("chest.get"), chest);
    String tank = "simulate --electrodes 16 --coverage 0.5 --background 0.3 --noise 1e-4 ";
    cli.run(tank + "--seed 1 --out @tank_ref.csv").succeeded();
    cli.run(tank + "--seed 2 --inclusion 0.4,0.3,0.2=0.1 --out @tank_obj.csv").succeeded();
    for (String name :
        List.of(
            "containers/ellipse_obj.csv",
            "containers/ellipse_ref.csv",
            "instruments/restless_32.npy")) {
      Files.copy(Reference.sample(name), folder.resolve(Path.of(name).getFileName()));
    }
  }

  /** The last column is a note that shows the case to take the step for which it stands. */
  @ParameterizedTest
  @CsvSource({
    "chest.get, 1, 16, 6, geometric, auto, taken for a chest",
    "chest.get, 1, 16, 6, geometric, linearized, the regularisation is 1",
    "tank_obj.csv, tank_ref.csv, 16, 1, geometric, auto, electrodes that cover about 0.5",
    "tank_obj.csv, tank_ref.csv, 16, 1, bayesian, dbar, electrodes that cover about 0.5",
    "tank_obj.csv, tank_ref.csv, 16, 1, bayesian, monotonicity, electrodes that cover about 0.5",
    "ellipse_obj.csv, ellipse_ref.csv, 16, 1, geometric, shapes, shows a body",
    "restless_32.npy, 1-8, 32, 12, geometric, auto, on electrode 21"
  })
  void forAChestATankAnOvalAndANoisyDevice(
      String data,
      String reference,
      int m,
      int frame,
      String interpolation,
      String method,
      String note)
      throws IOException {
    boolean inFile = reference.contains(".");
    boolean auto = method.equals("auto");
    Files.writeString(
        folder.resolve("s.toml"),
        """
        format = 1
        electrodes.count = %d
        recording = { data = "%s", %s = "%s", frame = %d, truth = "truth.csv" }
        method = { interpolation = "%s", reconstruction = "%s" }
        """
            .formatted(
                m,
                data,
                inFile ? "reference" : "reference_frames",
                reference,
                frame,
                interpolation,
                method));
    cli.run("run @s.toml --out @study").succeeded();
    Map<String, String> study = cli.row("study/results.csv", 1);

    Cli.Result said =
        cli.run(
                "reconstruct @"
                    + data
                    + (inFile ? " --reference @" : " --reference-frames ")
                    + reference
                    + " --driven ignore --pictures 0 --out @image"
                    + (auto ? "" : " --method " + method + " --interpolation " + interpolation))
            .succeeded();
    assertThat(said.out() + said.err()).contains(note);
    Map<String, String> command = cli.row("image/summary.csv", frame);

    Pipeline disk = Pipeline.on(Setup.disk());
    var sources =
        new Sources(
            List.of(new DataSource(folder.resolve(data), "")),
            Optional.of(new DataSource(folder.resolve(reference), "")).filter(unused -> inFile),
            inFile ? Optional.empty() : Optional.of(new ReferenceFrames(reference)));
    FrameImage image =
        Analysis.forImages(
                auto ? disk : disk.method(method).interpolation(interpolation),
                sources,
                device -> device.driven(false),
                Notices.NONE)
            .images(Part.REAL)
            .apply(frame - 1);
    PixelImage pixels = image.pixels();

    assertThat(command.get("method")).isEqualTo(image.imager().name());
    assertThat(command.get("peak_value")).isEqualTo(Table.number(pixels.at(pixels.peak()), 7));
    assertThat(study.get("peak_x"))
        .isEqualTo(command.get("peak_x"))
        .isEqualTo(Table.number(image.peak().x(), 7));
    Point middle = Box.around(pixels.mesh()).centre();
    Region truth = Region.where(point -> point.x() > middle.x() && point.y() > middle.y());
    Mesh mesh = image.pixels().mesh();
    assertThat(study.get("overlap"))
        .isEqualTo(
            Table.number(
                mesh.overlap(
                    image.pixels().above(MonotonicityIndicator.THRESHOLD),
                    CellSet.of(
                        truth.cells(mesh).stream().filter(image.pixels().pixels()::contains))),
                7));
    if (!image.imager().offers(Offer.UNSIGNED_IMAGE)) {
      double integral =
          pixels.pixels().stream()
              .mapToDouble(cell -> pixels.at(cell) * pixels.mesh().volume(cell))
              .sum();
      double area = truth.cells(pixels.mesh()).stream().mapToDouble(pixels.mesh()::volume).sum();
      assertThat(Double.parseDouble(study.get("amplitude")))
          .isCloseTo(-integral / area, withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"as-needed, true", "none, false", "coverage, true"})
  void aStudySaysWhatIsTakenFromTheReference(String fit, boolean asTheCommand) throws IOException {
    Files.writeString(
        folder.resolve("s.toml"),
        "format = 1\nelectrodes.count = 16\nrecording = { data = 'tank_obj.csv', reference = 'tank_ref.csv', fit = '"
            + fit
            + "' }\n");
    cli.run("run @s.toml --out @fit").succeeded();
    cli.run(
            "interpolate @tank_obj.csv --reference @tank_ref.csv --gain 1 --method geometric --out @V.csv")
        .succeeded();
    Matrix measured = cli.matrix("tank_obj.csv").minus(cli.matrix("tank_ref.csv"));
    Matrix truth = measured.plus(measured.transpose()).times(0.5);
    double ratio =
        Double.parseDouble(cli.row("fit/results.csv", 1).get("error_percent"))
            / (100 * cli.matrix("V.csv").relativeDistanceTo(truth));
    assertThat(Math.abs(ratio - 1) < 1e-3).isEqualTo(asTheCommand);
  }
}
