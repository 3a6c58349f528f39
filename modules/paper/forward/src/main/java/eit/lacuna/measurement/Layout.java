package eit.lacuna.measurement;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An order in which devices list a frame's values: drive by drive, then measurement by measurement.
 *
 * <p>The numbers of values that are given here are those of the adjacent protocol.
 */
public enum Layout {
  /** All m² values, each drive's from pair 1 on. */
  FULL,
  /** All m² values, each drive's from the driven pair on. */
  FULL_ROTATED,
  /** The m(m − 3) values without driven entries, from pair 1 on. */
  FIXED,
  /** The m(m − 3) values without driven entries, from the pair after the drive on. */
  ROTATED,
  /** The m(m − 3)/2 values whose measured pair comes after the driven one. */
  HALF,
  /** The m(m − 3)/2 values whose measured pair comes before the driven one. */
  HALF_BEFORE;

  /** The values from 8 electrodes without the driven ones; a shorter list is seldom a frame. */
  public static final int SHORTEST_FRAME = 40;

  /** With fewer, too many lengths would pass for frames. */
  public static final int FEWEST_ELECTRODES = 6;

  /** No model has more. */
  public static final int MOST_ELECTRODES = 512;

  /** The number of values in a frame. */
  public int length(int electrodes) {
    return switch (this) {
      case FULL, FULL_ROTATED -> electrodes * electrodes;
      case FIXED, ROTATED -> electrodes * (electrodes - 3);
      case HALF, HALF_BEFORE -> electrodes * (electrodes - 3) / 2;
    };
  }

  /** The number of electrodes, from 6 to 512, whose frames have this length. */
  public OptionalInt electrodesFor(int length) {
    return IntStream.rangeClosed(FEWEST_ELECTRODES, MOST_ELECTRODES)
        .filter(m -> length(m) == length)
        .findFirst();
  }

  /** Whether a frame has only one entry of each reciprocal pair. */
  public boolean isHalf() {
    return this == HALF || this == HALF_BEFORE;
  }

  /** The protocol that lists these measurements under these drives in this order. */
  public Protocol protocol(
      int electrodes, List<ElectrodePattern> drives, List<ElectrodePattern> measurements) {
    boolean rotates = this == FULL_ROTATED || this == ROTATED;
    List<Channel> channels = new ArrayList<>();
    for (int k = 0; k < drives.size(); k++) {
      for (int position = 0; position < measurements.size(); position++) {
        int j = (position + (rotates ? k : 0)) % measurements.size();
        var channel = new Channel(drives.get(k), measurements.get(j));
        if (holds(channel, j, k)) {
          channels.add(channel);
        }
      }
    }
    return new Protocol(electrodes, channels);
  }

  private boolean holds(Channel channel, int j, int k) {
    return switch (this) {
      case FULL, FULL_ROTATED -> true;
      case FIXED, ROTATED -> !channel.isDriven();
      case HALF -> j > k && !channel.isDriven();
      case HALF_BEFORE -> j < k && !channel.isDriven();
    };
  }

  /** The name that users type, such as {@code full-rotated}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
