package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.simulation.Disk;
import eit.lacuna.support.Resources;
import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker in NumPy, which is written from the manual. {@code make script-test} runs this. */
class CertificatesInOtherLanguages {
  private static final String SCRIPT = "check_certificates.py";

  /** For some files, a pattern and its replacement. */
  private static final Map<String, List<String>> CHANGES =
      Map.of(
          "assumptions.csv", List.of("0\\.002", "0.0021"),
          "region.csv", List.of("(?m)^\\d.*\\n", ""),
          "size.csv", List.of("(?<=,)0\\.", "0.0"),
          "lower.csv", List.of("^-?", "1"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2.5  | ''                       | --contrast 2,3                                    | region.csv",
        "0.01 | --contact-impedance 0.01 | --contrast 0.5,0.005 --drift 0.002                | lower.csv",
        "1000 | ''                       | --contrast 100,10000 --slenderness 2 --drift 0.02 | size.csv"
      })
  void itAcceptsWhatIsProvenAndNoMore(
      String contrast, String contacts, String assumed, String result)
      throws IOException, InterruptedException {
    var cli = new Cli(folder);
    Files.copy(
        Reference.projectRoot().resolve("examples/scripts/" + SCRIPT), folder.resolve(SCRIPT));
    Files.writeString(
        folder.resolve("tank.geo"), "size = 0.08;\n" + Resources.text(Disk.class, "disk.geo"));
    String model = (" --mesh @tank.geo " + contacts).stripTrailing();
    cli.run(
            "simulate --inclusion 0.2,0.1,0.25="
                + contrast
                + model
                + " --difference --noise-of-difference 0.001 --out @V.csv")
        .succeeded();
    cli.run(
            "certify @V.csv --radius 0.6 --noise 0.002 --feature 0.2 --out @proof "
                + assumed
                + model)
        .succeeded();
    var shell = new Shell(folder);
    String check = "python3 " + SCRIPT + " proof";
    assertThat(shell.run(check).succeeded().out()).contains("certificates hold");

    for (String name : List.of("assumptions.csv", result)) {
      Path file = folder.resolve("proof/" + name);
      String before = Files.readString(file);
      List<String> change = Objects.requireNonNull(CHANGES.get(name));
      Files.writeString(file, before.replaceFirst(change.get(0), change.get(1)));
      assertThat(shell.run(check).err())
          .contains("rejected: " + (name.equals(result) ? name : "certificate"));
      Files.writeString(file, before);
    }
  }
}
