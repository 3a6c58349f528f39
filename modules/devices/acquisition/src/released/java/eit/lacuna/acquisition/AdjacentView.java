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
    Opening opening = of(own).opening();
    var all = new BitSet();
    all.set(0, opening.reading().protocol().size());
    return opening.difference(opening.reading().frame(frame), part, all).entries();
  }

  Differences of(Differences own) {
    Differences adjacent =
        own.opening().reading().protocol().isAdjacent()
            ? own
            : converted.get(
                () -> {
                  DeviceSettings converting = own.opening().settings().copy();
                  converting.asAdjacent = true;
                  return Differences.of(
                      pipes.during(() -> Opening.of(sources, converting, Notices.NONE)),
                      Notices.NONE);
                });
    if (!adjacent.opening().reading().protocol().isAdjacent()) {
      throw new BadInputException(
          own.opening().source(),
          "its protocol cannot be converted to the adjacent one",
          "Use Recording.observation.");
    }
    return adjacent;
  }
}
