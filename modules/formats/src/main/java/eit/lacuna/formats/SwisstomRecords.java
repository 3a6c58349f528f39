package eit.lacuna.formats;

import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where the frames of a Swisstom file lie. The header's count of them may be wrong, so the records
 * are walked through. A record has a time, from version 4 on a kind, a length and a payload.
 */
final class SwisstomRecords {
  private static final int VALUES = 32 * 32;

  /** The bytes of a frame's 32 × 32 complex voltages. */
  private static final int VOLTAGES = 2 * Integer.BYTES * VALUES;

  /** A payload begins with 15 numbers. Six are the sizes of the parts before the voltages. */
  private static final int FIRST_PART = 60;

  private static final int FIRST_SIZE = 28;
  private static final int SIZE_OF_VOLTAGES = 52;

  /** Where a frame states no sizes, it has a position and the electrodes' impedances. */
  private static final int USUAL_LEAD = FIRST_PART + 12 + 256;

  private static final int LONGEST_FRAME = 1 << 20;
  private static final int KINDS = 256;

  /** Two times of one recording differ by less, whether they count milliseconds or microseconds. */
  private static final long LONGEST_TIME = 1L << 40;

  private static final int DAMAGED = -1;

  private final ByteBuffer bytes;
  private final ByteBuffer heads;
  private final boolean old;
  private final int head;
  private final int size;

  /** Where each frame's voltages begin. */
  private final List<Integer> frames = new ArrayList<>();

  /** The bytes after the last whole record. */
  private int left;

  /**
   * Walks from the first record on.
   *
   * @param old whether the version is 3, whose records are all frames and have big-endian heads
   */
  SwisstomRecords(ByteBuffer bytes, int first, boolean old) {
    this.bytes = bytes;
    this.old = old;
    heads = bytes.duplicate().order(old ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    head = Long.BYTES + (old ? 1 : 2) * Integer.BYTES;
    size = bytes.capacity();
    for (int at = pastEvents(Math.min(first, size)); at < size; ) {
      if (isFrame(at) && isFollowed(at)) {
        frames.add(voltagesOf(at));
        at = pastEvents(endOf(at));
      } else {
        at = pastDamage(at);
      }
    }
  }

  int count() {
    return frames.size();
  }

  /** The real parts, 0, or the imaginary ones, 1, which alternate. */
  Matrix.Entries part(int part) {
    return (frame, i) ->
        frames.get(frame) == DAMAGED
            ? Double.NaN
            : bytes.getInt(frames.get(frame) + Integer.BYTES * (2 * i + part));
  }

  /** The values are whole numbers, so a new one is rounded, and one that is no number is left. */
  void set(int index, double real, double imaginary) {
    int start = frames.get(index / VALUES);
    if (Double.isFinite(real + imaginary) && start != DAMAGED) {
      int place = start + 2 * Integer.BYTES * (index % VALUES);
      bytes.putInt(place, (int) Math.rint(real));
      bytes.putInt(place + Integer.BYTES, (int) Math.rint(imaginary));
    }
  }

  void tell(Notices notes) {
    if (frames.contains(DAMAGED)) {
      notes.add(
          FileNotes.DAMAGED_RECORDS.of(
              Collections.frequency(frames, DAMAGED), frames.indexOf(DAMAGED) + 1));
    }
    ChestFrames.warnOfPartFrame(left, notes);
  }

  /**
   * Finds the next sound frame after a record that is damaged, or that damage follows. The frames
   * between keep their numbers, as far as the distance tells.
   */
  private int pastDamage(int at) {
    int next = at + 1;
    while (next < size && !resumesAt(next, at)) {
      next++;
    }
    int stride = next < size ? endOf(next) - next : 0;
    int from = at;
    // With less than a record between, bytes may have been lost or added within this one.
    if (isFrame(at) && next - pastEvents(endOf(at)) >= stride) {
      frames.add(voltagesOf(at));
      from = pastEvents(endOf(at));
    }
    if (next == size) {
      left = size - from;
    } else {
      frames.addAll(
          Collections.nCopies(Math.max(1, Math.round((next - from) / (float) stride)), DAMAGED));
    }
    return next;
  }

  /** Voltages can look like a head by chance, so the time or the next record must bear it out. */
  private boolean resumesAt(int at, int damaged) {
    return isFrame(at)
        && heads.getLong(at) >= 0
        && (isFollowed(at)
            || (heads.getLong(damaged) > LONGEST_TIME
                && Math.abs(heads.getLong(at) - heads.getLong(damaged)) < LONGEST_TIME));
  }

  private boolean isFollowed(int at) {
    int next = pastEvents(endOf(at));
    return next == size || isFrame(next);
  }

  private int pastEvents(int from) {
    int at = from;
    while (!old && isWhole(at) && kindOf(at) > 0 && kindOf(at) < KINDS) {
      at = endOf(at);
    }
    return at;
  }

  private boolean isFrame(int at) {
    return isWhole(at)
        && kindOf(at) == 0
        && lengthOf(at) >= FIRST_PART + VOLTAGES
        && lengthOf(at) <= LONGEST_FRAME
        && voltagesOf(at) != DAMAGED;
  }

  private int voltagesOf(int at) {
    int payload = at + head;
    int stated = bytes.getInt(payload + SIZE_OF_VOLTAGES);
    long lead = USUAL_LEAD;
    if (stated == VOLTAGES) {
      lead = FIRST_PART;
      for (int part = FIRST_SIZE; part < SIZE_OF_VOLTAGES; part += Integer.BYTES) {
        lead += Integer.toUnsignedLong(bytes.getInt(payload + part));
      }
    } else if (old && stated != 0) {
      return DAMAGED;
    }
    return lead + VOLTAGES <= lengthOf(at) ? payload + (int) lead : DAMAGED;
  }

  private boolean isWhole(int at) {
    return at <= size - head && lengthOf(at) >= 0 && lengthOf(at) <= size - head - at;
  }

  private int kindOf(int at) {
    return old ? 0 : heads.getInt(at + Long.BYTES);
  }

  private int lengthOf(int at) {
    return heads.getInt(at + head - Integer.BYTES);
  }

  private int endOf(int at) {
    return at + head + lengthOf(at);
  }
}
