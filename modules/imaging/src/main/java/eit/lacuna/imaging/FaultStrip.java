package eit.lacuna.imaging;

import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The faults of a recording, as an image folder shows them. */
final class FaultStrip {
  static final String FILE = "faults.csv";

  /** A page is at most this many points wide. */
  private static final int MOST_POINTS = 2000;

  private final Optional<RecordingRepair> found;
  private final boolean restored;

  /**
   * The faults that were found.
   *
   * @param restored whether the images are made of restored values
   */
  FaultStrip(Optional<RecordingRepair> found, boolean restored) {
    this.found = found.filter(each -> restored || !each.repair().spells().isEmpty());
    this.restored = restored;
  }

  boolean isRestored() {
    return restored;
  }

  /** The number of restored values in a frame, counted from 1. */
  long restoredIn(int frame) {
    if (!restored) {
      return 0;
    }
    var own = found.orElseThrow().repair().frame(frame - 1);
    double[] values = own.values();
    return own.replaced().filter(c -> Double.isFinite(values[c])).count();
  }

  void write(Output folder) {
    if (restored) {
      AtomicFile.writeText(folder.draft(FILE), found.orElseThrow().faults().toCsv());
    }
  }

  /** JSON that holds no text; null if nothing fails. */
  String toJson() {
    if (found.isEmpty() || found.get().repair().spells().isEmpty()) {
      return "null";
    }
    Repair repair = found.get().repair();
    Protocol protocol = repair.raw().protocol();
    var spells = new StringJoiner(",", "[", "]");
    for (Spell spell : repair.spells()) {
      int electrode = spell.electrode().orElse(spell.channel().isPresent() ? -1 : -2) + 1;
      int mended = restored && spell.restored() ? 1 : 0;
      double entry = entryOf(protocol, spell);
      spells.add(SeriesData.numbers(spell.first() + 1, spell.last() + 1, electrode, mended, entry));
    }
    var signal = new StringJoiner(",", "[", "]");
    List<Integer> frames = IntStream.range(0, repair.raw().frames()).boxed().toList();
    for (int frame : SeriesData.spread(frames, MOST_POINTS)) {
      double after = restored ? level(protocol, repair.frame(frame).values()) : Double.NaN;
      signal.add(SeriesData.numbers(frame + 1, level(protocol, repair.raw().values(frame)), after));
    }
    return "{\"restored\":%s,\"adjacent\":%s,\"spells\":%s,\n\"signal\":%s}"
        .formatted(restored, protocol.isAdjacent(), spells, signal);
  }

  /** A single channel's place in the adjacent matrix, row by row; NaN if it has none. */
  private static double entryOf(Protocol protocol, Spell spell) {
    if (spell.channel().isEmpty() || !protocol.isAdjacent()) {
      return Double.NaN;
    }
    int m = protocol.electrodes();
    Channel channel = protocol.channels().get(spell.channel().getAsInt());
    return channel.weights().adjacentPair(m) * m + channel.currents().adjacentPair(m);
  }

  /** The mean magnitude of the voltages that are not driven. */
  private static double level(Protocol protocol, double[] values) {
    int n = protocol.size();
    return IntStream.range(0, n)
        .filter(c -> protocol.isMostlyDriven() || !protocol.isDriven(c))
        .mapToDouble(
            c -> values.length > n ? Math.hypot(values[c], values[n + c]) : Math.abs(values[c]))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
