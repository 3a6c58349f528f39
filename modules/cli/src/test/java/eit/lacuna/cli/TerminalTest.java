package eit.lacuna.cli;

import static org.assertj.core.api.Assertions.assertThat;

import eit.lacuna.support.Progress;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

class TerminalTest {
  @Command
  static final class Host {
    @Mixin Terminal terminal;
  }

  @Test
  void progressGoesToStandardError() {
    var host = new Host();
    var out = new StringWriter();
    var err = new StringWriter();
    new CommandLine(host).setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
    host.terminal.quiet = Duration.ZERO;
    try (Progress.Task task = host.terminal.start("Meshing", 4)) {
      task.step();
    }
    assertThat(err.toString()).contains("Meshing: 1/4\n").doesNotContain("[", "%", "\r");
    assertThat(out.toString()).isEmpty();
  }
}
