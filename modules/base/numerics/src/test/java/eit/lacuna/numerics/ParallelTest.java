package eit.lacuna.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ParallelTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 8).boxed().toList();

  /** The limit only turns a hang into a failure. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void loopsMayNestUnderALockThatOtherCallersWaitFor() throws InterruptedException {
    var lock = new Object();
    var total = new AtomicInteger();
    Function<Integer, Integer> item =
        unused -> {
          synchronized (lock) {
            Parallel.forRanges(16, 1, (from, to) -> total.incrementAndGet());
          }
          return 0;
        };
    List<Thread> callers =
        ITEMS.stream()
            .map(
                caller ->
                    new Thread(
                        () -> IntStream.range(0, 500).forEach(round -> Parallel.map(ITEMS, item))))
            .toList();
    callers.forEach(caller -> caller.setDaemon(true));
    callers.forEach(Thread::start);
    for (Thread caller : callers) {
      caller.join();
    }
    assertThat(total).hasValue(8 * 500 * 8 * 16);
  }

  @Test
  void theFirstFailureIsThrownOnceAllWorkHasEnded() {
    var done = new AtomicInteger();
    assertThatThrownBy(
            () ->
                Parallel.onThreads(
                    4,
                    () ->
                        Parallel.map(
                            ITEMS,
                            i -> {
                              if (i % 3 == 2) {
                                throw new IllegalStateException("item " + i);
                              }
                              return done.incrementAndGet();
                            })))
        .hasMessage("item 2");
    assertThat(done).hasValue(6);
    assertThat(Parallel.onThreads(3, () -> Parallel.map(ITEMS, i -> i))).isEqualTo(ITEMS);
  }
}
