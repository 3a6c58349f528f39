package eit.lacuna.support;

import java.lang.ref.SoftReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** One result that is computed by the first thread to ask, and kept while memory lasts. */
public final class Lazy<V> {
  private final ReentrantLock lock = new ReentrantLock();
  private volatile SoftReference<V> kept = new SoftReference<>(null);

  /** The result; threads that ask meanwhile wait for it, and lend their cores. */
  public V get(Supplier<V> computation) {
    V value = kept.get();
    if (value != null) {
      return value;
    } else if (!lock.tryLock()) {
      Team.current().idle(lock::lock);
    }
    try {
      value = kept.get();
      if (value == null) {
        value = computation.get();
        kept = new SoftReference<>(value);
      }
      return value;
    } finally {
      lock.unlock();
    }
  }
}
