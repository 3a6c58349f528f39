package eit.lacuna.formats;

import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Copies an instrument's files with new values in some places. */
final class InstrumentWriter {
  private static final List<InstrumentFormat> WRITABLE =
      List.of(
          new SwisstomFormat(),
          new SheffieldFormat(),
          new GoeFormat(),
          new DraegerFormat(),
          new SciospecFormat());

  private final DataSource source;
  private final InstrumentFormat format;
  private final NumericArray frames;

  final int frequencies;

  /**
   * A writer for copies of a file.
   *
   * @throws BadInputException if it is not of a format that can be written
   */
  InstrumentWriter(DataSource source) {
    this.source = source;
    try {
      Path file = source.file();
      ByteBuffer bytes = Files.isRegularFile(file) ? Spool.mapStart(file) : ByteBuffer.allocate(0);
      // A zero among the first characters of text means UTF-16, which would not come back as it
      // was.
      boolean narrow = !Spool.start(bytes, 4).contains("\0");
      for (InstrumentFormat each : WRITABLE) {
        var read = each.read(file, bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN), Notices.NONE);
        if (!read.isEmpty() && (narrow || !(each instanceof SciospecFormat))) {
          format = each;
          frames = read.get(0);
          frequencies = read.size();
          return;
        }
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(source.file(), e);
    }
    throw new BadInputException(
        source,
        "cannot be written back in its own format; only plain files of the Goe-MF II, Sheffield, Dräger and Swisstom, and Sciospec's text frames, can",
        "End ‹out› in .csv, .mat or .npy.");
  }

  boolean hasPersonalFields() {
    return format instanceof DraegerFormat || format instanceof SwisstomFormat;
  }

  int frames() {
    return frames.shape().get(0);
  }

  /**
   * Writes the copy.
   *
   * @param first the number of the file's first frame in the series that the edits are for
   */
  void write(Path target, Edits edits, int first, boolean keepsPersonalData) {
    int offset = first * frames.shape().get(1);
    Consumer<Edits.Sink> editing =
        sink -> edits.apply(first, first + frames(), (i, a, b) -> sink.set(i - offset, a, b));
    AtomicFile.write(
        target, out -> Channels.newChannel(out).write(edited(editing, keepsPersonalData)));
  }

  /** The copy is edited in a scratch buffer, so that the target may be a pipe. */
  private ByteBuffer edited(Consumer<Edits.Sink> editing, boolean keepsPersonalData)
      throws IOException {
    ByteBuffer original = Spool.map(source.file());
    if (format instanceof SciospecFormat) {
      Map<Integer, double[]> values = new ConcurrentHashMap<>();
      editing.accept((index, real, imaginary) -> values.put(index, new double[] {real, imaginary}));
      int frequency = source.variable().isEmpty() ? 1 : Integer.parseInt(source.variable());
      String text = Spool.start(original, original.capacity());
      return StandardCharsets.ISO_8859_1.encode(SciospecFormat.edited(text, frequency, values));
    }
    ByteBuffer copy = Spool.allocate(original.capacity()).order(ByteOrder.LITTLE_ENDIAN);
    copy.put(original).rewind();
    editing.accept(
        format instanceof GoeFormat
            ? GoeFormat.editing(copy)
            : format instanceof SheffieldFormat
                ? SheffieldFormat.editing(copy)
                : format instanceof SwisstomFormat
                    ? SwisstomFormat.editing(copy)
                    : DraegerFormat.editing(copy));
    if (!keepsPersonalData && format instanceof DraegerFormat) {
      DraegerFormat.blankPersonalData(copy);
    } else if (!keepsPersonalData && format instanceof SwisstomFormat) {
      SwisstomFormat.blankPersonalData(copy);
    }
    return copy;
  }
}
