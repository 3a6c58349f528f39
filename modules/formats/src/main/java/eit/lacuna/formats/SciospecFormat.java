package eit.lacuna.formats;

import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Texts;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sciospec's .eit text files, one for each frame. After the header, each drive has a line with its
 * two channels, and then a line of real and imaginary parts for each frequency.
 */
public final class SciospecFormat implements InstrumentFormat {
  /** The header's length, its version, the frame's name and its date. */
  private static final Pattern START =
      Pattern.compile("\\d{1,2}\\R\\d{1,2}\\R.*\\R\\d{4}\\.\\d\\d\\.\\d\\d\\.? .*\\R");

  private static final Pattern NUMBER = Pattern.compile("[^\\s,]+");
  private static final int LARGEST = 1 << 26;
  private static final int MOST_CHANNELS = 512;

  /** Lines of the header, from 1. */
  private static final int FREQUENCIES = 8;

  private static final int CURRENT = 9;
  private static final int MODE = 14;
  private static final String IN_USE = "MeasurementChannels:";

  @Override
  public String name() {
    return "Sciospec";
  }

  @Override
  public List<NumericArray> read(Path file, ByteBuffer bytes, Consumer<String> notes)
      throws IOException {
    if (bytes.capacity() > LARGEST || !START.matcher(text(bytes, 1024)).lookingAt()) {
      return List.of();
    }
    List<String> lines = text(bytes, LARGEST).stripTrailing().lines().toList();
    int header = whole(lines, 1, CURRENT, 99);
    int frequencies = whole(lines, FREQUENCIES, 1, 1000);
    double current = numbers(lines, CURRENT, 1)[0];
    int mode = header < MODE ? 1 : whole(lines, MODE, 1, 4);
    if (!(current > 0)
        || lines.size() <= header
        || (lines.size() - header) % (1 + frequencies) != 0) {
      throw new BadInputException(
          "the Sciospec frame",
          current > 0 ? "it ends in the middle of a drive" : "its current is not positive",
          "Copy the file again, or leave it out.");
    }
    List<Integer> driveLines = driveLines(lines, header, frequencies);
    List<Integer> channels = channels(lines, header, driveLines);
    int m = channels.size();
    List<ElectrodePattern> drives =
        driveLines.stream().map(line -> drive(lines, line, channels)).toList();
    // Modes 2 to 4 measure on pairs that skip 0, 2 and 4 electrodes.
    Protocol protocol =
        Protocol.of(
            m,
            drives,
            mode == 1 ? ElectrodePattern.potentials(m) : ElectrodePattern.pairs(m, 2 * (mode - 2)));
    List<NumericArray> recordings = new ArrayList<>();
    for (int frequency : IntStream.rangeClosed(1, frequencies).toArray()) {
      List<double[]> rows =
          driveLines.stream().map(line -> values(lines, line + frequency, channels)).toList();
      recordings.add(
          NumericArray.of(
              new NumericArray.Instrument(name(), protocol, false),
              1,
              (frame, i) -> rows.get(i / m)[2 * (i % m)] / current,
              (frame, i) -> rows.get(i / m)[2 * (i % m) + 1] / current));
    }
    return recordings;
  }

  /**
   * A frame's file with new values, and every other character as it was.
   *
   * @param text a frame that {@link #read} accepts
   * @param frequency counted from 1
   * @param edits real and imaginary part by the value's place in the frame
   */
  static String edited(String text, int frequency, Map<Integer, double[]> edits) {
    List<String> kept = new ArrayList<>(List.of(text.split("(?<=\\n)|(?<=\\r)(?!\\n)", -1)));
    List<String> lines = text.replace("ï»¿", "").stripTrailing().lines().toList();
    int header = whole(lines, 1, CURRENT, 99);
    List<Integer> driveLines = driveLines(lines, header, whole(lines, FREQUENCIES, 1, 1000));
    List<Integer> channels = channels(lines, header, driveLines);
    double current = numbers(lines, CURRENT, 1)[0];
    int m = channels.size();
    for (int drive = 0; drive < driveLines.size(); drive++) {
      int line = driveLines.get(drive) + frequency;
      boolean inUseAlone = numbers(lines, line, 2 * m).length == 2 * m;
      Matcher number = NUMBER.matcher(kept.get(line - 1));
      var changed = new StringBuilder();
      for (int at = 0; number.find(); at++) {
        int electrode = inUseAlone ? at / 2 : channels.indexOf(at / 2 + 1);
        double[] value = electrode < 0 ? null : edits.get(drive * m + electrode);
        if (value != null) {
          number.appendReplacement(changed, Double.toString(value[at % 2] * current));
        }
      }
      kept.set(line - 1, number.appendTail(changed).toString());
    }
    return String.join("", kept);
  }

  private static List<Integer> driveLines(List<String> lines, int header, int frequencies) {
    return IntStream.iterate(
            header + 1, line -> line <= lines.size(), line -> line + 1 + frequencies)
        .boxed()
        .toList();
  }

  private static String text(ByteBuffer bytes, int length) throws IOException {
    byte[] start = new byte[Math.min(length, bytes.capacity())];
    bytes.get(0, start);
    return new String(Texts.toUtf8(start), StandardCharsets.UTF_8);
  }

  /** Those that the header lists or, in older files, all up to the last that drives. */
  private static List<Integer> channels(List<String> lines, int header, List<Integer> driveLines) {
    int driving =
        (int)
            driveLines.stream()
                .flatMapToDouble(line -> Arrays.stream(numbers(lines, line, 2)))
                .max()
                .orElseThrow();
    List<Integer> channels =
        IntStream.rangeClosed(1, header)
            .filter(line -> lines.get(line - 1).startsWith(IN_USE))
            .boxed()
            .findFirst()
            .map(line -> Arrays.stream(numbers(lines, line, 1)).mapToInt(number -> (int) number))
            .orElseGet(() -> IntStream.rangeClosed(1, Math.min(driving, MOST_CHANNELS + 1)))
            .distinct()
            .boxed()
            .toList();
    if (channels.size() < 4
        || channels.size() > MOST_CHANNELS
        || Collections.min(channels) < 1
        || Collections.max(channels) > MOST_CHANNELS) {
      throw new BadInputException(
          "the channels in use",
          "they are not 4 to " + MOST_CHANNELS + " channels, counted from 1",
          "Record with four or more.");
    }
    return channels;
  }

  private static ElectrodePattern drive(List<String> lines, int line, List<Integer> channels) {
    double[] pair = numbers(lines, line, 2);
    int plus = channels.indexOf((int) pair[0]);
    int minus = channels.indexOf((int) pair[1]);
    if (plus < 0 || minus < 0 || plus == minus) {
      throw wrong(line, "two of the channels in use");
    }
    return ElectrodePattern.pair(plus, minus);
  }

  /** A line holds the channels in use alone, or all of the device's. */
  private static double[] values(List<String> lines, int line, List<Integer> channels) {
    double[] inUse = numbers(lines, line, 2 * channels.size());
    if (inUse.length == 2 * channels.size()) {
      return inUse;
    }
    double[] all = numbers(lines, line, 2 * Collections.max(channels));
    return channels.stream()
        .flatMapToDouble(channel -> DoubleStream.of(all[2 * channel - 2], all[2 * channel - 1]))
        .toArray();
  }

  private static int whole(List<String> lines, int line, int least, int most) {
    double value = numbers(lines, line, 1)[0];
    if (!(value >= least && value <= most)) {
      throw wrong(line, "a number from " + least + " to " + most);
    }
    return (int) value;
  }

  private static double[] numbers(List<String> lines, int line, int least) {
    try {
      double[] numbers =
          line > lines.size()
              ? new double[0]
              : Pattern.compile("[\\s,]+")
                  .splitAsStream(lines.get(line - 1).replace(IN_USE, "").strip())
                  .mapToDouble(Double::parseDouble)
                  .toArray();
      if (numbers.length >= least) {
        return numbers;
      }
    } catch (NumberFormatException e) {
      throw wrong(line, "numbers alone");
    }
    throw wrong(line, least + " number(s)");
  }

  private static BadInputException wrong(int line, String expected) {
    return new BadInputException(
        "line " + line,
        "a Sciospec frame has " + expected + " there",
        "Copy the file again, or leave it out.");
  }
}
