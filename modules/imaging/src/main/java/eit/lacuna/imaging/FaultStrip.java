package eit.lacuna.imaging;

import eit.lacuna.acquisition.RecordingRepair;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.repair.Repair;
import eit.lacuna.repair.Spell;
import eit.lacuna.support.AtomicFile;
import eit.lacuna.support.Output;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The faults of a recording, as an image folder shows them. */
final class FaultStrip {
  static final String FILE = "faults.csv";
  static final FaultStrip NONE = new FaultStrip(Optional.empty(), false);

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
    return found
        .filter(unused -> restored)
        .map(each -> each.repair().frame(frame - 1))
        .map(
            own -> {
              double[] values = own.values();
              return own.replaced().filter(c -> Double.isFinite(values[c])).count();
            })
        .orElse(0L);
  }

  void write(Output folder) {
    found
        .filter(unused -> restored)
        .ifPresent(each -> AtomicFile.writeText(folder.draft(FILE), each.faults().toCsv()));
  }

  /** JSON that holds no text; null if nothing fails. */
  String toJson() {
    return found
        .map(RecordingRepair::repair)
        .filter(repair -> !repair.spells().isEmpty())
        .map(this::toJson)
        .orElse("null");
  }

  private String toJson(Repair repair) {
    Protocol protocol = repair.raw().protocol();
    String spells =
        repair.spells().stream()
            .map(
                spell ->
                    SeriesData.numbers(
                        spell.first() + 1,
                        spell.last() + 1,
                        spell.electrode().orElse(spell.channel().isPresent() ? -1 : -2) + 1,
                        restored && spell.restored() ? 1 : 0,
                        entryOf(protocol, spell)))
            .collect(Collectors.joining(",", "[", "]"));
    String signal =
        SeriesData.spread(
                IntStream.rangeClosed(1, repair.raw().frames()).boxed().toList(), MOST_POINTS)
            .stream()
            .map(
                frame ->
                    SeriesData.numbers(
                        frame,
                        level(protocol, repair.raw().values(frame - 1)),
                        restored ? level(protocol, repair.frame(frame - 1).values()) : Double.NaN))
            .collect(Collectors.joining(",", "[", "]"));
    return "{\"restored\":"
        + restored
        + ",\"adjacent\":"
        + protocol.isAdjacent()
        + ",\"spells\":"
        + spells
        + ",\n\"signal\":"
        + signal
        + "}";
  }

  /** A single channel's place in the adjacent matrix, row by row; NaN if it has none. */
  private static double entryOf(Protocol protocol, Spell spell) {
    int m = protocol.electrodes();
    ToIntFunction<ElectrodePattern> pair =
        pattern ->
            IntStream.range(0, m)
                .filter(e -> pattern.at(e) != 0 && pattern.at((e + 1) % m) != 0)
                .findFirst()
                .orElse(0);
    return spell.channel().stream()
        .filter(unused -> protocol.isAdjacent())
        .mapToObj(protocol.channels()::get)
        .mapToDouble(
            channel -> pair.applyAsInt(channel.weights()) * m + pair.applyAsInt(channel.currents()))
        .findAny()
        .orElse(Double.NaN);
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
