package eit.lacuna.shapes;

import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.sensitivity.Sensitivity;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Progress;
import java.util.List;

/** The search, prepared for one mesh and one protocol; safe to use from many threads. */
final class Fitter {
  /** Learning the errors grows as m⁶. */
  static final int MOST_ELECTRODES = 72;

  /** A blob has more parameters than this, so fewer values would only return the prior. */
  private static final int FEWEST_VALUES = 12;

  final Scene empty;

  Fitter(Sensitivity sensitivity, Protocol protocol) {
    if (protocol.size() < FEWEST_VALUES) {
      throw new BadInputException(
          "the measurements",
          protocol.size() + " values are too few to find a shape",
          "Give data from at least six working electrodes.");
    }
    empty = new Scene(new Domain(sensitivity), new Readings(protocol), List.of());
  }

  Search.Result fit(Observation observed, Progress progress) {
    try (Progress.Task task = progress.start("Fitting shapes", Search.ROUNDS)) {
      return Search.run(empty, observed.values(), task::step);
    }
  }
}
