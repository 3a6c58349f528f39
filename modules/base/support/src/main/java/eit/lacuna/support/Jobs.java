package eit.lacuna.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/**
 * Runs long, independent jobs side by side, with progress.
 *
 * <p>They get threads of their own, because they may wait long for Gmsh or for each other's
 * results.
 */
public final class Jobs {
  private static final long HEAP_PER_JOB = 700L << 20;

  private Jobs() {}

  /** The results in the items' order; the first failure in that order stops the rest. */
  public static <T, R> List<R> map(
      Progress progress, String name, List<T> items, Function<? super T, R> job) {
    Runtime runtime = Runtime.getRuntime();
    long threads = Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_PER_JOB);
    ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, threads));
    try (Progress.Task task = progress.start(name, items.size())) {
      List<Future<R>> futures = new ArrayList<>();
      for (T item : items) {
        futures.add(
            pool.submit(
                () -> {
                  R result = job.apply(item);
                  task.step();
                  return result;
                }));
      }
      return futures.stream().map(Jobs::await).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  /** The result of work on another thread; its failure is thrown as it was there. */
  public static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  /** The results of brief work that waits for the disk, which takes many requests at once. */
  static <T, R> List<R> atOnce(List<T> items, Function<? super T, R> job) {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      return items.stream().map(item -> pool.submit(() -> job.apply(item))).toList().stream()
          .map(Jobs::await)
          .toList();
    } finally {
      pool.shutdownNow();
    }
  }
}
