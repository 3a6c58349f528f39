package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.DeviceLimits.LARGEST;

import eit.lacuna.formats.DataSource;
import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.Wording;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The step from an opened recording's frames to observations of V.
 *
 * @param used the channels that are on no bad electrode and, if driven, are wanted and sound
 */
record Differences(Interpretation interpretation, BitSet used) {
  static Differences of(Interpretation interpretation, Notices notes) {
    DeviceSettings settings = interpretation.settings();
    Reading reading = interpretation.reading();
    DataSource source = interpretation.source();
    settings.requireBadElectrodesIn(source, reading.electrodes());
    int[] blank = IntStream.range(0, reading.frames()).filter(interpretation::isBlank).toArray();
    if (blank.length == reading.frames()) {
      throw new BadInputException(
          source, "it is blank: no frame holds a measurement", "Give frames that were measured.");
    } else if (blank.length > 0) {
      String numbers = Wording.ranges(IntStream.of(blank).map(frame -> frame + 1));
      notes.add(
          ReadingNotes.BLANK_FRAMES.of(blank.length, reading.frames(), numbers).about(source));
    }
    return new Differences(
        interpretation,
        settings.usable(
            reading.protocol(),
            settings.driven.orElseGet(() -> hasSoundDrivenValues(interpretation, notes))));
  }

  Observation observation(int frame, Part part) {
    Observation observed =
        interpretation.difference(interpretation.reading().frame(frame), part, used);
    if (interpretation.isBlank(frame)) {
      throw new BadInputException(
          interpretation.source() + ", frame " + (frame + 1),
          "it is blank",
          "Use the other frames.");
    } else if (observed.protocol().size() == 0) {
      throw new BadInputException(
          interpretation.source() + ", frame " + (frame + 1),
          "no usable entry is left",
          "Check ‹bad-electrodes›, and that the frame and its reference have values in the same channels.");
    }
    if (!(observed.norm() <= LARGEST)) {
      throw new BadInputException(
          interpretation.source() + ", frame " + (frame + 1),
          "a value is too large to be a voltage",
          "Write nan for overflowed channels.");
    }
    return observed;
  }

  /** The paper's case, adjacent pairs, goes without them unless the method wants them. */
  private static boolean hasSoundDrivenValues(Interpretation interpretation, Notices notes) {
    DeviceSettings settings = interpretation.settings();
    Reading reading = interpretation.reading();
    Protocol protocol = reading.protocol();
    Voltages first = reading.near(0);
    if (protocol.isMostlyDriven()
        || interpretation.chest()
        || (!(settings.drivenWhereSound && interpretation.baseline().isPresent())
            && first.keeping(settings.usable(protocol, false)).protocol.isAdjacent())
        || IntStream.range(0, protocol.size()).noneMatch(protocol::isDriven)) {
      return false;
    }
    BitSet all = settings.usable(protocol, true);
    Part part = first.keeping(all).strongerPart();
    boolean sound =
        interpretation.baseline().map(Baseline::hasSoundDrivenValues).orElse(true)
            && DrivenValues.respond(
                reading
                    .sample()
                    .map(frame -> interpretation.difference(frame, part, all))
                    .toList());
    notes.add((sound ? ReadingNotes.DRIVEN_USED : ReadingNotes.DRIVEN_UNUSED).of());
    return sound;
  }
}
