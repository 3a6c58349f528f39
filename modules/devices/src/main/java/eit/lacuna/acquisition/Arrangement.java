package eit.lacuna.acquisition;

import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Notice;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * One way in which a frame's values may stand for channels.
 *
 * @param name what users are told
 * @param groups how many runs of equal length the frame falls into, 1 if it has none
 * @param scheme empty for patterns that the user or the file gives
 * @param convert from the frame's values to the protocol's
 */
record Arrangement(
    String name,
    Protocol protocol,
    int length,
    int groups,
    Optional<Scheme> scheme,
    Optional<Layout> layout,
    UnaryOperator<double[]> convert) {
  private static final UnaryOperator<double[]> AS_THEY_ARE = UnaryOperator.identity();

  static Arrangement of(Scheme scheme, Layout layout, Protocol protocol, int groups) {
    String name = (scheme.equals(Scheme.ADJACENT) ? "" : scheme + ", ") + "layout " + layout;
    return new Arrangement(
        name,
        protocol,
        protocol.size(),
        groups,
        Optional.of(scheme),
        Optional.of(layout),
        AS_THEY_ARE);
  }

  static Arrangement given(String name, Protocol protocol, int groups) {
    return combined(name, protocol, protocol.size(), groups, AS_THEY_ARE);
  }

  static Arrangement combined(
      String name, Protocol protocol, int length, int groups, UnaryOperator<double[]> convert) {
    return new Arrangement(
        name, protocol, length, groups, Optional.empty(), Optional.empty(), convert);
  }

  /**
   * Whether the protocol is the one that is assumed until the data shows otherwise, or is given.
   */
  boolean isUsual() {
    return scheme.orElse(Scheme.ADJACENT).equals(Scheme.ADJACENT);
  }

  /** Whether the protocol's values are the frame's own, and not combined from them. */
  boolean isDirect() {
    return convert.equals(AS_THEY_ARE);
  }

  /** Whether the frame is a square matrix whose transpose means the same. */
  boolean isPlainMatrix() {
    return layout.equals(Optional.of(Layout.FULL))
        && scheme.orElseThrow().isSymmetric()
        && groups == protocol.electrodes();
  }

  /** The settings that select it; none if the user or the file gives the patterns. */
  List<Notice> settings() {
    return scheme.map(known -> known.settings(layout.orElseThrow())).stream().toList();
  }
}
