package eit.lacuna.support;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops on the calling thread, and on helpers while cores are free.
 *
 * <p>A caller works through its own loop, and waits only for items that a helper is running. No
 * item ever lies in a queue, so loops may nest, and may hold locks that other loops wait for. A
 * fork-join pool can hang in that case: the one thread that could take a queued item may be waiting
 * for the lock.
 */
final class Team {
  private static final Team SHARED = new Team(Runtime.getRuntime().availableProcessors());
  private static final ThreadLocal<Team> CURRENT = ThreadLocal.withInitial(() -> SHARED);

  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          work -> {
            var thread = new Thread(work, "lacuna-helper");
            thread.setDaemon(true);
            return thread;
          });

  /** A caller lends its core while it waits, so this is below 0 for a while after. */
  private final AtomicInteger freeCores;

  Team(int threads) {
    freeCores = new AtomicInteger(threads - 1);
  }

  static Team current() {
    return CURRENT.get();
  }

  /** Does work whose loops use this team. */
  <T> T lead(Supplier<T> work) {
    Team before = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(before);
    }
  }

  /** Begins the items in order until one fails, and throws the failure of the lowest. */
  void run(int count, IntConsumer item) {
    var loop = new Loop(count, item);
    loop.work();
    if (loop.finished.availablePermits() < count) {
      idle(() -> loop.finished.acquireUninterruptibly(count));
    }
    for (Throwable failure : loop.failures) {
      if (failure instanceof Error error) {
        throw error;
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }

  /** Lends this thread's core to others while it waits. */
  void idle(Runnable wait) {
    freeCores.incrementAndGet();
    try {
      wait.run();
    } finally {
      freeCores.decrementAndGet();
    }
  }

  private final class Loop {
    final Semaphore finished = new Semaphore(0);
    final @Nullable Throwable[] failures;
    private final AtomicInteger next = new AtomicInteger();
    private final IntConsumer item;
    private volatile int lastToRun = Integer.MAX_VALUE;

    Loop(int count, IntConsumer item) {
      this.item = item;
      failures = new Throwable[count];
    }

    void work() {
      for (int index = next.getAndIncrement();
          index < failures.length;
          index = next.getAndIncrement()) {
        try {
          if (index > lastToRun) {
            continue;
          } else if (index + 1 < failures.length
              && freeCores.getAndUpdate(free -> free > 0 ? free - 1 : free) > 0) {
            HELPERS.execute(this::help);
          }
          item.accept(index);
        } catch (RuntimeException | Error failure) {
          failures[index] = failure;
          lastToRun = index;
        } finally {
          finished.release();
        }
      }
    }

    private void help() {
      CURRENT.set(Team.this);
      try {
        work();
      } finally {
        freeCores.incrementAndGet();
      }
    }
  }
}
