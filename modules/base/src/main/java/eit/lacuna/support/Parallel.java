package eit.lacuna.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Loops on all cores whose results do not depend on how many there are. */
public final class Parallel {
  private static final long HEAP_PER_JOB = 700L << 20;

  private Parallel() {}

  /** Works on one range of indices. */
  @FunctionalInterface
  public interface RangeAction {
    /** Handles the indices from {@code from} up to, but not including, {@code to}. */
    void run(int from, int to);
  }

  /** Cuts 0 … count into ranges of a fixed size and runs them in any order. */
  public static void forRanges(int count, int size, RangeAction action) {
    if (count <= size) {
      action.run(0, count);
    } else {
      Team.current()
          .run(
              (count + size - 1) / size,
              range -> action.run(range * size, Math.min(count, (range + 1) * size)));
    }
  }

  /** The results in the items' order. The first failure in that order stops the rest. */
  public static <T, R> List<R> map(List<T> items, Function<? super T, R> function) {
    List<T> listed = new ArrayList<>(items);
    return mapRange(listed.size(), i -> function.apply(listed.get(i)));
  }

  /** The same for the numbers below a count. */
  public static <R> List<R> mapRange(int count, IntFunction<R> function) {
    var results = new AtomicReferenceArray<R>(count);
    Team.current().run(count, i -> results.set(i, function.apply(i)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** The same for long jobs, with progress. Fewer run at once if the heap is small. */
  public static <T, R> List<R> jobs(
      Progress progress, String name, List<T> items, Function<? super T, R> job) {
    long room = Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_PER_JOB);
    try (Progress.Task task = progress.start(name, items.size())) {
      Supplier<List<R>> all =
          () ->
              map(
                  items,
                  item -> {
                    R result = job.apply(item);
                    task.step();
                    return result;
                  });
      return room < Runtime.getRuntime().availableProcessors()
          ? onThreads((int) room, all)
          : all.get();
    }
  }

  /** Does work whose loops use about so many threads, in place of one for each core. */
  public static <T> T onThreads(int threads, Supplier<T> work) {
    return new Team(threads).lead(work);
  }

  /** Runs tasks side by side. The first failure in their order stops the rest. */
  public static void all(List<Runnable> tasks) {
    Team.current().run(tasks.size(), i -> tasks.get(i).run());
  }
}
