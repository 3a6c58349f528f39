package eit.lacuna.formats;

import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The .eit files of Dräger's devices: a version, the data's offset, a text header, and frames of
 * doubles. The header can name a patient, so nothing of it is passed on.
 */
public final class DraegerFormat implements InstrumentFormat {
  private static final Map<Integer, Integer> FRAME_BYTES = Map.of(31, 4112, 32, 5200, 51, 5495);
  private static final int TRIED_VERSION = 51;
  private static final int LEAD = 16;

  /**
   * EIDORS's estimate of a voltage: two of a frame's values, this far apart, with these weights.
   */
  private static final int SECOND = 322;

  private static final double FIRST_WEIGHT = 0.00098242;
  private static final double SECOND_WEIGHT = -0.00019607;

  /** A second value that is off by this share of the voltage is left alone. */
  private static final double HARMLESS = 0.01;

  /** A line that dates or names the recording, and the time at which the belt was used. */
  private static final Pattern WHEN =
      Pattern.compile("(?md)^(?:Date|Time|Filename) *:(.*)|(\\d{8} \\d\\d:\\d\\d:\\d\\d)");

  /** From the heading of the patient's block to the line of stars above the next heading. */
  private static final Pattern PATIENT =
      Pattern.compile("(?s)Patient Data-*(.*?)(?=\\n\\*{20,}\\r?\\n(?:--|\\s*\\z)|\\z)");

  /** A line of that block, whose label stays if it is the vendor's. */
  private static final Pattern FIELD =
      Pattern.compile(
          "(?md)^(?:(?:Name|Age / Date of Birth|Patient ID|Short Comment|Notes) *:)?(.*)");

  @Override
  public String name() {
    return "Dräger";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes) {
    String start = Spool.start(bytes, 512);
    if (!start.contains("---Draeger EIT-Software") || start.charAt(3) != 0) {
      return List.of();
    }
    int version = bytes.getInt(0);
    Integer stride = FRAME_BYTES.get(version);
    if (stride == null) {
      throw new BadInputException(
          "Dräger's format version " + version,
          "only 31, 32 and 51 are known",
          "Export the voltages as text or MAT, 208 to a frame.");
    }
    if (version != TRIED_VERSION) {
      Notices.of(notes).add(FileNotes.UNTRIED_VERSION.of("Dräger", version));
    }
    Frames frames = Frames.of(bytes, stride);
    ChestFrames.warnOfPartFrame(
        bytes.capacity() - frames.first() - (long) frames.count() * stride, Notices.of(notes));
    return ChestFrames.of(name(), frames.count(), frames::voltage);
  }

  /**
   * A voltage is set through the first of its two values. The second adds little, and stays unless
   * it has lost its usual proportion to the voltage.
   */
  static Edits.Sink editing(ByteBuffer bytes) {
    Frames frames = Frames.of(bytes, Objects.requireNonNull(FRAME_BYTES.get(bytes.getInt(0))));
    double[] proportions =
        IntStream.range(0, ChestFrames.VALUES).mapToDouble(frames::proportion).toArray();
    return (index, real, imaginary) -> {
      int frame = index / ChestFrames.VALUES;
      int i = index % ChestFrames.VALUES;
      double usual = proportions[i] * real;
      if (frames.hasSecond()
          && Double.isFinite(real)
          && !(Math.abs(SECOND_WEIGHT * (frames.second(frame, i) - usual))
              <= Math.abs(HARMLESS * real))) {
        bytes.putDouble(frames.place(frame, SECOND + i), usual);
      }
      bytes.putDouble(
          frames.place(frame, i), (real - SECOND_WEIGHT * frames.second(frame, i)) / FIRST_WEIGHT);
    };
  }

  /** Writes blanks over the header's dates, its file name and all that it says of the patient. */
  static void blankPersonalData(ByteBuffer bytes) {
    String header = Spool.start(bytes, bytes.getInt(4));
    WHEN.matcher(header)
        .results()
        .forEach(found -> blank(bytes, found, found.group(1) == null ? 2 : 1));
    PATIENT
        .matcher(header)
        .results()
        .flatMap(block -> FIELD.matcher(header).region(block.start(1), block.end(1)).results())
        .forEach(line -> blank(bytes, line, 1));
  }

  private static void blank(ByteBuffer bytes, MatchResult found, int group) {
    for (int at = found.start(group); at < found.end(group); at++) {
      if (bytes.get(at) != '\r' && bytes.get(at) != 0) {
        bytes.put(at, (byte) ' ');
      }
    }
  }

  /** Where the values are. */
  private record Frames(ByteBuffer bytes, int first, int stride, int count, boolean hasSecond) {
    static Frames of(ByteBuffer bytes, int stride) {
      boolean hasSecond = Double.BYTES * (SECOND + ChestFrames.VALUES) <= stride;
      long first = Integer.toUnsignedLong(bytes.getInt(4)) + LEAD;
      long needed = Double.BYTES * (ChestFrames.VALUES + (hasSecond ? (long) SECOND : 0));
      Damage.requireLength(bytes, first + needed);
      int count = (int) ((bytes.capacity() - first - needed) / stride) + 1;
      return new Frames(bytes, (int) first, stride, count, hasSecond);
    }

    int place(int frame, int value) {
      return first + frame * stride + Double.BYTES * value;
    }

    double second(int frame, int i) {
      return hasSecond ? bytes.getDouble(place(frame, SECOND + i)) : 0;
    }

    double voltage(int frame, int i) {
      return FIRST_WEIGHT * bytes.getDouble(place(frame, i)) + SECOND_WEIGHT * second(frame, i);
    }

    /** A channel's median second value over its voltage, or 0. */
    double proportion(int i) {
      double[] all =
          IntStream.iterate(0, frame -> frame < count, frame -> frame + 1 + count / 200)
              .mapToDouble(frame -> second(frame, i) / voltage(frame, i))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      return all.length == 0 ? 0 : all[all.length / 2];
    }
  }
}
