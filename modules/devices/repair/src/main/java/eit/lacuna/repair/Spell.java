package eit.lacuna.repair;

import java.util.OptionalInt;

/**
 * A run of frames in which one electrode, or one single channel, fails. All count from 0.
 *
 * @param last the last frame of the run
 * @param electrode empty for a single channel
 * @param channel its place in the protocol; empty for an electrode
 * @param restored false if too little else was sound, so that the values are NaN
 */
public record Spell(
    int first, int last, OptionalInt electrode, OptionalInt channel, boolean restored) {
  /** The number of frames. */
  public int length() {
    return last - first + 1;
  }
}
