package eit.lacuna.support;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One result that is computed by the first thread to ask, and kept while memory lasts. */
public final class Lazy<V> {
  private @Nullable SoftReference<V> kept;

  /** The result; threads that ask meanwhile wait for it. */
  public synchronized V get(Supplier<V> computation) {
    V value = kept == null ? null : kept.get();
    if (value == null) {
      value = computation.get();
      kept = new SoftReference<>(value);
    }
    return value;
  }
}
