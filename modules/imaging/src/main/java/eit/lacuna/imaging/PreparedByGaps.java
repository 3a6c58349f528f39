package eit.lacuna.imaging;

import eit.lacuna.measurement.KnownEntries;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Keeps what was prepared for the last few sets of known entries, since gaps can change by frame.
 */
final class PreparedByGaps<T> {
  private static final int KEPT = 6;

  private final Function<KnownEntries, T> prepare;
  private final Map<KnownEntries, T> prepared = new LinkedHashMap<>(KEPT, 1, true);

  PreparedByGaps(Function<KnownEntries, T> prepare) {
    this.prepare = prepare;
  }

  synchronized T get(KnownEntries known) {
    T value = prepared.computeIfAbsent(known, prepare);
    if (prepared.size() > KEPT) {
      prepared.remove(prepared.keySet().iterator().next());
    }
    return value;
  }
}
