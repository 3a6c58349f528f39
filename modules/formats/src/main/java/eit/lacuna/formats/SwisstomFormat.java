package eit.lacuna.formats;

import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The .eit files of Swisstom and SenTec, versions 3 and 4: a header, and records of which most are
 * frames. The header can name a patient, so only the skip is taken from it.
 */
public final class SwisstomFormat implements InstrumentFormat {
  private static final int ELECTRODES = 32;
  private static final int VALUES = ELECTRODES * ELECTRODES;
  private static final int USUAL_SKIP = 4;
  private static final int HEADER_OF_VERSION_3 = 2264;
  private static final int SKIP = 2444;
  private static final int ELECTRODE_COUNT = 2448;

  /** A frame begins with 18 numbers of its own, and 64 for the electrodes' impedances. */
  private static final int LEAD = Integer.BYTES * (18 + 64);

  private static final int PAYLOAD = LEAD + 2 * Integer.BYTES * VALUES;

  /** The header's free text, in UTF-16: a file's name, conditions and comments. */
  private static final int TEXT_BYTES = 2000;

  private static final int TEXT_OF_VERSION_3 = 24;
  private static final int TEXT = 428;

  /** For the service loader. */
  public SwisstomFormat() {}

  @Override
  public String name() {
    return "Swisstom";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) {
    int version = versionOf(bytes);
    Records records = version == 0 ? new Records(new int[0], 0) : Records.of(bytes);
    if (records.frames.length == 0) {
      if (version > 0 && file.toString().matches("(?is).*\\.eit")) {
        throw new BadInputException(
            "the Swisstom recording",
            "it holds no whole frame of 32 electrodes",
            "Copy the file again, or export its voltages as text or MAT.");
      }
      return List.of();
    }
    int skip = version == 3 ? USUAL_SKIP : bytes.getShort(SKIP);
    if (version == 4
        && (bytes.getShort(ELECTRODE_COUNT) != ELECTRODES || skip < 0 || skip > ELECTRODES - 2)) {
      throw new BadInputException(
          "the Swisstom header",
          "it states "
              + bytes.getShort(ELECTRODE_COUNT)
              + " electrodes and a skip of "
              + skip
              + ", and only 32 with a skip up to 30 are known",
          "Export the voltages as text or MAT.");
    } else if (version == 3) {
      Notices.of(notes).add(FileNotes.SKIP_ASSUMED.of());
    }
    ChestFrames.warnOfPartFrame(records.left, Notices.of(notes));
    return List.of(
        NumericArray.of(
            new NumericArray.Instrument(name(), Protocol.skip(ELECTRODES, skip, skip), true),
            records.frames.length,
            (frame, i) -> bytes.getInt(records.place(frame, i)),
            (frame, i) -> bytes.getInt(records.place(frame, i) + Integer.BYTES)));
  }

  /** The values are whole numbers, so a new one is rounded, and one that is no number is left. */
  static Edits.Sink editing(ByteBuffer bytes) {
    Records records = Records.of(bytes);
    return (index, real, imaginary) -> {
      if (Double.isFinite(real + imaginary)) {
        int place = records.place(index / VALUES, index % VALUES);
        bytes
            .putInt(place, (int) Math.rint(real))
            .putInt(place + Integer.BYTES, (int) Math.rint(imaginary));
      }
    };
  }

  /** Writes blanks over the header's free text, which can name the patient. */
  static void blankPersonalData(ByteBuffer bytes) {
    boolean old = versionOf(bytes) == 3;
    CharBuffer text =
        bytes
            .slice(old ? TEXT_OF_VERSION_3 : TEXT, TEXT_BYTES)
            .order(old ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
            .asCharBuffer();
    for (int at = 0; at < text.capacity(); at++) {
      if (text.get(at) != 0) {
        text.put(at, ' ');
      }
    }
  }

  /** 0 for another file. Version 3 writes all but its frames big-endian. */
  private static int versionOf(ByteBuffer bytes) {
    if (bytes.capacity() < 2 * Integer.BYTES) {
      return 0;
    }
    return Integer.reverseBytes(bytes.getInt(0)) == 3
        ? 3
        : bytes.getInt(0) == 4 && bytes.getInt(4) >= ELECTRODE_COUNT + Short.BYTES ? 4 : 0;
  }

  /** The header's count of frames may be wrong, so the records are walked through. */
  private static final class Records {
    /** Where each frame's payload begins. */
    final int[] frames;

    /** The bytes after the last whole record. */
    final long left;

    Records(int[] frames, long left) {
      this.frames = frames;
      this.left = left;
    }

    static Records of(ByteBuffer bytes) {
      boolean old = versionOf(bytes) == 3;
      int head = Long.BYTES + (old ? 1 : 2) * Integer.BYTES;
      IntStream.Builder frames = IntStream.builder();
      long at = old ? HEADER_OF_VERSION_3 : bytes.getInt(4);
      while (at + head <= bytes.capacity()) {
        int payload = (int) at + head;
        int stored = bytes.getInt(payload - Integer.BYTES);
        int length = old ? Integer.reverseBytes(stored) : stored;
        boolean isFrame = old || bytes.getInt((int) at + Long.BYTES) == 0;
        if (length < (isFrame ? PAYLOAD : 0) || length > bytes.capacity() - payload) {
          break;
        } else if (isFrame) {
          frames.add(payload);
        }
        at = payload + (long) length;
      }
      return new Records(frames.build().toArray(), bytes.capacity() - at);
    }

    int place(int frame, int value) {
      return frames[frame] + LEAD + 2 * Integer.BYTES * value;
    }
  }
}
