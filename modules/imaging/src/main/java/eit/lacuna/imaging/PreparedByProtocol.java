package eit.lacuna.imaging;

import eit.lacuna.measurement.Protocol;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Keeps what was prepared for the last few protocols, since gaps can change from frame to frame.
 */
final class PreparedByProtocol<T> {
  private static final int KEPT = 6;

  private final Function<Protocol, T> prepare;
  private final Map<Protocol, T> prepared = new LinkedHashMap<>(KEPT, 1, true);

  PreparedByProtocol(Function<Protocol, T> prepare) {
    this.prepare = prepare;
  }

  synchronized T get(Protocol protocol) {
    T value = prepared.computeIfAbsent(protocol, prepare);
    if (prepared.size() > KEPT) {
      prepared.remove(prepared.keySet().iterator().next());
    }
    return value;
  }
}
