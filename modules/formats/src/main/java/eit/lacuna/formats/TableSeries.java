package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Joins tables of A, B, M and N, any of which may lack some of the others' rows. */
final class TableSeries {
  /** A channel, and how often the table has listed it before. */
  private record Row(Channel channel, int repeat) {}

  /** A frame's file, its rows, and where its values begin among those of all frames. */
  private record Frame(DataSource file, Protocol protocol, int start) {}

  private TableSeries() {}

  /** The frames under the protocol that has every row; a row that a file lacks is NaN there. */
  static NumericArray join(
      List<DataSource> files,
      NumericArray first,
      Function<DataSource, NumericArray> reader,
      Notices notes)
      throws IOException {
    NumericArray.Instrument kind = first.instrument().orElseThrow();
    Map<Protocol, Protocol> protocols = new LinkedHashMap<>();
    List<Frame> frames = new ArrayList<>();
    DoubleBuffer values;
    try (var spool = new Spool()) {
      int start = 0;
      for (DataSource file : files) {
        NumericArray table = frames.isEmpty() ? first : reader.apply(file);
        NumericArray.Instrument own = table.instrument().orElse(kind);
        if (!ElectrodeTable.gave(table) || own.relative() != kind.relative()) {
          throw unlike(file, files);
        }
        Protocol protocol = protocols.computeIfAbsent(own.protocol(), same -> same);
        for (int frame = 0; frame < table.shape().get(0); frame++, start += protocol.size()) {
          frames.add(new Frame(file, protocol, start));
        }
        for (int i = 0; i < table.size(); i++) {
          spool.add(table.real(i));
        }
      }
      values = spool.values();
    }
    List<Row> all =
        protocols.keySet().stream()
            .sorted(Comparator.comparingInt(protocol -> -protocol.size()))
            .flatMap(protocol -> rowsOf(protocol).keySet().stream())
            .distinct()
            .toList();
    Map<Protocol, int[]> known = new HashMap<>();
    List<int[]> places = new ArrayList<>();
    for (Frame frame : frames) {
      Protocol own = frame.protocol();
      if (3 * own.size() < 2 * all.size()) {
        // Another protocol, and not this one with gaps.
        Stream<Frame> others =
            frames.stream().filter(each -> !each.protocol().equals(kind.protocol()));
        throw unlike(others.findFirst().orElse(frame).file(), files);
      } else if (own.size() < all.size() && !known.containsKey(own)) {
        notes.add(FileNotes.ROWS_LACKING.of(all.size() - own.size()).about(frame.file()));
      }
      places.add(known.computeIfAbsent(own, unused -> placesOf(all, rowsOf(own))));
    }
    int electrodes = protocols.keySet().stream().mapToInt(Protocol::electrodes).max().orElseThrow();
    var whole = new Protocol(electrodes, all.stream().map(Row::channel).toList());
    return NumericArray.of(
        new NumericArray.Instrument(kind.name(), whole, kind.relative(), kind.evenGains()),
        frames.size(),
        (frame, i) ->
            places.get(frame)[i] < 0
                ? Double.NaN
                : values.get(frames.get(frame).start() + places.get(frame)[i]),
        null);
  }

  /** Each row with its place, in order. */
  private static Map<Row, Integer> rowsOf(Protocol protocol) {
    Map<Row, Integer> rows = new LinkedHashMap<>();
    Map<Channel, Integer> seen = new HashMap<>();
    for (Channel channel : protocol.channels()) {
      rows.put(new Row(channel, seen.merge(channel, 1, Integer::sum) - 1), rows.size());
    }
    return rows;
  }

  private static int[] placesOf(List<Row> all, Map<Row, Integer> own) {
    return all.stream().mapToInt(row -> own.getOrDefault(row, -1)).toArray();
  }

  private static BadInputException unlike(DataSource file, List<DataSource> files) {
    return new BadInputException(
        file,
        "has another protocol or other columns than " + files.get(0),
        "Leave it out of the series.");
  }
}
