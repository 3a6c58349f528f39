package eit.lacuna.benchmarks;

import eit.lacuna.support.Memo;
import eit.lacuna.support.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs and measures command lines, as the shell reads them. In a line, {@code $OUT} is an empty
 * folder, and an at sign and a name stand for that one of the {@link Inputs}.
 */
final class Processes {
  static final Run NOT_RUN = new Run(Double.NaN, Double.NaN, "");

  private static final Pattern INPUT = Pattern.compile("@([\\w./-]+)");
  private static final Memo<String, Run> MEDIANS = new Memo<>();

  /**
   * How a process went.
   *
   * @param gigabytes its peak resident memory, NaN where the system does not tell
   */
  record Run(double seconds, double gigabytes, String output) {
    /** What it printed after a name and a colon. */
    Optional<String> said(String name) {
      return entry(output, name);
    }

    double figure(String name) {
      return said(name).map(Double::valueOf).orElse(Double.NaN);
    }
  }

  private Processes() {}

  /**
   * The run with the median time, of nine or of those that start within a minute. That leaves out a
   * first run that fills the cache of meshes. Rows that ask for the same line share it.
   */
  static Run median(String line) {
    if (!INPUT.matcher(line).results().allMatch(name -> Files.exists(Inputs.file(name.group(1))))) {
      return NOT_RUN;
    }
    return MEDIANS.get(
        line,
        () -> {
          List<Run> runs = new ArrayList<>();
          while (runs.size() < 9 && runs.stream().mapToDouble(Run::seconds).sum() < 60) {
            runs.add(run(line));
          }
          runs.sort(Comparator.comparingDouble(Run::seconds));
          return runs.get((runs.size() - 1) / 2);
        });
  }

  /** One run, which must succeed. */
  static Run run(String line) {
    String command =
        INPUT
            .matcher(line)
            .replaceAll(name -> Matcher.quoteReplacement("'" + Inputs.file(name.group(1)) + "'"));
    try (var scratch = ScratchFolder.create()) {
      Path log = scratch.path().resolve("log");
      var builder = new ProcessBuilder("sh", "-c", "exec env PATH=\"build/bin:$PATH\" " + command);
      builder.environment().put("OUT", scratch.path().toString());
      long start = System.nanoTime();
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      String kilobytes = "NaN";
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        kilobytes = procEntry(process.pid() + "/status", "VmHWM").orElse(kilobytes);
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      if (process.exitValue() != 0) {
        throw new IllegalStateException(command + " failed: " + Files.readString(log));
      }
      double gigabytes = Double.parseDouble(kilobytes.replace("kB", "")) / (1 << 20);
      return new Run(seconds, gigabytes, Files.readString(log));
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(command, e);
    }
  }

  /** The value on the first line of a file under /proc that starts with this name. */
  static Optional<String> procEntry(String file, String name) {
    try {
      return entry(Files.readString(Path.of("/proc", file)), name);
    } catch (IOException notLinuxOrEnded) {
      return Optional.empty();
    }
  }

  private static Optional<String> entry(String text, String name) {
    Matcher line = Pattern.compile("(?m)^" + name + "\\s*:(.*)").matcher(text);
    return line.find() ? Optional.of(line.group(1).strip()) : Optional.empty();
  }
}
