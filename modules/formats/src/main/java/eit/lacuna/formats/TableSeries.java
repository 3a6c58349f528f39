package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Joins tables of A, B, M and N, any of which may lack some of the others' rows. */
final class TableSeries {
  /** A channel, and how often the table has listed it before. */
  private record Row(Channel channel, int repeat) {}

  /** The rows of some tables, the first of their files, and each row's place in them. */
  private record Rows(DataSource file, Map<Row, Integer> places) {}

  /** A frame's rows, and where its values begin among those of all frames. */
  private record Frame(int rows, int start) {}

  private TableSeries() {}

  /** The frames under the protocol that has every row; a row that a file lacks is NaN there. */
  static NumericArray join(
      List<DataSource> files, Function<DataSource, NumericArray> reader, Spool spool, Notices notes)
      throws IOException {
    NumericArray.Instrument kind = reader.apply(files.get(0)).instrument().orElseThrow();
    Map<Protocol, Integer> protocols = new HashMap<>();
    List<Rows> lists = new ArrayList<>();
    List<Frame> frames = new ArrayList<>();
    int start = 0;
    for (DataSource file : files) {
      NumericArray table = reader.apply(file);
      NumericArray.Instrument own = table.instrument().orElse(kind);
      if (!ElectrodeTable.gave(table) || own.relative() != kind.relative()) {
        throw unlike(file, files);
      }
      int list = protocols.computeIfAbsent(own.protocol(), unused -> lists.size());
      if (list == lists.size()) {
        lists.add(new Rows(file, placesOf(own.protocol())));
      }
      for (int frame = 0; frame < table.shape().get(0); frame++, start += own.protocol().size()) {
        frames.add(new Frame(list, start));
      }
      spool.add(table);
    }
    Set<Row> all = new LinkedHashSet<>();
    lists.stream()
        .sorted(Comparator.comparingInt(own -> -own.places().size()))
        .forEach(own -> all.addAll(own.places().keySet()));
    List<int[]> places = new ArrayList<>();
    for (Rows own : lists) {
      int lacking = all.size() - own.places().size();
      if (3 * lacking > all.size()) {
        // Another protocol, and not this one with gaps.
        throw unlike(lists.get(1).file(), files);
      } else if (lacking > 0) {
        notes.add(FileNotes.ROWS_LACKING.of(lacking).about(own.file()));
      }
      places.add(all.stream().mapToInt(row -> own.places().getOrDefault(row, -1)).toArray());
    }
    NumericArray values = spool.frames(List.of());
    Matrix.Entries entries =
        (frame, i) -> {
          int place = places.get(frames.get(frame).rows())[i];
          return place < 0 ? Double.NaN : values.real(frames.get(frame).start() + place);
        };
    int m = protocols.keySet().stream().mapToInt(Protocol::electrodes).max().orElseThrow();
    var whole = new Protocol(m, all.stream().map(Row::channel).toList());
    var joined = new NumericArray.Instrument(kind.name(), whole, kind.relative(), kind.evenGains());
    return NumericArray.of(joined, frames.size(), entries, null);
  }

  /** Each row with its place, in order. */
  private static Map<Row, Integer> placesOf(Protocol protocol) {
    Map<Row, Integer> rows = new LinkedHashMap<>();
    Map<Channel, Integer> seen = new HashMap<>();
    for (Channel channel : protocol.channels()) {
      rows.put(new Row(channel, seen.merge(channel, 1, Integer::sum) - 1), rows.size());
    }
    return rows;
  }

  private static BadInputException unlike(DataSource file, List<DataSource> files) {
    return new BadInputException(
        file,
        "has another protocol or other columns than " + files.get(0),
        "Leave it out of the series.");
  }
}
