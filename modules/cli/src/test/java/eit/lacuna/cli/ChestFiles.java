package eit.lacuna.cli;

import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.Spoiling;
import eit.lacuna.testmeshes.TestMeshes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A simulated breathing chest as instruments and scripts would save it. */
final class ChestFiles {
  static final int FRAMES = 60;
  static final List<ElectrodePattern> PAIRS = ElectrodePattern.pairs(16, 0);
  static final Protocol ROTATED = Layout.ROTATED.protocol(16, PAIRS, PAIRS);
  static final Protocol POTENTIALS = Protocol.of(16, PAIRS, ElectrodePattern.potentials(16));
  private static final BreathingChest CHEST =
      new BreathingChest(TestMeshes.disk(16, 16, 8), FRAMES, 1);

  private ChestFiles() {}

  /** Magnitudes under pairs, and signed values under potentials. */
  static double[][] sound(Protocol protocol) {
    double[][] rows = CHEST.record(protocol, 0.0005, 1);
    if (!protocol.equals(POTENTIALS)) {
      Arrays.stream(rows).forEach(row -> Arrays.setAll(row, c -> Math.abs(row[c])));
    }
    return rows;
  }

  /** Electrode 5 is detached in frames 21 to 30. */
  static double[][] spoilt(Protocol protocol) {
    double[][] rows = sound(protocol);
    Spoiling.DETACHED.apply(
        rows, Spoiling.channelsOn(protocol, 4), IntStream.range(20, 30).toArray(), new Random(1));
    return rows;
  }

  /** The floats after the voltages are a count. */
  static Path goe(Path file, double[][] rows) throws IOException {
    var bytes = ByteBuffer.allocate(1024 * rows.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; bytes.hasRemaining(); i++) {
      bytes.putFloat(i % 256 < 208 ? (float) rows[i / 256][i % 256] : i);
    }
    return Files.write(file, bytes.array());
  }

  /** Version 51; the second value of each voltage is a fifth of the first. */
  static Path draeger(Path file, double[][] rows) throws IOException {
    return draeger(file, String.format("%-188s", "---Draeger EIT-Software--- PRIVATE"), rows);
  }

  static Path draeger(Path file, String header, double[][] rows) throws IOException {
    int first = 12 + header.length() + 16;
    byte[] all = new byte[first + 5495 * rows.length];
    new Random(1).nextBytes(all);
    var bytes = ByteBuffer.wrap(all).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(51).putInt(first - 16).putInt(0).put(header.getBytes(StandardCharsets.US_ASCII));
    for (int t = 0; t < rows.length; t++) {
      for (int c = 0; c < 208; c++) {
        double value = rows[t][c] / (0.00098242 - 0.00019607 / 5);
        bytes
            .putDouble(first + 5495 * t + 8 * c, value)
            .putDouble(first + 5495 * t + 8 * (322 + c), value / 5);
      }
    }
    return Files.write(file, all);
  }

  /**
   * Single-ended frames with Windows line ends, two frequencies, and 20 channels of which 16 are in
   * use.
   */
  static Path sciospec(Path folder, double[][] rows) throws IOException {
    Files.createDirectories(folder);
    for (int t = 0; t < rows.length; t++) {
      List<String> lines =
          new ArrayList<>(
              List.of(
                  "9",
                  "2",
                  "frame " + t,
                  "2024.01.02. 10:00:00",
                  "1000",
                  "2000",
                  "0",
                  "2",
                  "0.005"));
      for (int drive = 0; drive < 16; drive++) {
        double[] own = Arrays.copyOf(Arrays.copyOfRange(rows[t], 16 * drive, 16 * drive + 16), 20);
        lines.add((drive + 1) + " " + ((drive + 1) % 16 + 1));
        for (double phase : List.of(0.1, 0.3)) {
          lines.add(
              Arrays.stream(own)
                  .mapToObj(
                      value ->
                          String.format(
                              Locale.ROOT, "%.7E\t%.7E", 0.005 * value, 0.005 * phase * value))
                  .collect(Collectors.joining("\t")));
        }
      }
      Files.writeString(
          folder.resolve("frame_" + (t + 1) + ".eit"), String.join("\r\n", lines) + "\r\n");
    }
    return folder;
  }

  static Path csv(Path file, String header, double[][] rows) throws IOException {
    return Files.writeString(
        file,
        header
            + Arrays.stream(rows)
                .map(
                    row ->
                        Arrays.stream(row)
                            .mapToObj(Double::toString)
                            .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining()));
  }
}
