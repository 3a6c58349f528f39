package eit.lacuna.acquisition;

import static eit.lacuna.acquisition.ReadingLimits.PATTERN_ROUNDING;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.measurement.Channel;
import eit.lacuna.measurement.ElectrodePattern;
import eit.lacuna.measurement.Layout;
import eit.lacuna.measurement.LeastSquares;
import eit.lacuna.measurement.MeasurementMatrix;
import eit.lacuna.measurement.Protocol;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import eit.lacuna.support.Lazy;
import eit.lacuna.support.Memo;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Drive and measurement patterns given as matrices. */
public final class Patterns {

  private static final int MOST = 1024;

  private final Matrix currents;

  /** More than one where the file does not say how it measures. */
  private final List<Matrix> weights;

  private final Lazy<Protocol> protocol = new Lazy<>();
  private final Memo<Boolean, List<Arrangement>> arrangements = new Memo<>();

  /**
   * Patterns as columns, with a row per electrode.
   *
   * @param currents each pattern's currents, which sum to zero
   * @param weights each measurement's weights; the identity for the electrodes' potentials
   * @throws BadInputException if they are for different or too few electrodes, or the currents do
   *     not sum to zero
   */
  public Patterns(Matrix currents, Matrix weights) {
    this(currents, List.of(weights));
  }

  private Patterns(Matrix currents, List<Matrix> weights) {
    int electrodes = currents.rows();
    if (weights.get(0).rows() != electrodes || electrodes < 4) {
      throw new BadInputException(
          "the patterns",
          "the drives are for %s electrodes and the measurements for %s"
              .formatted(electrodes, weights.get(0).rows()),
          "Give both for the same four or more electrodes.");
    }
    if (!sumsToZero(currents)) {
      throw new BadInputException(
          "the drive patterns",
          "their currents do not sum to zero",
          "Include the return electrode's current.");
    }
    this.currents = currents;
    this.weights = weights;
  }

  /** These drives, with potentials or adjacent pairs as the data will show. */
  static Patterns withUnknownMeasurements(Matrix currents) {
    return new Patterns(
        currents, List.of(Matrix.identity(currents.rows()), adjacent(currents.rows())));
  }

  /**
   * Reads the patterns; drives default to adjacent, and measurements to the electrodes' potentials.
   */
  public static Patterns read(
      Optional<DataSource> currents,
      Optional<DataSource> weights,
      Function<DataSource, NumericArray> reader) {
    Optional<Matrix> driven =
        currents.map(source -> matrix(source, reader)).map(Patterns::withZeroSumColumns);
    Optional<Matrix> measured =
        weights
            .map(source -> matrix(source, reader))
            .map(
                m ->
                    driven.isPresent() && m.rows() != m.columns()
                        ? withRows(m, driven.get().rows())
                        : withZeroSumColumns(m));
    int m = driven.or(() -> measured).orElseThrow().rows();
    try {
      return new Patterns(
          driven.orElseGet(() -> adjacent(m)), measured.orElseGet(() -> Matrix.identity(m)));
    } catch (BadInputException e) {
      throw e.in(
          Stream.of(currents, weights)
              .flatMap(Optional::stream)
              .map(String::valueOf)
              .collect(Collectors.joining(" and ")));
    }
  }

  /** Drives on pairs that skip so many electrodes, and these measurements. */
  public static Patterns skip(int electrodes, int driveSkip, List<ElectrodePattern> measurements) {
    return new Patterns(
        ElectrodePattern.asColumns(electrodes, ElectrodePattern.pairs(electrodes, driveSkip)),
        ElectrodePattern.asColumns(electrodes, measurements));
  }

  /** Every measurement under every drive, drive by drive. */
  public Protocol protocol() {
    return protocol.get(
        () ->
            Protocol.of(
                currents.rows(),
                ElectrodePattern.columnsOf(currents),
                ElectrodePattern.columnsOf(weights.get(0))));
  }

  /**
   * What a device with these patterns would measure: a row per measurement and a column per drive.
   *
   * @throws BadInputException if the matrix is for another number of electrodes
   */
  public Matrix measure(MeasurementMatrix matrix) {
    if (matrix.electrodes() != currents.rows()) {
      throw new BadInputException(
          "the patterns",
          "they are for %s electrodes, and the model has %s"
              .formatted(currents.rows(), matrix.electrodes()),
          "Give patterns and a model with the same number.");
    }
    double[] values = protocol().valuesOf(matrix);
    int rows = weights.get(0).columns();
    return Matrix.of(rows, currents.columns(), (j, k) -> values[k * rows + j]);
  }

  /** Whether so many values make whole frames. */
  boolean fits(int values) {
    return values > 0 && arrangements(false).stream().anyMatch(each -> values % each.length() == 0);
  }

  /**
   * A frame may run through the measurements or through the drives first, or lack the driven
   * values.
   */
  List<Arrangement> arrangements(DeviceSettings settings) {
    List<Arrangement> own = arrangements(false);
    boolean needsEntries =
        settings.normalize
            || settings.weighted
            || !settings.badElectrodes.isEmpty()
            || !settings.driven.orElse(true);
    Protocol protocol = own.get(0).protocol();
    boolean converts =
        (protocol.isMostlyDriven() && needsEntries)
            || (protocol.electrodes() > LeastSquares.MOST_ELECTRODES && !protocol.isAdjacent());
    return converts && !arrangements(true).isEmpty() ? arrangements(true) : own;
  }

  private List<Arrangement> arrangements(boolean converted) {
    return arrangements.get(
        converted,
        () ->
            weights.stream().flatMap(each -> converted ? converted(each) : asGiven(each)).toList());
  }

  private Stream<Arrangement> asGiven(Matrix measurements) {
    int m = currents.rows();
    List<ElectrodePattern> drives = ElectrodePattern.columnsOf(currents);
    List<ElectrodePattern> probes = ElectrodePattern.columnsOf(measurements);
    String name =
        weights.size() == 1
            ? "patterns"
            : measurements.equals(adjacent(m))
                ? "drive patterns and adjacent pairs"
                : "drive patterns and potentials";
    var byMeasurement =
        new Protocol(
            m,
            probes.stream()
                .flatMap(probe -> drives.stream().map(drive -> new Channel(drive, probe)))
                .toList());
    Protocol undriven = Layout.FIXED.protocol(m, drives, probes);
    Stream.Builder<Arrangement> all = Stream.builder();
    all.add(
        Arrangement.given(
            name + ", drive by drive", Protocol.of(m, drives, probes), drives.size()));
    all.add(Arrangement.given(name + ", measurement by measurement", byMeasurement, probes.size()));
    if (!byMeasurement.isMostlyDriven() && undriven.size() < byMeasurement.size()) {
      int groups = undriven.size() % drives.size() == 0 ? drives.size() : 1;
      all.add(Arrangement.given(name + " without the driven values", undriven, groups));
    }
    return all.build();
  }

  private Stream<Arrangement> converted(Matrix measurements) {
    int p = currents.columns();
    int q = measurements.columns();
    Protocol adjacent = Protocol.skip(currents.rows(), 0, 0);
    Optional<AdjacentConversion> conversion = AdjacentConversion.of(currents, measurements);
    if (conversion.isEmpty()) {
      return Stream.empty();
    }
    String name = "patterns combined into adjacent ones, ";
    UnaryOperator<double[]> byDrive =
        values -> conversion.get().apply(Matrix.of(q, p, (i, k) -> values[k * q + i]));
    UnaryOperator<double[]> byMeasurement =
        values -> conversion.get().apply(Matrix.of(q, p, (i, k) -> values[i * p + k]));
    return Stream.of(
        Arrangement.combined(name + "drive by drive", adjacent, p * q, p, byDrive),
        Arrangement.combined(
            name + "measurement by measurement", adjacent, p * q, q, byMeasurement));
  }

  /** The array with a row per electrode, if its columns or rows sum to zero. */
  static Optional<Matrix> asPatterns(NumericArray array) {
    return asMatrix(array)
        .map(Patterns::withZeroSumColumns)
        .filter(
            matrix ->
                matrix.rows() >= 4
                    && matrix.columns() > 1
                    && matrix.frobeniusNorm() > 0
                    && sumsToZero(matrix));
  }

  static Matrix adjacent(int m) {
    return Matrix.of(m, m, (l, k) -> l == k ? 1 : l == (k + 1) % m ? -1 : 0);
  }

  private static Matrix matrix(DataSource source, Function<DataSource, NumericArray> reader) {
    NumericArray array = reader.apply(source);
    return inOneList(array)
        .or(() -> asMatrix(array))
        .orElseThrow(
            () ->
                new BadInputException(
                    source,
                    "is not a complete real matrix of at most " + MOST + " rows and columns",
                    "Give a row per electrode and a column per pattern."));
  }

  /** Patterns one after the other: the electrodes are the fewest for which each sums to zero. */
  private static Optional<Matrix> inOneList(NumericArray array) {
    int size = array.size();
    if (!array.shape().contains(size) || array.isComplex()) {
      return Optional.empty();
    }
    return IntStream.rangeClosed(4, Math.min(MOST, size / 2))
        .filter(m -> size % m == 0 && size / m <= MOST)
        .mapToObj(m -> Matrix.of(m, size / m, (l, k) -> array.real(k * m + l)))
        .filter(
            matrix ->
                sumsToZero(matrix)
                    && IntStream.range(0, matrix.columns())
                        .allMatch(k -> MathArrays.safeNorm(matrix.column(k)) > 0))
        .findFirst();
  }

  private static Optional<Matrix> asMatrix(NumericArray array) {
    List<Integer> shape = array.shape();
    boolean valid =
        shape.size() == 2
            && Collections.min(shape) >= 1
            && Collections.max(shape) <= MOST
            && IntStream.range(0, array.size())
                .allMatch(i -> Double.isFinite(array.real(i)) && array.imaginary(i) == 0);
    return valid
        ? Optional.of(
            Matrix.of(shape.get(0), shape.get(1), (i, j) -> array.real(i * shape.get(1) + j)))
        : Optional.empty();
  }

  private static Matrix withZeroSumColumns(Matrix matrix) {
    Matrix turned = matrix.transpose();
    boolean turn =
        sumsToZero(turned) && (!sumsToZero(matrix) || turned.rows() == matrix.rows() + 1);
    return turn ? turned : matrix;
  }

  private static Matrix withRows(Matrix matrix, int rows) {
    return matrix.rows() == rows ? matrix : matrix.transpose();
  }

  private static boolean sumsToZero(Matrix patterns) {
    return IntStream.range(0, patterns.columns())
        .mapToObj(patterns::column)
        .allMatch(
            c ->
                Math.abs(Arrays.stream(c).sum())
                    <= PATTERN_ROUNDING * Arrays.stream(c).map(Math::abs).sum());
  }
}
