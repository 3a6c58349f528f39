package eit.lacuna.formats;

import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The .RAW files of the Sheffield Mk 1: no header, and 104 positive floats a frame. Each channel
 * has the gain of its own amplifier, so only relative changes mean anything.
 */
public final class SheffieldFormat implements InstrumentFormat {
  private static final Protocol HALF =
      Layout.HALF.protocol(16, ElectrodePattern.pairs(16, 0), ElectrodePattern.pairs(16, 0));
  private static final int FRAME = Float.BYTES * HALF.size();

  /** So many frames are looked at, and nearly all their values must be plausible. */
  private static final int JUDGED = 16;

  private static final double PLAUSIBLE = 0.95;

  @Override
  public String name() {
    return "Sheffield Mk 1";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) {
    int frames = bytes.capacity() / FRAME;
    if (!file.toString().matches("(?is).*\\.raw")
        || !holdsVoltages(bytes, Math.min(JUDGED, frames))) {
      return List.of();
    }
    ChestFrames.warnOfPartFrame(bytes.capacity() % FRAME, Notices.of(notes));
    return ChestFrames.of(
        new NumericArray.Instrument(name(), HALF, true, false),
        frames,
        (frame, i) -> bytes.getFloat(frame * FRAME + Float.BYTES * i));
  }

  static Edits.Sink editing(ByteBuffer bytes) {
    return (index, real, imaginary) -> bytes.putFloat(Float.BYTES * index, (float) real);
  }

  private static boolean holdsVoltages(ByteBuffer bytes, int frames) {
    double[] values =
        IntStream.range(0, frames * HALF.size())
            .mapToDouble(i -> bytes.getFloat(Float.BYTES * i))
            .filter(value -> value != 0)
            .toArray();
    return values.length > 0
        && !ChestFrames.isText(bytes, 0, frames * FRAME)
        && Arrays.stream(values).filter(value -> value > 0 && ChestFrames.isVoltage(value)).count()
            >= PLAUSIBLE * values.length;
  }
}
