package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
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
  void theFirstFailureIsThrownOnceTheWorkInHandHasEnded() {
    var done = new AtomicInteger();
    var begun = new AtomicInteger();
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
                              begun.incrementAndGet();
                              LockSupport.parkNanos(1_000_000);
                              return done.incrementAndGet();
                            })))
        .hasMessage("item 2");
    assertThat(done).hasValue(begun.get()).hasValueGreaterThanOrEqualTo(2);
    assertThatThrownBy(
            () ->
                Parallel.onThreads(
                    1, () -> Parallel.map(ITEMS, i -> begun.incrementAndGet() / (i - 2))))
        .isInstanceOf(ArithmeticException.class);
    assertThat(begun).hasValue(done.get() + 3);
    assertThat(Parallel.onThreads(3, () -> Parallel.map(ITEMS, i -> i))).isEqualTo(ITEMS);
  }

  @Test
  void aMemoComputesOnceThoughItsComputationsAskEachOtherFromManyThreads() {
    var memo = new Memo<Integer, Long>();
    var computed = new AtomicInteger();
    assertThat(
            Parallel.onThreads(
                4, () -> Parallel.map(List.of(60, 50, 60, 40), n -> fibonacci(memo, n, computed))))
        .startsWith(1548008755920L, 12586269025L);
    assertThat(computed).hasValue(61);
  }

  private static long fibonacci(Memo<Integer, Long> memo, int n, AtomicInteger computed) {
    return memo.get(
        n,
        () -> {
          computed.incrementAndGet();
          return n < 2 ? n : fibonacci(memo, n - 1, computed) + fibonacci(memo, n - 2, computed);
        });
  }
}
