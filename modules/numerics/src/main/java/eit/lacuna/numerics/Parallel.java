package eit.lacuna.numerics;

import java.util.List;
import java.util.function.Function;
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

  /** The results for all items, in the items' order. */
  public static <T, R> List<R> map(List<T> items, Function<? super T, R> function) {
    return items.parallelStream().<R>map(function).toList();
  }
}
