package eit.lacuna.support;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * Another program, started with no shell and no input, and stopped with all its children when its
 * time is up or Lacuna ends.
 *
 * @param folder where it runs; empty for the current one
 * @param variables added to its environment
 */
public record Program(List<String> words, Optional<Path> folder, Map<String, String> variables) {
  /** A message shows so many lines of a log. */
  public static final int LINES_SHOWN = 8;

  private static final long BEAT_MILLISECONDS = 1000;
  private static final int LONGEST_LOG = 1 << 24;

  /**
   * How it ended.
   *
   * @param status empty if its time was up
   * @param log the end of its output and its errors, without colours
   */
  public record Result(OptionalInt status, List<String> log) {}

  /**
   * Waits for it, and does something about once a second meanwhile.
   *
   * @throws IOException if it cannot be started
   */
  public Result run(Duration limit, Runnable meanwhile) throws IOException {
    try (var scratch = ScratchFolder.create()) {
      Path log = scratch.path().resolve("log");
      var builder =
          new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
      folder.map(Path::toFile).ifPresent(builder::directory);
      builder.environment().putAll(variables);
      OptionalInt status = await(builder, limit, meanwhile);
      try (InputStream in = Files.newInputStream(log)) {
        in.skipNBytes(Math.max(0, Files.size(log) - LONGEST_LOG));
        return new Result(
            status,
            new String(in.readNBytes(LONGEST_LOG), StandardCharsets.UTF_8)
                .replaceAll("\\e\\[[0-9;]*m", "")
                .lines()
                .toList());
      }
    }
  }

  private static OptionalInt await(ProcessBuilder builder, Duration limit, Runnable meanwhile)
      throws IOException {
    String mark = UUID.randomUUID().toString();
    builder.environment().put("LACUNA_JOB", mark);
    var started = new AtomicReference<Process>();
    long start = System.nanoTime();
    // The guard comes first, since Lacuna may be stopped just as the process starts.
    try (var guard = Cleanup.of(() -> stop(started.get(), mark))) {
      Cleanup.uninterrupted(() -> started.set(Uncheck.get(builder::start)));
      Process process = Objects.requireNonNull(started.get());
      process.getOutputStream().close();
      for (long left = limit.toMillis();
          !process.waitFor(Math.min(left, BEAT_MILLISECONDS), TimeUnit.MILLISECONDS);
          left = limit.toMillis() - (System.nanoTime() - start) / 1_000_000) {
        if (left <= 0) {
          return OptionalInt.empty();
        }

        meanwhile.run();
      }
      return OptionalInt.of(process.exitValue());
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  /**
   * The system forgets an orphan's descent, so on Linux it is found by the mark that it inherits.
   */
  private static void stop(@Nullable Process process, String mark) {
    if (process != null) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
      ProcessHandle.allProcesses()
          .filter(other -> other.info().user().equals(ProcessHandle.current().info().user()))
          .filter(
              other ->
                  Texts.head(Path.of("/proc/" + other.pid() + "/environ"), 1 << 20).contains(mark))
          .forEach(ProcessHandle::destroyForcibly);
    }
  }
}
