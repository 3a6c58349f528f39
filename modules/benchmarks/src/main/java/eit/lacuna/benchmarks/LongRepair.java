package eit.lacuna.benchmarks;

import eit.lacuna.formats.NpyWriter;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Disk;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.ScratchFolder;
import eit.lacuna.synthetic.BreathingChest;
import eit.lacuna.synthetic.Spoiling;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** {@code lacuna repair} on an hour of a simulated chest, and on ten. */
final class LongRepair {
  private static final int HOUR = 50 * 3600;

  /** The simulated frames are played forwards and backwards, with new noise. */
  private static final int SIMULATED = 600;

  /** A different electrode is detached for the last 30 % of each stretch of so many frames. */
  private static final int STRETCH = 9000;

  private static final int FLOATS = 256;

  private LongRepair() {}

  static void measure(Scorecard card) {
    Bench.announce("the repair of long recordings");
    Protocol protocol =
        Layout.ROTATED.protocol(16, ElectrodePattern.pairs(16, 0), ElectrodePattern.pairs(16, 0));
    double[][] breaths =
        new BreathingChest(Disk.with(16).pixelMesh(Mesher.fromEnvironment()), SIMULATED, 1)
            .record(protocol, 0, 1);
    double hour = seconds(protocol, breaths, HOUR);
    card.atMost(
        "repair-hour",
        "lacuna repair, an hour at 50 frames a second, m = 16, 30 % spoilt, 256 MB heap (s)",
        hour,
        20);
    card.atMost(
        "repair-growth",
        "… ten hours, over that time",
        seconds(protocol, breaths, 10 * HOUR) / hour,
        10);
  }

  private static double seconds(Protocol protocol, double[][] breaths, int frames) {
    try (var scratch = ScratchFolder.create()) {
      Path file = scratch.path().resolve("long.get");
      var random = new Random(1);
      AtomicFile.write(
          file,
          out -> {
            for (int stretch = 0; stretch < frames / STRETCH; stretch++) {
              double[][] rows = new double[STRETCH][];
              Arrays.setAll(
                  rows,
                  t ->
                      Arrays.stream(breaths[Math.abs(t % (2 * SIMULATED - 2) - SIMULATED + 1)])
                          .map(value -> Math.abs(value) * (1 + 0.002 * random.nextGaussian()))
                          .toArray());
              Spoiling.DETACHED.apply(
                  rows,
                  Spoiling.channelsOn(protocol, 7 * stretch % 16),
                  IntStream.range(STRETCH * 7 / 10, STRETCH).toArray(),
                  random);
              for (double[] row : rows) {
                out.write(NpyWriter.floats(Arrays.copyOf(row, FLOATS)));
              }
            }
          });
      Path repaired = scratch.path().resolve("repaired.get");
      return Processes.withHeap("256m", "repair", file, "--out", repaired).seconds();
    }
  }
}
