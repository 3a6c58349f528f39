package eit.lacuna.support;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Results that are computed once, by the first thread to ask, and kept while memory lasts. */
public final class Memo<K, V> {
  private final Map<K, Slot<V>> slots = new ConcurrentHashMap<>();

  /** The result for a key; threads that ask for the same key meanwhile wait for it. */
  public V get(K key, Supplier<V> computation) {
    return slots.computeIfAbsent(key, unused -> new Slot<>()).get(computation);
  }

  private static final class Slot<V> {
    private @Nullable SoftReference<V> kept;

    synchronized V get(Supplier<V> computation) {
      V value = kept == null ? null : kept.get();
      if (value == null) {
        value = computation.get();
        kept = new SoftReference<>(value);
      }
      return value;
    }
  }
}
