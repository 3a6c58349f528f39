package eit.lacuna.formats;

import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** What the formats of the 16-electrode chest devices share. */
final class ChestFrames {
  static final int VALUES = 208;

  /** Adjacent pairs, each drive's from the pair after it. */
  private static final Protocol ROTATED =
      Layout.ROTATED.protocol(16, ElectrodePattern.pairs(16, 0), ElectrodePattern.pairs(16, 0));

  private ChestFrames() {}

  /** A value of 0 was not measured. */
  static List<NumericArray> of(String name, int frames, Matrix.Entries value) {
    return of(new NumericArray.Instrument(name, ROTATED, true), frames, value);
  }

  static List<NumericArray> of(
      NumericArray.Instrument instrument, int frames, Matrix.Entries value) {
    Matrix.Entries measured =
        (frame, i) -> {
          double stored = value.at(frame, i);
          return stored == 0 ? Double.NaN : stored;
        };
    return List.of(NumericArray.of(instrument, frames, measured, null));
  }

  /** Digits make plausible floats too. Round numbers have few bytes beyond ASCII, but zeros. */
  static boolean isText(ByteBuffer bytes, int from, int length) {
    return IntStream.range(from, from + length).filter(at -> bytes.get(at) < 0).count()
            < FileLimits.LEAST_BINARY * length
        && IntStream.range(from, from + length)
            .noneMatch(at -> at % 4 == 0 && bytes.getShort(at) == 0 && bytes.get(at + 3) != 0);
  }

  static boolean isVoltage(double size) {
    return size > FileLimits.LEAST_VOLTAGE && size < FileLimits.MOST_VOLTAGE;
  }

  static void warnOfPartFrame(long bytes, Notices notes) {
    if (bytes > 0) {
      notes.add(FileNotes.PART_FRAME.of(bytes));
    }
  }
}
