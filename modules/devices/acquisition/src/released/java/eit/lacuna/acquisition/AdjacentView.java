package eit.lacuna.acquisition;

import eit.lacuna.formats.internal.Pipes;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Notices;
import java.util.BitSet;

/** A recording read again as adjacent matrices, for its two deprecated methods. */
final class AdjacentView {
  private final Sources sources;
  private final Pipes pipes;
  private final Lazy<Differences> converted = new Lazy<>();

  AdjacentView(Sources sources, Pipes pipes) {
    this.sources = sources;
    this.pipes = pipes;
  }

  MeasurementMatrix raw(Differences own, int frame, Part part) {
    Interpretation interpretation = of(own).interpretation();
    var all = new BitSet();
    all.set(0, interpretation.reading().protocol().size());
    return interpretation.difference(interpretation.reading().frame(frame), part, all).entries();
  }

  Differences of(Differences own) {
    Differences adjacent =
        own.interpretation().reading().protocol().isAdjacent()
            ? own
            : converted.get(
                () -> {
                  DeviceSettings converting = own.interpretation().settings().copy();
                  converting.asAdjacent = true;
                  return Differences.of(
                      pipes.during(() -> Interpretation.of(sources, converting, Notices.NONE)),
                      Notices.NONE);
                });
    if (!adjacent.interpretation().reading().protocol().isAdjacent()) {
      throw new BadInputException(
          own.interpretation().source(),
          "its protocol cannot be converted to the adjacent one",
          "Use Recording.observation.");
    }
    return adjacent;
  }
}
