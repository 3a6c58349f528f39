package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left when a program is stopped. */
class StoppingTest {
  private static final int FILES = 400;

  /** The subshell ends at once, so that the sleeper is nobody's child. */
  private static final String ORPHAN = "(sleep 600 & echo $! >pid.new; mv pid.new pid); sleep 600";

  @TempDir Path folder;

  /** The program that the tests stop. */
  public static void main(String[] arguments) throws IOException {
    Path target = Path.of(arguments[1]);
    if (arguments[0].equals("command")) {
      orphanIn(target, Duration.ofMinutes(10));
    } else {
      publish(target, "new");
    }
  }

  private static Program.Result orphanIn(Path place, Duration limit) throws IOException {
    return new Program(List.of("sh", "-c", ORPHAN), Optional.of(place), Map.of())
        .run(limit, () -> {});
  }

  private static void publish(Path target, String text) throws IOException {
    try (var staged = Output.folder(target, ".record", List.of(), false)) {
      for (int i = 0; i < FILES; i++) {
        Files.writeString(staged.draft(i + ".txt"), text);
      }
      Output.publish(staged);
    }
  }

  /** Starts {@link #main}, and returns as soon as a file is there or the program has ended. */
  private Process startUntil(String job, String file) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                job,
                folder.toString())
            .start();
    while (process.isAlive() && !Files.exists(folder.resolve(file))) {
      Thread.onSpinWait();
    }
    return process;
  }

  private Set<String> contents() {
    return IntStream.range(0, FILES)
        .mapToObj(i -> Texts.head(folder.resolve(i + ".txt"), 9))
        .collect(Collectors.toSet());
  }

  @Test
  void aRunThatIsAskedToStopFinishesPublishing() throws Exception {
    publish(folder, "old");
    Process process = startUntil("publish", "INCOMPLETE.txt");
    process.destroy();
    process.waitFor();
    assertThat(contents()).containsExactly("new");
    assertThat(folder.resolve("INCOMPLETE.txt")).doesNotExist();
  }

  @Test
  void oneThatIsKilledLeavesAMarkUntilTheNextRun() throws Exception {
    publish(folder, "old");
    startUntil("publish", "INCOMPLETE.txt").destroyForcibly().waitFor();
    assertThat(contents().equals(Set.of("new")) || Files.exists(folder.resolve("INCOMPLETE.txt")))
        .isTrue();
    publish(folder, "next");
    assertThat(contents()).containsExactly("next");
    assertThat(folder.resolve("INCOMPLETE.txt")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @EnabledOnOs(OS.LINUX)
  void aCommandsOrphansEndWithIt(boolean byTimeLimit) throws Exception {
    if (byTimeLimit) {
      assertThat(orphanIn(folder, Duration.ofSeconds(2)).status()).isEmpty();
    } else {
      Process process = startUntil("command", "pid");
      process.destroy();
      process.waitFor();
    }
    // A process that has ended has no command line, even before it is reaped.
    Path line = Path.of("/proc", Files.readString(folder.resolve("pid")).strip(), "cmdline");
    for (int i = 0; i < 600 && Texts.head(line, 9).contains("sleep"); i++) {
      Thread.sleep(50);
    }
    assertThat(Texts.head(line, 9)).doesNotContain("sleep");
  }
}
