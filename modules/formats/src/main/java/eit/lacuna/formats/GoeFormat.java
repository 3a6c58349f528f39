package eit.lacuna.formats;

import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The .get files of the Goe-MF II: 256 floats a frame, of which the first 208 are the voltages'
 * magnitudes. There is no header, so the file is known by the shape of its first frame that is not
 * blank.
 */
public final class GoeFormat implements InstrumentFormat {
  private static final int FRAME = 1024;
  private static final int PER_DRIVE = 13;

  @Override
  public String name() {
    return "Goe-MF II";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) {
    int frames = bytes.capacity() / FRAME;
    int first = 0;
    while (first < frames * FRAME && isBlank(bytes, first)) {
      first += FRAME;
    }
    if (first == frames * FRAME
        || ChestFrames.isText(bytes, first, Float.BYTES * ChestFrames.VALUES)
        || !areVoltages(bytes, first)) {
      return List.of();
    }
    ChestFrames.warnOfPartFrame(bytes.capacity() % FRAME, Notices.of(notes));
    return ChestFrames.of(
        name(), frames, (frame, i) -> bytes.getFloat(frame * FRAME + Float.BYTES * i));
  }

  static Edits.Sink editing(ByteBuffer bytes) {
    return (index, real, imaginary) ->
        bytes.putFloat(
            index / ChestFrames.VALUES * FRAME + Float.BYTES * (index % ChestFrames.VALUES),
            (float) real);
  }

  private static boolean isBlank(ByteBuffer bytes, int start) {
    return IntStream.range(0, ChestFrames.VALUES)
        .allMatch(i -> bytes.getFloat(start + Float.BYTES * i) == 0);
  }

  /** Under each drive, voltages fall towards the far side of the body. */
  private static boolean areVoltages(ByteBuffer bytes, int start) {
    double near = 0;
    double far = 0;
    for (int i = 0; i < ChestFrames.VALUES; i++) {
      double size = Math.abs(bytes.getFloat(start + Float.BYTES * i));
      if (size != 0 && !ChestFrames.isVoltage(size)) {
        return false;
      }
      near += i % PER_DRIVE == 0 ? size : 0;
      far += i % PER_DRIVE == PER_DRIVE / 2 ? size : 0;
    }
    return far > 0 && near > FileLimits.LEAST_FALL * far;
  }
}
