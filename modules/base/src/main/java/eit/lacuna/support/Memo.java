package eit.lacuna.support;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Results that are computed once, by the first thread to ask, and kept while memory lasts.
 *
 * <p>A computation may take minutes and ask for other keys, which a cache that locks part of its
 * table meanwhile cannot allow.
 */
public final class Memo<K, V> {
  private final Map<K, Lazy<V>> slots = new ConcurrentHashMap<>();

  /** The result for a key; threads that ask for the same key meanwhile wait for it. */
  public V get(K key, Supplier<V> computation) {
    return slots.computeIfAbsent(key, unused -> new Lazy<>()).get(computation);
  }
}
