package eit.lacuna.cli;

import eit.lacuna.figures.Figure;
import eit.lacuna.mesh.Gmsh;
import eit.lacuna.support.Digest;
import java.util.List;

/**
 * Does on a spare core, while the options and the data are read, what {@code reconstruct} would
 * otherwise wait for later: asking Gmsh for its version, and loading Java's fonts and graphics.
 */
final class HeadStart implements AutoCloseable {
  private static final long MOST_WAIT_MILLIS = 2000;

  private final Thread thread;

  HeadStart(List<String> arguments) {
    thread = new Thread(() -> prepare(arguments), "lacuna-head-start");
    thread.setDaemon(true);
    if (arguments.indexOf("reconstruct") == 0 && !arguments.contains("--help")) {
      thread.start();
    }
  }

  private static void prepare(List<String> arguments) {
    try {
      Digest.of("");
      if (arguments.stream().noneMatch(argument -> argument.startsWith("--mesh"))) {
        Gmsh.fromEnvironment().version();
      }
      Figure.prepare();
    } catch (RuntimeException | Error failure) {
      // The command meets the same fault if it needs this, and reports it then.
    }
  }

  /** Lets Gmsh end, so that its temporary folder goes too. */
  @Override
  public void close() {
    try {
      thread.join(MOST_WAIT_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
