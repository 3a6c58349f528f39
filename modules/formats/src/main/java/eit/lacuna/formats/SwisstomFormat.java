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

/**
 * The .eit files of Swisstom and SenTec, versions 3 to 5: a header, and records of which most are
 * frames. The header can name a patient, so only the skip is taken from it.
 */
public final class SwisstomFormat implements InstrumentFormat {
  private static final int ELECTRODES = 32;

  private static final int USUAL_SKIP = 4;
  private static final int HEADER_OF_VERSION_3 = 2264;
  private static final int SKIP_OF_VERSION_3 = 2040;
  private static final int SKIP = 2444;
  private static final int ELECTRODE_COUNT = 2448;

  /** The header's free text, in UTF-16: a file's name, conditions and comments. */
  private static final int TEXT_BYTES = 2000;

  private static final int TEXT_OF_VERSION_3 = 24;
  private static final int TEXT = 428;

  @Override
  public String name() {
    return "Swisstom";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) {
    int version = versionOf(bytes);
    if (version == 0) {
      return List.of();
    }
    SwisstomRecords records = recordsOf(bytes);
    if (records.count() == 0) {
      if (file.toString().matches("(?is).*\\.eit")) {
        throw Damage.of("the Swisstom recording", "it holds no whole frame of 32 electrodes");
      }
      return List.of();
    }
    int skip = skipOf(bytes, Notices.of(notes));
    if (version == 5) {
      Notices.of(notes).add(FileNotes.UNTRIED_VERSION.of(name(), version));
    }
    records.tell(Notices.of(notes));
    var belt = new NumericArray.Instrument(name(), Protocol.skip(ELECTRODES, skip, skip), true);
    return List.of(NumericArray.of(belt, records.count(), records.part(0), records.part(1)));
  }

  private static int skipOf(ByteBuffer bytes, Notices notes) {
    boolean old = versionOf(bytes) == 3;
    int skip = old ? Integer.reverseBytes(bytes.getInt(SKIP_OF_VERSION_3)) : bytes.getShort(SKIP);
    int electrodes =
        old
            ? Integer.reverseBytes(bytes.getInt(SKIP_OF_VERSION_3 + Integer.BYTES))
            : bytes.getShort(ELECTRODE_COUNT);
    if (old && electrodes == 0) {
      notes.add(FileNotes.SKIP_ASSUMED.of());
      return USUAL_SKIP;
    } else if (electrodes != ELECTRODES || skip < 0 || skip > ELECTRODES - 2) {
      throw new BadInputException(
          "the Swisstom header",
          "it states %s electrodes and a skip of %s, and only 32 with a skip up to 30 are known"
              .formatted(electrodes, skip),
          "Export the voltages as text or MAT.");
    }
    return skip;
  }

  private static SwisstomRecords recordsOf(ByteBuffer bytes) {
    boolean old = versionOf(bytes) == 3;
    return new SwisstomRecords(bytes, old ? HEADER_OF_VERSION_3 : bytes.getInt(4), old);
  }

  static Edits.Sink editing(ByteBuffer bytes) {
    return recordsOf(bytes)::set;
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
    int version = bytes.getInt(0);
    if (Integer.reverseBytes(version) == 3) {
      return 3;
    }
    return (version == 4 || version == 5) && bytes.getInt(4) >= ELECTRODE_COUNT + Short.BYTES
        ? version
        : 0;
  }
}
