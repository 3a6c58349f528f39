package eit.lacuna.cli;

import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Laboratory;
import eit.lacuna.support.Logbook;
import eit.lacuna.support.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Results and decisions go to standard output; warnings and progress go to standard error. */
@Command
final class Terminal implements Progress {
  private static final int WIDTH = 78;

  /** Set by the launcher, because Java cannot tell where standard error goes. */
  private final boolean interactive = Boolean.getBoolean("lacuna.terminal");

  /** The library's notices, which are printed as they come. */
  final Logbook notes = new Logbook(Terminal::flag, this::say);

  private boolean outputIsTaken;

  /** Work shows its progress only after this time. */
  Duration quiet = Duration.ofMillis(interactive ? 700 : 9000);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** Control characters from users' files must not reach the terminal. */
  synchronized void say(String message) {

    CommandLine line = command.commandLine();
    (message.startsWith("warning:") || outputIsTaken ? line.getErr() : line.getOut())
        .println(message.replaceAll("[\\p{Cc}&&[^\\n]]", "?"));
  }

  /** How a setting that the library names is given to a command. */
  static String flag(String setting) {
    return "--" + setting;
  }

  /** Standard output, for a result alone; from now on decisions go to standard error. */
  PrintWriter takeOutput() {
    outputIsTaken = true;
    return command.commandLine().getOut();
  }

  Laboratory laboratory() {
    return new Laboratory(Mesher.fromEnvironment());
  }

  /** Work that is soon over shows nothing. A log gets a plain line now and then, and no bar. */
  @Override
  public Task start(String name, long steps) {
    PrintWriter err = command.commandLine().getErr();
    var shown = new AtomicReference<String>("");
    long quietUntil = System.nanoTime() + quiet.toNanos();
    Consumer<String> show =
        text -> {
          if (System.nanoTime() >= quietUntil && !text.equals(shown.getAndSet(text))) {
            err.print(interactive ? "\r" + text : text + "\n");
            err.flush();
          }
        };
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(name)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .hideEta()
            .continuousUpdate()
            .setUpdateIntervalMillis(interactive ? 250 : 10_000)
            .setConsumer(new DelegatingProgressBarConsumer(show, WIDTH));
    if (!interactive) {
      builder.setRenderer(
          (state, width) -> name + ": " + state.getCurrent() + "/" + state.getMax());
    }
    ProgressBar bar = builder.build();
    return new Task() {
      @Override
      public void step() {
        bar.step();
      }

      @Override
      public void close() {
        bar.close();
        if (interactive && !"".equals(shown.get())) {
          err.println();
        }
      }
    };
  }
}
