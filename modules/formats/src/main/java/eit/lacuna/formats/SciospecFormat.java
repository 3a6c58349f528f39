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
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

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
    var frame = new Frame(text(bytes, LARGEST));
    int m = frame.channels.size();
    int mode = frame.header < MODE ? 1 : frame.whole(MODE, 1, 4);
    // Modes 2 to 4 measure on pairs that skip 0, 2 and 4 electrodes.
    var measured =
        mode == 1 ? ElectrodePattern.potentials(m) : ElectrodePattern.pairs(m, 2 * (mode - 2));
    Protocol protocol = Protocol.of(m, frame.drives.stream().map(frame::drive).toList(), measured);
    var device = new NumericArray.Instrument(name(), protocol, false);
    List<NumericArray> recordings = new ArrayList<>();
    for (int frequency : IntStream.rangeClosed(1, frame.frequencies).toArray()) {
      double[] parts =
          frame.drives.stream().flatMapToDouble(line -> frame.values(line + frequency)).toArray();
      recordings.add(
          NumericArray.of(device, 1, (f, i) -> parts[2 * i], (f, i) -> parts[2 * i + 1]));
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
    String[] kept = text.split("(?<=\\n)|(?<=\\r)(?!\\n)", -1);
    var frame = new Frame(text.replace("ï»¿", ""));
    int m = frame.channels.size();
    for (int drive = 0; drive < frame.drives.size(); drive++) {
      int line = frame.drives.get(drive) + frequency;
      boolean inUseAlone = frame.numbers(line, 2 * m).length == 2 * m;
      Matcher number = NUMBER.matcher(kept[line - 1]);
      var changed = new StringBuilder();
      for (int at = 0; number.find(); at++) {
        int electrode = inUseAlone ? at / 2 : frame.channels.indexOf(at / 2 + 1);
        double[] value = electrode < 0 ? null : edits.get(drive * m + electrode);
        if (value != null) {
          number.appendReplacement(changed, Double.toString(value[at % 2] * frame.current));
        }
      }
      kept[line - 1] = number.appendTail(changed).toString();
    }
    return String.join("", kept);
  }

  private static String text(ByteBuffer bytes, int length) throws IOException {
    byte[] start = new byte[Math.min(length, bytes.capacity())];
    bytes.get(0, start);
    return new String(Texts.toUtf8(start), StandardCharsets.UTF_8);
  }

  /** The lines of a file, which count from 1, and what its header says. */
  private static final class Frame {
    final List<String> lines;
    final int header;
    final int frequencies;
    final double current;
    final List<Integer> drives = new ArrayList<>();

    /** Those that the header lists or, in older files, all up to the last that drives. */
    final List<Integer> channels = new ArrayList<>();

    Frame(String text) {
      lines = text.stripTrailing().lines().toList();
      header = whole(1, CURRENT, 99);
      frequencies = whole(FREQUENCIES, 1, 1000);
      current = numbers(CURRENT, 1)[0];
      require(current > 0, CURRENT, "a positive current");
      boolean isWhole = lines.size() > header && (lines.size() - header) % (1 + frequencies) == 0;
      require(isWhole, lines.size() + 1, "the rest of a drive");
      double driving = 0;
      for (int line = header + 1; line <= lines.size(); line += 1 + frequencies) {
        drives.add(line);
        driving = Math.max(driving, StatUtils.max(numbers(line, 2)));
      }
      int list = 1 + (int) lines.stream().takeWhile(line -> !line.startsWith(IN_USE)).count();
      IntStream used =
          list <= header
              ? Arrays.stream(numbers(list, 1)).mapToInt(number -> (int) number)
              : IntStream.rangeClosed(1, Math.min((int) driving, MOST_CHANNELS + 1));
      used.distinct().forEach(channels::add);
      if (channels.size() < 4
          || channels.stream().anyMatch(each -> each < 1 || each > MOST_CHANNELS)) {
        String problem = "they are not 4 to " + MOST_CHANNELS + " channels, counted from 1";
        throw new BadInputException("the channels in use", problem, "Record with four or more.");
      }
    }

    ElectrodePattern drive(int line) {
      double[] pair = numbers(line, 2);
      int plus = channels.indexOf((int) pair[0]);
      int minus = channels.indexOf((int) pair[1]);
      require(plus >= 0 && minus >= 0 && plus != minus, line, "two of the channels in use");
      return ElectrodePattern.pair(plus, minus);
    }

    /** Per ampere. A line holds the channels in use alone, or all of the device's. */
    DoubleStream values(int line) {
      int count = 2 * channels.size();
      double[] all = numbers(line, count);
      require(
          all.length == count || all.length >= 2 * Collections.max(channels), line, "all channels");
      IntUnaryOperator place = i -> all.length == count ? i : 2 * channels.get(i / 2) - 2 + i % 2;
      return IntStream.range(0, count).map(place).mapToDouble(at -> all[at] / current);
    }

    int whole(int line, int least, int most) {
      double value = numbers(line, 1)[0];
      require(value >= least && value <= most, line, "a number from " + least + " to " + most);
      return (int) value;
    }

    double[] numbers(int line, int least) {
      String text = line > lines.size() ? "" : lines.get(line - 1).replace(IN_USE, "");
      try {
        double[] numbers =
            NUMBER
                .matcher(text)
                .results()
                .mapToDouble(n -> Double.parseDouble(n.group()))
                .toArray();
        require(numbers.length >= least, line, least + " number(s)");
        return numbers;
      } catch (NumberFormatException e) {
        throw Damage.of("line " + line, "a Sciospec frame has numbers alone there");
      }
    }

    private static void require(boolean holds, int line, String expected) {
      if (!holds) {
        throw Damage.of("line " + line, "a Sciospec frame has " + expected + " there");
      }
    }
  }
}
