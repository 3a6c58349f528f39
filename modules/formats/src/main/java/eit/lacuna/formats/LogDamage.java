package eit.lacuna.formats;

import eit.lacuna.measurement.Layout;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathArrays;

/**
 * What a serial log has beside its frames: marker lines, a line cut short, a garbled value.
 *
 * <p>Each is passed over only where that cannot move a value to another channel, and only if it is
 * rare.
 */
final class LogDamage {
  /** A line may have so many garbled values, and a file this share of its lines damaged. */
  private static final int MOST_GARBLED = 2;

  private static final double MOST_DAMAGED = 0.1;

  private final int labels;
  private final int end;
  private final boolean isWide;
  private final List<TextRow> broken = new ArrayList<>();
  private final List<TextRow> garbled = new ArrayList<>();

  /**
   * The first line of text before each block of rows but the first, by the number of rows above it.
   */
  private final Map<Integer, TextRow> breaks = new LinkedHashMap<>();

  private int garbledValues;

  /** For rows whose values lie between two columns, of which a sample is given. */
  LogDamage(int labels, int end, List<TextRow> sample) {
    this.labels = labels;
    this.end = end;
    this.isWide =
        end - labels >= Layout.SHORTEST_FRAME
            || (end - labels >= FileLimits.SHORTEST_LOG_LINE && areAlike(sample));
  }

  /** The frames of a small device resemble each other, and the rows of a matrix seldom do. */
  private boolean areAlike(List<TextRow> sample) {
    List<double[]> rows = new ArrayList<>();
    for (TextRow row : sample) {
      if (row.end() == end && row.textsFrom(labels) == row.textsFrom(end)) {
        Stream<Complex> values =
            row.values().subList(labels, end).stream().flatMap(Optional::stream);
        rows.add(values.mapToDouble(value -> value.isNaN() ? 0 : value.getReal()).toArray());
      }
    }
    int alike = 0;
    for (int i = 1; i < rows.size(); i++) {
      double step = MathArrays.distance(rows.get(i), rows.get(i - 1));
      alike += step < FileLimits.MOST_STEP * MathArrays.safeNorm(rows.get(i)) ? 1 : 0;
    }
    return 2 * alike > rows.size();
  }

  /**
   * Whether a line holds a whole frame, or a channel of many, so that others do not depend on it.
   */
  boolean isWide() {
    return isWide;
  }

  /** A line of words with a number or two, as "FRAME 12" is. */
  boolean isMarker(TextRow row) {
    return row.textsFrom(0) > 0
        && row.numbersFrom(0) <= 2
        && row.width() < end / 2
        && row.cells().stream().anyMatch(cell -> cell.matches(".*\\p{L}{2}.*"));
  }

  /** Takes note of a wide line with the wrong number of values. */
  boolean isBroken(TextRow row) {
    return isWide() && (row.width() < end || row.numbersFrom(end) > 0) && broken.add(row);
  }

  /** The row with NaN for a few cells that began as numbers. */
  TextRow mended(TextRow row) {
    List<Optional<Complex>> values = new ArrayList<>(row.values());
    int texts = 0;
    for (int column = labels; column < Math.min(end, row.width()); column++) {
      if (values.get(column).isEmpty()) {
        boolean began = row.cells().get(column).matches("(?s)\\P{L}.*\\d.*|\\d.*");
        if (!began || ++texts > MOST_GARBLED || end - labels < 2 * MOST_GARBLED) {
          return row;
        }
        values.set(column, Optional.of(new Complex(Double.NaN)));
      }
    }
    garbled.addAll(texts > 0 ? List.of(row) : List.of());
    garbledValues += texts;
    return new TextRow(row.line(), row.cells(), values);
  }

  void addBreak(int rowsAbove, TextRow text) {
    breaks.put(rowsAbove, text);
  }

  /** The first line that cannot be passed over, in a table of so many rows. */
  Optional<TextRow> excess(int rows) {
    int block = breaks.keySet().stream().findFirst().orElse(1);
    var markers = breaks.values().stream().map(row -> ("" + row.cells()).replaceAll("\\d+", ""));
    boolean regular =
        block > 1
            && breaks.size() > 1
            && rows == block * (breaks.size() + 1)
            && breaks.keySet().stream().allMatch(above -> above % block == 0)
            && markers.distinct().count() == 1;
    if (!isWide() && !regular && !breaks.isEmpty()) {
      return breaks.values().stream().findFirst();
    }
    return Stream.of(broken, garbled)
        .filter(lines -> lines.size() > Math.max(2, MOST_DAMAGED * rows))
        .map(lines -> lines.get(0))
        .findFirst();
  }

  void tell(Notices notes) {
    if (!broken.isEmpty()) {
      notes.add(FileNotes.BROKEN_LINES.of(broken.size(), broken.get(0).line()));
    }
    if (!garbled.isEmpty()) {
      TextRow first = garbled.get(0);
      int place = first.values().subList(labels, end).indexOf(Optional.<Complex>empty());
      notes.add(FileNotes.GARBLED.of(garbledValues, place + 1, first.line()));
    }
  }
}
