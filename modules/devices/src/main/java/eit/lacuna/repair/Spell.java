package eit.lacuna.repair;

import java.util.Objects;
import java.util.OptionalInt;

/**
 * A run of frames in which one electrode, one single channel or the whole frame fails. All count
 * from 0.
 *
 * @param last the last frame of the run
 * @param electrode empty for a single channel, and for lost frames
 * @param channel its place in the protocol; empty for an electrode, and for lost frames
 * @param restored false if too little else was sound, so that the values are NaN
 */
public record Spell(
    int first, int last, OptionalInt electrode, OptionalInt channel, boolean restored) {
  static Spell ofElectrode(int first, int last, int electrode, boolean restored) {
    return new Spell(first, last, OptionalInt.of(electrode), OptionalInt.empty(), restored);
  }

  /** The number of frames. */
  public int length() {
    return last - first + 1;
  }

  /** A stated spell, which ends with the recording at the latest. */
  Spell within(int frames, int electrodes) {
    int end = Math.min(last, frames - 1);
    return ofElectrode(
        Objects.checkIndex(first, end + 1),
        end,
        Objects.checkIndex(electrode.orElseThrow(), electrodes),
        true);
  }

  boolean overlaps(Spell other) {
    return electrode.equals(other.electrode) && first <= other.last && other.first <= last;
  }

  boolean liesIn(Spell other) {
    return electrode.equals(other.electrode) && other.first <= first && last <= other.last;
  }
}
