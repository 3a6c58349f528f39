package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A table with a row for each measurement: the electrodes A and B of the current, M and N of the
 * voltage, and the value. It is a protocol with its frames.
 */
final class ElectrodeTable {
  static final List<String> ELECTRODES =
      List.of("a|c1|i\\+", "b|c2|i[-−]", "m|p1|[uv]\\+", "n|p2|[uv][-−]");
  private static final String RESISTANCE = "(r|res|resistance|imp|z|[uv]/i)[_ ]?\\d*";
  private static final String VOLTAGE = "(d?[uv]|vp|[uv]_?mn|volts?|voltage|potential)[_ ]?\\d*";
  private static final String APPARENT = "(rho_?[as]?|r[as]|ρa?)[_ ]?\\d*";
  private static final String PLAIN = "a table of A, B, M and N";
  private static final String UNIFIED = "the unified data format";

  /** pyGIMLi takes a smaller value for 0. */
  private static final double LEAST_VALUE = 1e-12;

  /** Frames of one body differ by less than this share. */
  private static final double ALIKE = 0.55;

  private final NumericArray table;
  private final ColumnNames header;
  private final int rows;
  private final int[] columns;
  private final boolean isNamed;
  private final Rules rules;
  private boolean isRelative;

  /** Those columns of apparent resistivities that the frames come from. */
  private List<double[]> apparent = List.of();

  /** Which values cannot have been measured. */
  private enum Rules {
    /** None. */
    DIFFERENCES,
    /** Zeros, and those from an apparent resistivity below 0. */
    VOLTAGES,
    /** Those of all rows that pyGIMLi drops. */
    PYGIMLI
  }

  private ElectrodeTable(NumericArray table, Rules rules) {
    this.table = table;
    this.rules = rules;
    header = ColumnNames.of(table);
    rows = table.shape().get(0);
    int[] named =
        ELECTRODES.stream().flatMapToInt(pattern -> header.all(pattern).limit(1)).toArray();
    isNamed = named.length == 4;
    columns = isNamed ? named : new int[] {0, 1, 2, 3};
  }

  /**
   * The frames of an array that is such a table, by its header or by four columns of whole numbers.
   *
   * @param electrodes their number, if that is known
   * @param isDifference whether the user says that the values are differences
   */
  static Optional<NumericArray> read(
      NumericArray array, OptionalInt electrodes, boolean isDifference, Notices notes) {
    List<Integer> shape = array.shape();
    if (array.instrument().isPresent()
        || shape.size() != 2
        || shape.get(1) < 4
        || shape.get(0) < 2) {
      return Optional.empty();
    }
    var table = new ElectrodeTable(array, isDifference ? Rules.DIFFERENCES : Rules.VOLTAGES);
    if (!table.isNamed && !table.looksSo()) {
      return Optional.empty();
    }
    int first = table.allNumbers().anyMatch(number -> number == 0) ? 0 : 1;
    return Optional.of(table.frames(first, electrodes.orElse(0), notes));
  }

  /** Whether frames are those of such a table, whose protocol is just its list of rows. */
  static boolean gave(NumericArray frames) {
    return frames.instrument().stream()
        .anyMatch(own -> List.of(PLAIN, UNIFIED).contains(own.name()));
  }

  /**
   * For pyGIMLi's format, which names its columns, counts from 1, and writes 0 for an electrode far
   * away.
   */
  static NumericArray unified(NumericArray array, int electrodes, Notices notes) {
    NumericArray frames = new ElectrodeTable(array, Rules.PYGIMLI).frames(1, electrodes, notes);
    if (frames.instrument().orElseThrow().protocol().electrodes() > electrodes) {
      throw fault(
          "it uses more than the " + electrodes + " electrodes that the file lists",
          "List every electrode.");
    }
    return frames;
  }

  /** Counts of a converter are whole numbers too, but they are not so few and so small. */
  private boolean looksSo() {
    if (rows < FileLimits.FEWEST_LISTED || allNumbers().anyMatch(number -> number < 0)) {
      return false;
    }
    int width = table.shape().get(1);
    IntSummaryStatistics numbers = allNumbers().summaryStatistics();
    long repeating = IntStream.range(0, rows).filter(this::repeatsAnElectrode).count();
    double[] next = width == 4 ? new double[0] : table.column(4);
    return numbers.getMin() <= 1
        && numbers.getMax()
            <= (width < Layout.SHORTEST_FRAME ? rows : Math.min(rows, Layout.MOST_ELECTRODES))
        && repeating <= FileLimits.MOST_REPEATING * rows
        && (!isFilled(next)
            || Arrays.stream(next).anyMatch(x -> x != Math.rint(x) || x < 0 || x > rows));
  }

  /** pyGIMLi also drops a voltage that is taken on an electrode of the current. */
  private boolean repeatsAnElectrode(int row) {
    int[] own = numbersIn(row).toArray();
    return own[0] == own[1]
        || own[2] == own[3]
        || (rules == Rules.PYGIMLI && Arrays.stream(own).distinct().count() < own.length);
  }

  private IntStream allNumbers() {
    return IntStream.range(0, rows).flatMap(this::numbersIn);
  }

  /** −1 for what is no electrode's number. */
  private IntStream numbersIn(int row) {
    return Arrays.stream(columns)
        .mapToDouble(column -> table.real(row, column))
        .mapToInt(value -> value == Math.rint(value) && value >= 0 ? (int) value : -1);
  }

  /** The rows that are measurements on the body. */
  private List<Integer> usedRows(int first, Notices notes) {
    List<Integer> used = new ArrayList<>();
    List<Integer> repeating = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      if (numbersIn(row).anyMatch(number -> number < 0)) {
        throw fault(
            "row " + (row + 1) + " has an A, B, M or N that is no electrode's number",
            "Give whole numbers from 1 on, or remove the row.");
      } else if (numbersIn(row).allMatch(number -> number >= first)) {
        (repeatsAnElectrode(row) ? repeating : used).add(row);
      }
    }
    if (used.size() + repeating.size() < rows) {
      notes.add(FileNotes.POLES.of(rows - used.size() - repeating.size()));
    }
    if (!repeating.isEmpty()) {
      notes.add(FileNotes.SAME_ELECTRODE.of(repeating.size(), repeating.get(0) + 1));
    }
    return used;
  }

  private NumericArray frames(int first, int leastElectrodes, Notices notes) {
    List<Integer> used = usedRows(first, notes);
    // In one order, so that the files of a series have one protocol.
    used.sort(Comparator.comparing(row -> numbersIn(row).toArray(), Arrays::compare));
    int last = used.stream().flatMapToInt(this::numbersIn).max().orElse(0);
    int m = Math.max(leastElectrodes, last + 1 - first);
    if (m < 4 || used.isEmpty()) {
      throw fault(
          "it has no measurement on four electrodes of the body",
          "Give rows whose A, B, M and N all lie on it.");
    } else if (m > Layout.MOST_ELECTRODES) {
      throw fault(
          "it has " + m + " electrodes, and the limit is " + Layout.MOST_ELECTRODES,
          "Give the values of fewer electrodes.");
    }
    List<Channel> channels = new ArrayList<>();
    for (int row : used) {
      int[] own = numbersIn(row).map(number -> number - first).toArray();
      var currents = ElectrodePattern.pair(own[0], own[1]);
      channels.add(new Channel(currents, ElectrodePattern.pair(own[2], own[3])));
    }
    double[][] values = validValues(isNamed ? namedFrames() : unnamedFrames(), used, notes);
    String name = rules == Rules.PYGIMLI ? UNIFIED : PLAIN;
    var kind =
        new NumericArray.Instrument(name, new Protocol(m, channels), isRelative, !isRelative);
    return NumericArray.of(kind, values.length, (frame, i) -> values[frame][i], null);
  }

  /** Each frame's values in some rows, with NaN for those that were not measured. */
  private double[][] validValues(List<double[]> frames, List<Integer> used, Notices notes) {
    List<double[]> valid = filled(header.all("valid"));
    // pyGIMLi drops a row with a gap in any column, and heeds an apparent resistivity beside a
    // resistance.
    List<double[]> needed =
        rules == Rules.PYGIMLI && frames.size() == 1 ? filled(header.all(".*")) : List.of();
    List<double[]> signs = rules == Rules.PYGIMLI ? filled(header.all(APPARENT)) : apparent;
    double[][] values = new double[frames.size()][used.size()];
    var invalid = new IntSummaryStatistics();
    for (int frame = 0; frame < values.length; frame++) {
      for (int i = 0; i < used.size(); i++) {
        int row = used.get(i);
        double value = frames.get(frame)[row];
        double sign = signs.size() == values.length ? signs.get(frame)[row] : 1;
        if (!Double.isFinite(value)
            || valid.stream().anyMatch(column -> column[row] == 0)
            || needed.stream().anyMatch(column -> Double.isNaN(column[row]))) {
          value = Double.NaN;
        } else if (rules != Rules.DIFFERENCES
            && (Math.abs(value) < LEAST_VALUE || sign < LEAST_VALUE)) {
          invalid.accept(row + 1);
          value = Double.NaN;
        }
        values[frame][i] = value;
      }
    }
    if (invalid.getCount() == (long) values.length * used.size()) {
      throw fault(
          "every value is 0 or has a negative apparent resistivity",
          "Correct the signs, or give the resistances alone.");
    } else if (invalid.getCount() > 0) {
      notes.add(FileNotes.INVALID_ROWS.of(invalid.getCount(), invalid.getMin()));
    }
    return values;
  }

  /** Some programs write every column that they know, with zeros in those that they do not use. */
  private List<double[]> namedFrames() {
    List<double[]> resistances = filled(header.all(RESISTANCE));
    List<double[]> voltages = filled(header.all(VOLTAGE));
    List<double[]> current = filled(header.current().stream());
    boolean isQuotientWhole =
        !current.isEmpty()
            && voltages.size() == resistances.size()
            && !hasZero(current)
            && !hasZero(voltages);
    if (!resistances.isEmpty() && !(hasZero(resistances) && isQuotientWhole)) {
      return resistances;
    } else if (!voltages.isEmpty()) {
      return over(voltages, current);
    }
    apparent = filled(header.all(APPARENT));
    if (apparent.isEmpty()) {
      long named = header.all(String.join("|", RESISTANCE, VOLTAGE, APPARENT)).count();
      throw noValues(table.shape().get(1) == 4 || named > 0);
    }
    // Without its geometric factor an apparent resistivity shows only its relative change.
    List<double[]> factor = filled(header.all("k(/m|\\(m\\))?").limit(1));
    isRelative = factor.isEmpty();
    return over(apparent, factor);
  }

  private List<double[]> unnamedFrames() {
    List<double[]> values = header.values(table, IntStream.range(4, table.shape().get(1)));
    if (values.stream().noneMatch(ElectrodeTable::isFilled)) {
      throw noValues(true);
    }

    int fromEnd =
        values.size() == 2 ? ColumnNames.currentAmong(List.of(values.get(1), values.get(0))) : -1;
    List<double[]> current = fromEnd < 0 ? List.of() : List.of(values.remove(1 - fromEnd));
    double[] first = finite(values.get(0));
    double limit = ALIKE * MathArrays.safeNorm(first);
    if (table.isComplex()
        || values.stream().anyMatch(other -> MathArrays.distance(finite(other), first) > limit)) {
      throw noValues(false);
    }
    return over(values, current);
  }

  private static BadInputException noValues(boolean isEmpty) {
    return fault(
        isEmpty
            ? "its column of values is empty, or has only zeros or text"
            : "it is not clear which of its other columns holds the values",
        "Give it a header such as A B M N I U, or A B M N R, with real numbers like -1.5e-3 below.");
  }

  private static BadInputException fault(String problem, String remedy) {
    return new BadInputException("the table of A, B, M and N", problem, remedy);
  }

  /** Divides by one column or by none. */
  private static List<double[]> over(List<double[]> values, List<double[]> divisor) {
    return values.stream().map(own -> divisor.stream().reduce(own, MathArrays::ebeDivide)).toList();
  }

  private List<double[]> filled(IntStream chosen) {
    return header.values(table, chosen).stream().filter(ElectrodeTable::isFilled).toList();
  }

  private static boolean hasZero(List<double[]> columns) {
    return columns.stream()
        .flatMapToDouble(own -> Arrays.stream(finite(own)))
        .anyMatch(x -> x == 0);
  }

  private static boolean isFilled(double[] column) {
    return Arrays.stream(finite(column)).anyMatch(value -> value != 0);
  }

  private static double[] finite(double[] column) {
    return Arrays.stream(column).map(value -> Double.isFinite(value) ? value : 0).toArray();
  }
}
