package eit.lacuna.benchmarks;

import eit.lacuna.support.ScratchFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs other programs and measures them. */
final class Processes {
  /**
   * How a process went.
   *
   * @param megabytes its peak resident memory, NaN where the system does not tell
   */
  record Run(int status, double seconds, double megabytes, String output) {
    Run succeeded() {
      if (status != 0) {
        throw new IllegalStateException("status " + status + ": " + output);
      }
      return this;
    }
  }

  private Processes() {}

  static Run lacuna(String heap, Object... arguments) {
    return run(
        Map.of("LACUNA_JAVA_OPTS", "-Xmx" + heap),
        Stream.concat(Stream.of("build/bin/lacuna"), Arrays.stream(arguments)).toList());
  }

  static Run run(Map<String, String> environment, List<?> command) {
    try (var scratch = ScratchFolder.create()) {
      Path log = scratch.path().resolve("log");
      var builder =
          new ProcessBuilder(command.stream().map(String::valueOf).toList())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      builder.environment().putAll(environment);
      long start = System.nanoTime();
      Process process = builder.start();
      double peak = Double.NaN;
      while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
        peak = peakMegabytes(process).orElse(peak);
      }
      return new Run(
          process.exitValue(), (System.nanoTime() - start) / 1e9, peak, Files.readString(log));
    } catch (IOException e) {
      return new Run(127, Double.NaN, Double.NaN, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  static double medianSeconds(int runs, Supplier<Run> run) {
    return Stream.generate(run)
        .limit(runs)
        .mapToDouble(each -> each.succeeded().seconds())
        .sorted()
        .toArray()[runs / 2];
  }

  /** The value on the first line of a file under /proc that starts with this name. */
  static Optional<String> procEntry(String file, String name) {
    try (Stream<String> lines = Files.lines(Path.of("/proc", file))) {
      return lines
          .filter(line -> line.startsWith(name))
          .map(line -> line.replaceFirst(".*?:", "").strip())
          .findFirst();
    } catch (IOException | UncheckedIOException notLinuxOrEnded) {
      return Optional.empty();
    }
  }

  private static Optional<Double> peakMegabytes(Process process) {
    return procEntry(process.pid() + "/status", "VmHWM")
        .map(value -> Double.parseDouble(value.replace("kB", "")) / 1024);
  }
}
