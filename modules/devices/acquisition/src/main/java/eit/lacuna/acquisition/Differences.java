package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.DeviceLimits.LARGEST;

import eit.lacuna.measurement.Observation;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import eit.lacuna.support.internal.Wording;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The step from an opened recording's frames to observations of V.
 *
 * @param used the channels that are on no bad electrode and, if driven, are wanted and sound
 */
record Differences(Opening opening, BitSet used) {
  static Differences of(Opening opening, Notices notes) {
    DeviceSettings settings = opening.settings();
    settings.requireBadElectrodesIn(opening.source(), opening.reading().electrodes());
    int[] blank = IntStream.range(0, opening.reading().frames()).filter(opening::isBlank).toArray();
    if (blank.length == opening.reading().frames()) {
      throw new BadInputException(
          opening.source(),
          "it is blank: no frame holds a measurement",
          "Give frames that were measured.");
    } else if (blank.length > 0) {
      notes.add(
          ReadingNotes.BLANK_FRAMES
              .of(
                  blank.length,
                  opening.reading().frames(),
                  Wording.ranges(IntStream.of(blank).map(frame -> frame + 1)))
              .about(opening.source()));
    }
    return new Differences(
        opening,
        settings.usable(
            opening.reading().protocol(),
            settings.driven.orElseGet(() -> hasSoundDrivenValues(opening, notes))));
  }

  Observation observation(int frame, Part part) {
    Observation observed = opening.difference(opening.reading().frame(frame), part, used);
    if (opening.isBlank(frame)) {
      throw new BadInputException(
          opening.source() + ", frame " + (frame + 1), "it is blank", "Use the other frames.");
    } else if (observed.protocol().size() == 0) {
      throw new BadInputException(
          opening.source() + ", frame " + (frame + 1),
          "no usable entry is left",
          "Check ‹bad-electrodes›, and that the frame and its reference have values in the same channels.");
    }
    if (!(observed.norm() <= LARGEST)) {
      throw new BadInputException(
          opening.source() + ", frame " + (frame + 1),
          "a value is too large to be a voltage",
          "Write nan for overflowed channels.");
    }
    return observed;
  }

  /** The paper's case, adjacent pairs, goes without them unless the method wants them. */
  private static boolean hasSoundDrivenValues(Opening opening, Notices notes) {
    DeviceSettings settings = opening.settings();
    Protocol protocol = opening.reading().protocol();
    Voltages first = opening.reading().near(0);
    if (protocol.isMostlyDriven()
        || (!(settings.drivenWhereSound && opening.baseline().isPresent())
            && first.keeping(settings.usable(protocol, false)).protocol.isAdjacent())
        || IntStream.range(0, protocol.size()).noneMatch(protocol::isDriven)) {
      return false;
    }
    BitSet all = settings.usable(protocol, true);
    Part part = first.keeping(all).strongerPart();
    boolean sound =
        opening.baseline().map(Baseline::hasSoundDrivenValues).orElse(true)
            && DrivenValues.respond(
                opening
                    .reading()
                    .sample()
                    .map(frame -> opening.difference(frame, part, all))
                    .toList());
    notes.add((sound ? ReadingNotes.DRIVEN_USED : ReadingNotes.DRIVEN_UNUSED).of());
    return sound;
  }
}
