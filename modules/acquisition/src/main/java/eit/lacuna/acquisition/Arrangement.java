package eit.lacuna.acquisition;

import eit.lacuna.measurement.Layout;
import eit.lacuna.numerics.Matrix;
import java.util.Optional;
import java.util.function.Function;

/**
 * One way in which a frame's values may stand for the adjacent-adjacent matrix.
 *
 * @param name what users call it
 * @param groups how many runs of equal length the frame falls into, 1 if it has none
 * @param layout empty for patterns other than the adjacent one
 */
record Arrangement(
    String name,
    int electrodes,
    int length,
    int groups,
    Optional<Layout> layout,
    Function<double[], Matrix> unpack) {
  static Arrangement of(Layout layout, int electrodes) {
    return new Arrangement(
        layout.toString(),
        electrodes,
        layout.length(electrodes),
        layout.isHalf() ? 1 : electrodes,
        Optional.of(layout),
        values -> layout.unpack(electrodes, values));
  }

  boolean isHalf() {
    return layout.map(Layout::isHalf).orElse(false);
  }

  boolean isPlainMatrix() {
    return layout.equals(Optional.of(Layout.FULL));
  }
}
