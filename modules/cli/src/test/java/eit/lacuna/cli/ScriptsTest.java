package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.testkit.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
