package eit.lacuna.formats;

import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Notices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A table with a row for each measurement: the electrodes A and B of the current, M and N of the
 * voltage, and the value. It is a protocol with its frames.
 */
final class ElectrodeTable {
  private static final List<String> ELECTRODES =
      List.of("a|c1|i\\+", "b|c2|i[-−]", "m|p1|[uv]\\+", "n|p2|[uv][-−]");
  private static final String RESISTANCE = "(r|res|resistance|z|[uv]/i)[_ ]?\\d*";
  private static final String VOLTAGE = "(d?[uv]|vp|[uv]_?mn|volts?|voltage|potential)[_ ]?\\d*";
  private static final int MOST_ELECTRODES = 512;

  /** Frames of one body differ by less than this share. */
  private static final double ALIKE = 0.55;

  private final NumericArray table;
  private final ColumnNames header;
  private final int rows;
  private final int[] columns;
  private final boolean isNamed;
  private boolean isRelative;

  private ElectrodeTable(NumericArray table) {
    this.table = table;
    header = ColumnNames.of(table);
    rows = table.shape().get(0);
    int[] named =
        ELECTRODES.stream().flatMapToInt(pattern -> header.first(pattern).stream()).toArray();
    isNamed = named.length == 4;
    columns = isNamed ? named : new int[] {0, 1, 2, 3};
  }

  /**
   * The frames of an array that is such a table, by its header or by four columns of whole numbers.
   *
   * @param electrodes their number, if that is known
   */
  static Optional<NumericArray> read(NumericArray array, OptionalInt electrodes, Notices notes) {
    if (array.instrument().isPresent()
        || array.shape().size() != 2
        || array.shape().get(1) < 5
        || array.shape().get(0) < 2) {
      return Optional.empty();
    }
    var table = new ElectrodeTable(array);
    if (!table.isNamed && !table.looksSo()) {
      return Optional.empty();
    }
    int first =
        IntStream.range(0, table.rows).flatMap(table::numbersIn).anyMatch(number -> number == 0)
            ? 0
            : 1;
    return Optional.of(
        table.frames("a table of A, B, M and N", first, electrodes.orElse(0), notes));
  }

  /** For a format that names its columns, counts from 1, and writes 0 for an electrode far away. */
  static NumericArray read(String format, NumericArray array, int electrodes, Notices notes) {
    var table = new ElectrodeTable(array);
    if (!table.isNamed) {
      throw new BadInputException(
          "the data's columns",
          "they do not include a, b, m and n",
          "Name them in the line above the data, as in #a b m n r.");
    }
    NumericArray frames = table.frames(format, 1, electrodes, notes);
    if (frames.instrument().orElseThrow().protocol().electrodes() > electrodes) {
      throw new BadInputException(
          "the data",
          "it uses more than the " + electrodes + " electrodes that the file lists",
          "List every electrode.");
    }
    return frames;
  }

  /** Counts of a converter are whole numbers too, but they are not so few and so small. */
  private boolean looksSo() {
    return rows >= FileLimits.FEWEST_LISTED
        && IntStream.range(0, rows).allMatch(this::isAMeasurement)
        && IntStream.range(0, rows).flatMap(this::numbersIn).min().orElseThrow() <= 1
        && IntStream.range(0, rows).flatMap(this::numbersIn).max().orElseThrow() <= rows
        && IntStream.range(0, rows)
            .mapToDouble(header.values(table, 4))
            .anyMatch(value -> value != Math.rint(value) || value < 0 || value > rows);
  }

  private boolean isAMeasurement(int row) {
    int[] own = numbersIn(row).toArray();
    return Arrays.stream(own).allMatch(number -> number >= 0)
        && own[0] != own[1]
        && own[2] != own[3];
  }

  /** −1 for what is no electrode's number. */
  private IntStream numbersIn(int row) {
    return Arrays.stream(columns)
        .mapToDouble(column -> table.real(row * table.shape().get(1) + column))
        .mapToInt(
            value ->
                value == Math.rint(value) && value >= 0 && value <= MOST_ELECTRODES
                    ? (int) value
                    : -1);
  }

  private NumericArray frames(String name, int first, int leastElectrodes, Notices notes) {
    List<Integer> used = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      if (numbersIn(row).anyMatch(number -> number == first - 1 && first > 0)
          && numbersIn(row).allMatch(number -> number >= 0)) {
        continue;
      } else if (!isAMeasurement(row)) {
        throw new BadInputException(
            "row " + (row + 1) + " of the data",
            "its A and B, or its M and N, are not two different electrodes",
            "Give whole numbers up to " + MOST_ELECTRODES + ", or remove the row.");
      }
      used.add(row);
    }
    if (used.size() < rows) {
      notes.add(FileNotes.POLES.of(rows - used.size()));
    }
    // In one order, so that the files of a series have one protocol.
    used.sort(Comparator.comparing(row -> numbersIn(row).toArray(), Arrays::compare));
    int m =
        Math.max(
            leastElectrodes,
            used.stream().flatMapToInt(this::numbersIn).max().orElse(0) + 1 - first);
    if (m < 4 || used.isEmpty()) {
      throw new BadInputException(
          "the data",
          "it has no measurement on four electrodes of the body",
          "Give rows whose A, B, M and N all lie on it.");
    }
    List<Channel> channels =
        used.stream()
            .map(row -> numbersIn(row).map(number -> number - first).toArray())
            .map(
                own ->
                    new Channel(
                        ElectrodePattern.pair(own[0], own[1]),
                        ElectrodePattern.pair(own[2], own[3])))
            .toList();
    List<IntToDoubleFunction> frames = isNamed ? namedFrames() : unnamedFrames();
    IntToDoubleFunction valid = filled(header.first("valid")).orElse(row -> 1);
    return NumericArray.of(
        new NumericArray.Instrument(name, new Protocol(m, channels), isRelative, !isRelative),
        frames.size(),
        (frame, i) ->
            valid.applyAsDouble(used.get(i)) == 0
                ? Double.NaN
                : frames.get(frame).applyAsDouble(used.get(i)),
        null);
  }

  /** Some programs write every column that they know, with zeros in those that they do not use. */
  private List<IntToDoubleFunction> namedFrames() {
    List<IntToDoubleFunction> resistances = filled(header.all(RESISTANCE));
    List<IntToDoubleFunction> voltages = filled(header.all(VOLTAGE));
    List<IntToDoubleFunction> apparent = filled(header.all("(rho_?a?|ρa?)[_ ]?\\d*"));
    Optional<IntToDoubleFunction> current = filled(header.current());
    Optional<IntToDoubleFunction> factor = filled(header.first("k"));
    if (!resistances.isEmpty()) {
      return resistances;
    } else if (!voltages.isEmpty()) {
      return over(voltages, current);
    } else if (apparent.isEmpty()) {
      throw unclear();
    }
    // Without its geometric factor an apparent resistivity shows only its relative change.
    isRelative = factor.isEmpty();
    return over(apparent, factor);
  }

  private List<IntToDoubleFunction> unnamedFrames() {
    List<IntToDoubleFunction> values =
        new ArrayList<>(
            IntStream.range(4, table.shape().get(1))
                .mapToObj(column -> header.values(table, column))
                .toList());
    OptionalInt place =
        IntStream.range(0, values.size() == 2 ? 2 : 0)
            .filter(i -> ColumnNames.isCurrent(values.get(i), values.get(1 - i), rows))
            .findFirst();
    Optional<IntToDoubleFunction> current = place.stream().mapToObj(values::remove).findFirst();
    double[] first = all(values.get(0));
    if (table.isComplex()
        || values.stream()
            .anyMatch(
                other ->
                    MathArrays.distance(all(other), first) > ALIKE * MathArrays.safeNorm(first))) {
      throw unclear();
    }
    return over(values, current);
  }

  private static BadInputException unclear() {
    return new BadInputException(
        "the table of A, B, M and N",
        "it is not clear which of its other columns holds the values",
        "Give it a header such as A B M N I U, or A B M N R, with real numbers below.");
  }

  private static List<IntToDoubleFunction> over(
      List<IntToDoubleFunction> values, Optional<IntToDoubleFunction> divisor) {
    IntToDoubleFunction below = divisor.orElse(row -> 1);
    return values.stream()
        .<IntToDoubleFunction>map(own -> row -> own.applyAsDouble(row) / below.applyAsDouble(row))
        .toList();
  }

  private Optional<IntToDoubleFunction> filled(OptionalInt column) {
    return filled(column.stream().toArray()).stream().findFirst();
  }

  private List<IntToDoubleFunction> filled(int[] chosen) {
    return Arrays.stream(chosen)
        .mapToObj(column -> header.values(table, column))
        .filter(this::isFilled)
        .toList();
  }

  private boolean isFilled(IntToDoubleFunction column) {
    return MathArrays.safeNorm(all(column)) > 0;
  }

  private double[] all(IntToDoubleFunction column) {
    return IntStream.range(0, rows)
        .mapToDouble(column)
        .map(value -> Double.isFinite(value) ? value : 0)
        .toArray();
  }
}
