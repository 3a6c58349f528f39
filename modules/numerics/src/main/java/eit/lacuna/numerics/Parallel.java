package eit.lacuna.numerics;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Loops on all cores whose results do not depend on how many there are. */
public final class Parallel {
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
      IntStream.range(0, (count + size - 1) / size)
          .parallel()
          .forEach(range -> action.run(range * size, Math.min(count, (range + 1) * size)));
    }
  }

  /** The results in the items' order. The first failure is thrown once all work has ended. */
  public static <T, R> List<R> map(List<T> items, Function<? super T, R> function) {
    List<Supplier<R>> outcomes =
        items.parallelStream().map(item -> Parallel.<T, R>outcome(item, function)).toList();
    return outcomes.stream().map(Supplier::get).toList();
  }

  private static <T, R> Supplier<R> outcome(T item, Function<? super T, R> function) {
    try {
      R result = function.apply(item);
      return () -> result;
    } catch (RuntimeException failure) {
      return () -> {
        throw failure;
      };
    }
  }
}
