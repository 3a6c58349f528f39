package eit.lacuna.cli;

import eit.lacuna.acquisition.Recording;
import eit.lacuna.methods.Configured;
import eit.lacuna.methods.Offer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The launcher starts a job with small files with little or no use of Java's optimising compiler,
 * which would cost more time than it saves. If the job turns out to be long, it is handed to a
 * second process that uses that compiler fully, before anything is written.
 */
final class Restart extends RuntimeException {
  /** Holds the number of lines that the first process has printed already. */
  static final String VARIABLE = "LACUNA_RESTARTED";

  /** The work of most methods grows as m⁴ or faster. */
  private static final int MOST_ELECTRODES = 32;

  private final int said;

  private Restart(int said) {
    this.said = said;
  }

  static void unlessQuick(Configured<?> method, Terminal terminal) {
    unless(method.offers(Offer.SPEED), terminal);
  }

  static void unlessSmall(Recording recording, Terminal terminal) {
    unless(recording.electrodes() <= MOST_ELECTRODES, terminal);
  }

  static void unless(boolean isShort, Terminal terminal) {
    if (!isShort && Boolean.getBoolean("lacuna.short")) {
      throw new Restart(terminal.lines());
    }
  }

  /** The exit status of the second process, which stops if this one is stopped. */
  int run(String[] arguments) throws IOException, InterruptedException {
    String launcher =
        Path.of(System.getProperty("lacuna.home"), "../../bin/lacuna").normalize().toString();
    var builder =
        new ProcessBuilder(Stream.concat(Stream.of("sh", launcher), Stream.of(arguments)).toList());
    builder.environment().put(VARIABLE, String.valueOf(said));
    Process second = builder.inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(second::destroy));
    return second.waitFor();
  }
}
