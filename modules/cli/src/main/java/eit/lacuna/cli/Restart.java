package eit.lacuna.cli;

import eit.lacuna.imaging.Analysis;
import eit.lacuna.imaging.Pipeline;
import eit.lacuna.methods.Offer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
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

  /**
   * Opens a recording, unless the job is long. The methods may show that before any file is read.
   *
   * @param repairs whether the frames are to be repaired first
   */
  static Analysis unlessShort(
      Pipeline asked, boolean repairs, Terminal terminal, Supplier<Analysis> open) {
    if (!Boolean.getBoolean("lacuna.short")) {
      return open.get();
    }
    // A fit of shapes is a short job if the recording turns out to have one frame.
    boolean fitsShapes = asked.imager().offers(Offer.INCLUSIONS);
    boolean quick =
        (fitsShapes || asked.imager().offers(Offer.SPEED))
            && asked.completion().stream().allMatch(method -> method.offers(Offer.SPEED));
    return Optional.of(open)
        .filter(unused -> quick && !repairs)
        .map(Supplier::get)
        .filter(analysis -> analysis.recording().electrodes() <= MOST_ELECTRODES)
        .filter(analysis -> !fitsShapes || analysis.recording().frames() == 1)
        .orElseThrow(() -> new Restart(terminal.lines()));
  }

  /** The exit status of the second process, which stops if this one is stopped. */
  int run(String[] arguments) throws IOException, InterruptedException {
    String launcher =
        Path.of(System.getProperty("lacuna.home"), "../../bin/lacuna").normalize().toString();
    var builder =
        new ProcessBuilder(Stream.concat(Stream.of("sh", launcher), Stream.of(arguments)).toList());
    builder.environment().put(VARIABLE, String.valueOf(said));
    Process second = builder.inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(second)));
    return second.waitFor();
  }

  /** It may still have files to put in place, so the caller must not go on before it has ended. */
  private static void stop(Process second) {
    second.destroy();
    second.onExit().join();
  }
}
