package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher and the set-up, against stand-ins for the JDK. */
class ScriptsTest {
  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({
    "echo Unable to locate a Java Runtime >&2; exit 1, The JDK is missing",
    "echo javac 1.8.0_392 >&2, The JDK is too old",
    "echo javac 11.0.2, The JDK is too old"
  })
  void setUpNamesAnUnfitJdk(String javac, String message) throws IOException, InterruptedException {
    var shell = new Shell(home);
    shell.command("javac", "#!/bin/sh\n" + javac);
    Files.copy(Reference.projectRoot().resolve("scripts/set-up"), home.resolve("set-up"));
    Cli.Result result = shell.run("JAVA_HOME= sh set-up");
    result.refused(message, "JDK 17");
    assertThat(result.err()).doesNotContain("fonts");
  }

  @ParameterizedTest
  @CsvSource({
    "--version, none",
    "reconstruct small.mat:v --reference=small.mat:r --out ., none",
    "reconstruct small.mat --reference=large.mat:r, all",
    "reconstruct large.mat, all",
    "reconstruct medium.mat, busiest",
    "reconstruct ., all",
    "interpolate - --out V.csv, all",
    "reconstruct small.mat --method bayesian, none",
    "reconstruct small.mat --method shapes, busiest",
    "reconstruct --method=shapes small.mat, busiest",
    "reconstruct small.mat --mesh tank.geo, all",
    "reproduce, all"
  })
  void theShorterAJobTheLessIsLeftToTheOptimisingCompiler(String arguments, String optimised)
      throws IOException, InterruptedException {
    Shell shell = Shell.installedIn(home);
    shell.command("java", "#!/bin/sh\necho \"$@\"");
    Files.write(home.resolve("small.mat"), new byte[1000]);
    Files.write(home.resolve("medium.mat"), new byte[30_000]);
    Files.write(home.resolve("large.mat"), new byte[1 << 20]);
    String line = shell.run("JAVA_HOME= lacuna " + arguments).succeeded().out();
    assertThat(line).endsWith(arguments + "\n");
    assertThat(line.contains("TieredStopAtLevel")).isEqualTo(optimised.equals("none"));
    assertThat(line.contains("-C1Profile")).isEqualTo(optimised.equals("busiest"));
    assertThat(line.contains("lacuna.short")).isEqualTo(!optimised.equals("all"));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 2"})
  void shapesAreFittedToOneFrameInTheFirstProcessAndToASeriesInASecond(int frames, int starts)
      throws IOException, InterruptedException {
    Files.copy(Reference.sample("control_ref.csv"), home.resolve("ref.csv"));
    String frame =
        String.join(
            ",", Files.readString(Reference.sample("control_obj.csv")).strip().split("[\\s,]+"));
    Files.write(home.resolve("frames.csv"), Collections.nCopies(frames, frame));
    Cli.Result result =
        Shell.installedIn(home)
            .run(
                "LACUNA_JAVA_OPTS=-showversion lacuna reconstruct frames.csv --reference ref.csv --method shapes --out images")
            .succeeded();
    assertThat(result.err().lines().filter(line -> line.contains("Runtime Environment")))
        .hasSize(starts);
    assertThat(result.out())
        .containsOnlyOnce("polarity")
        .containsOnlyOnce("wrote " + frames + " frame");
  }

  @ParameterizedTest
  @CsvSource({"16, geometric, 1", "16, bayesian, 2", "40, geometric, 2"})
  void aJobThatTurnsOutLongIsStartedAgainAndSaysEverythingOnce(
      int electrodes, String method, int starts) throws IOException, InterruptedException {
    Shell shell = Shell.installedIn(home);
    shell.run("lacuna simulate --electrodes " + electrodes + " --out 'U 1.csv'").succeeded();
    Cli.Result result =
        shell
            .run(
                "LACUNA_JAVA_OPTS=-showversion lacuna interpolate 'U 1.csv' --reference 'U 1.csv' --out V.csv --method "
                    + method)
            .succeeded();
    assertThat(result.err().lines().filter(line -> line.contains("Runtime Environment")))
        .hasSize(starts);
    assertThat(result.out()).containsOnlyOnce("polarity").containsOnlyOnce("wrote V.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-Xmx24m", "-XX:+UseG1GC", "-XX:MaxRAM=64m", "-Xshare:off"})
  void theUsersOptionsAndADamagedArchiveAddNothingToTheOutput(String options)
      throws IOException, InterruptedException {
    Shell shell = Shell.installedIn(home);
    Cli.Result result =
        shell
            .run(
                """
        cd -P .local/share/lacuna
        echo nonsense >classes.jsa
        echo "$PWD $JAVA_HOME/bin/java" >classes.made-for
        export LACUNA_JAVA_OPTS='%s'
        lacuna --version
        lacuna run --version
        """
                    .formatted(options))
            .succeeded();
    assertThat(result.out()).matches("(Lacuna \\S+\\n){2}");
    assertThat(result.err()).isEmpty();
  }
}
