package eit.lacuna.facade;

import eit.lacuna.support.Progress;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** Stops, at their next step, the calls that began before it was asked to. Later ones run on. */
final class Cancellation implements Progress {
  private final AtomicInteger requests = new AtomicInteger();

  @SuppressWarnings("ThreadLocalUsage") // Each model counts its own requests.
  private final ThreadLocal<Integer> begun = new ThreadLocal<>();

  /** This thread begins a call. */
  void begin() {
    begun.set(requests.get());
  }

  void cancel() {
    requests.incrementAndGet();
  }

  @Override
  public Task start(String name, long steps) {
    int before = Objects.requireNonNullElse(begun.get(), requests.get());
    return () -> {
      if (requests.get() != before) {
        throw new CancellationException(name + " was cancelled");
      }
    };
  }
}
