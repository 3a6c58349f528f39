package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.support.Notices;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing that Lacuna writes names a patient, and no file of another's runs a program. */
class PrivacyTest {
  private static final String PATIENT = "Quixote";

  @TempDir Path folder;
  private Cli cli;
  private Path ward;

  @BeforeEach
  void prepare() throws IOException {
    cli = new Cli(folder);
    ward = Files.createDirectories(folder.resolve("Don " + PATIENT));
    Files.writeString(
        ward.resolve("tank.geo"),
        "electrodes = 8; size = 0.1; electrode_size = 0.1;\n"
            + Files.readString(Reference.projectRoot().resolve("meshes/disk.geo")));
  }

  private void assertNamesNobody(String path) throws IOException {
    try (Stream<Path> tree = Files.walk(folder.resolve(path))) {
      assertThat(tree.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).replace("\0", ""))
                      .as("%s", file)
                      .doesNotContain(PATIENT, String.valueOf(folder.getFileName())));
    }
  }

  private void simulate() {
    Path mesh = ward.resolve("tank.geo");
    cli.run("simulate --mesh % --out %", mesh, ward.resolve("ref.csv")).succeeded();
    for (String visit : List.of("one", "two")) {
      cli.run(
              "simulate --mesh % --inclusion 0,0,0.3=2 --out %",
              mesh, ward.resolve(visit + PATIENT + "/obj.csv"))
          .succeeded();
    }
  }

  @Test
  void imagesAndProofsNameFilesButNoFolder() throws IOException {
    simulate();
    Path series = ward.resolve("one" + PATIENT);
    Path data = series.resolve("obj.csv");
    Path reference = ward.resolve("ref.csv");
    Path mesh = ward.resolve("tank.geo");
    String rest = " --reference % --mesh % --out @out/";
    cli.run("reconstruct %" + rest + "file", data, reference, mesh).succeeded();
    cli.run("reconstruct %" + rest + "series", series, reference, mesh).succeeded();
    cli.run("reconstruct % %" + rest + "two", data, data, reference, mesh).succeeded();
    cli.run(
            "interpolate % --reference % --mesh % --out %",
            data, reference, mesh, ward.resolve("V.csv"))
        .succeeded();
    cli.run(
            "certify % --radius 0.5 --contrast 2,3 --noise 0.01 --feature 0.3 --interpolation %"
                + rest
                + "proof",
            data,
            ward.resolve("V.csv"),
            reference,
            mesh)
        .succeeded();
    assertNamesNobody("out");
    assertThat(cli.text("out/file/index.html")).contains("obj.csv", "ref.csv", "tank.geo");
  }

  @Test
  void norDoAStudysResultsOrItsExportWhichStillFindsItsFiles() throws IOException {
    simulate();
    Path study =
        Files.writeString(
            ward.resolve("s.toml"),
            """
            format = 1
            domain.file = "%s"
            recording.data = ["oneQuixote/obj.csv", 'twoQuixote/obj.csv']
            recording.reference = "../Don Quixote/ref.csv"
            """
                .formatted(ward.resolve("tank.geo")));
    cli.run("run % --out @out/results", study).succeeded();
    cli.run("export % --out @out/cases", study).succeeded();
    cli.run("sensitivity --electrodes 8 --out @answers/1.csv").succeeded();
    Files.writeString(folder.resolve("answers/2.npy"), "damaged");
    cli.run("score @out/cases @answers --name mine --out @out/scored").succeeded();
    assertNamesNobody("out");
    assertThat(cli.text("out/scored/results.csv")).contains("obj.csv (1)", "obj.csv (2)");
  }

  @Test
  void aRepairedDraegerFileKeepsAllButItsPersonalFields() throws IOException {
    String header =
        """

        *******************************
        ---Draeger EIT-Software V1.20---

        Date:      22.09.2020
        Time:      14:43:18.327
        Filename:  Quixote_001.eit
        Format:    51

        *******************************
        ---------Patient Data----------

        Name                : Quixote
        Age / Date of Birth : 29.09.1547
        Patient ID          : 4711
        Notes               : tall,
        Quixote: thin

        *******************************
        ----------System Data----------

        Framerate [Hz]:    20
        2:ElBelt M_______ 20200922 12:34:15 ________

        *******************************
        """
            .replace("\n", "\r\n");
    Path file =
        ChestFiles.draeger(ward.resolve("a.eit"), header, ChestFiles.sound(ChestFiles.ROTATED));
    byte[] copy = assertBlanked(file, 12, 12 + header.length());
    assertThat(new String(copy, 12, header.length(), StandardCharsets.ISO_8859_1))
        .doesNotContain("2020", "14:43", "1547", "4711", "tall", "thin")
        .contains(
            "Patient ID          :",
            "Format:    51\r\n",
            "Framerate [Hz]:    20\r\n",
            "System Data");
  }

  @ParameterizedTest
  @CsvSource({"belt_v3.eit, 24, UTF-16BE", "belt_v4.eit, 428, UTF-16LE"})
  void soDoesASwisstomFile(String name, int text, Charset charset) throws IOException {
    var bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of("src/test/cases/files", name)));
    byte[] patient = PATIENT.getBytes(charset);
    bytes.put(text, patient).put(text + 2000 - patient.length, patient);
    assertBlanked(Files.write(ward.resolve(name), bytes.array()), text, text + 2000);
  }

  /** The copy differs from a sound file only in a range, and reads as that file does. */
  private byte[] assertBlanked(Path file, int from, int to) throws IOException {
    cli.run("repair % --out @kept.eit --keep-personal-data", file).succeeded();
    assertThat(folder.resolve("kept.eit")).hasSameBinaryContentAs(file);

    cli.run("repair % --out @out/copy.eit", file).succeeded();
    assertNamesNobody("out");
    byte[] copy = Files.readAllBytes(folder.resolve("out/copy.eit"));
    assertThat(ByteBuffer.wrap(Files.readAllBytes(file)).put(from, copy, from, to - from).array())
        .isEqualTo(copy);
    NumericArray after =
        new DataSource(folder.resolve("out/copy.eit"), "").read(Optional.empty(), Notices.NONE);
    assertThat(after)
        .hasToString(new DataSource(file, "").read(Optional.empty(), Notices.NONE).toString());
    return copy;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inspect @x.geo",
        "simulate --mesh @x.geo --out @U.csv",
        "run @s.toml --out @out",
        "export @s.toml --out @out"
      })
  void aMeshScriptRunsAProgramOnlyWithLeave(String line) throws IOException {
    Files.writeString(
        folder.resolve("x.geo"),
        "\nSystemCall \"touch "
            + folder.resolve("ran")
            + "\";\n"
            + Files.readString(ward.resolve("tank.geo")));
    Files.writeString(
        folder.resolve("s.toml"),
        "format = 1\ndomain.file = \"x.geo\"\nphantom.preset = \"random\"\n");
    cli.run(line).refused("x.geo, line 2", "--allow-commands");
    assertThat(folder.resolve("ran")).doesNotExist();
    cli.run(line + " --allow-commands").succeeded();
    assertThat(folder.resolve("ran")).exists();
  }
}
