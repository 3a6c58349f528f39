package eit.lacuna.benchmarks;

import eit.lacuna.support.ScratchFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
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

  /** With the launcher's own choice of the heap. */
  static Run lacuna(Object... line) {
    return lacunaIn(Map.of(), line);
  }

  static Run withHeap(String heap, Object... line) {
    return lacunaIn(Map.of("LACUNA_JAVA_OPTS", "-Xmx" + heap), line);
  }

  /** A command that must succeed. Text is split at its spaces, and a path stays whole. */
  static Run lacunaIn(Map<String, String> environment, Object... line) {
    List<Object> command = new ArrayList<>(List.of("build/bin/lacuna"));
    for (Object part : line) {
      command.addAll(part instanceof String text ? List.of(text.split(" ", -1)) : List.of(part));
    }
    return run(environment, command).succeeded();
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
    return median(Stream.generate(run).limit(runs).map(Run::succeeded).toList(), Run::seconds);
  }

  static double median(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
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
