package eit.lacuna.acquisition;

import eit.lacuna.formats.DataSource;
import eit.lacuna.formats.NumericArray;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.BadInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Drive and measurement patterns other than the adjacent one, and the conversion to it.
 *
 * <p>If the adjacent patterns D are combinations D = C X of the currents and D = M Y of the
 * measurements, the adjacent matrix is Yᵀ · data · X.
 */
public final class Patterns {
  /** Pattern files are often rounded to a few digits. */
  private static final double TOLERANCE = 2e-3;

  private static final int MOST = 1024;

  private final int electrodes;
  private final Matrix drives;
  private final Matrix measurements;

  /**
   * Patterns as columns, with a row per electrode.
   *
   * @param currents each pattern's currents, which sum to zero
   * @param weights each measurement's weights; the identity for the electrodes' potentials
   * @throws BadInputException if they do not determine the adjacent matrix
   */
  public Patterns(Matrix currents, Matrix weights) {
    electrodes = currents.rows();
    if (weights.rows() != electrodes || electrodes < 4) {
      throw new BadInputException(
          "the patterns",
          "the drives are for "
              + electrodes
              + " electrodes and the measurements for "
              + weights.rows(),
          "Give both for the same four or more electrodes.");
    }
    if (!sumsToZero(currents)) {
      throw new BadInputException(
          "the drive patterns",
          "their currents do not sum to zero",
          "Include the return electrode's current.");
    }
    drives = combinations(currents, "drive");
    measurements = combinations(weights, "measurement");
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

  /** The frame may run through the measurements or through the drives first. */
  List<Arrangement> arrangements() {
    int p = drives.rows();
    int q = measurements.rows();
    return List.of(
        arrangement("patterns, drive by drive", p, (values, i, k) -> values[k * q + i]),
        arrangement(
            "patterns, measurement by measurement", q, (values, i, k) -> values[i * p + k]));
  }

  private interface Lookup {
    double value(double[] values, int measurement, int drive);
  }

  private Arrangement arrangement(String name, int groups, Lookup lookup) {
    int p = drives.rows();
    int q = measurements.rows();
    return new Arrangement(
        name,
        electrodes,
        p * q,
        groups,
        Optional.empty(),
        values ->
            combine(
                    combine(Matrix.of(q, p, (i, k) -> lookup.value(values, i, k)), drives)
                        .transpose(),
                    measurements)
                .transpose());
  }

  /**
   * The product data · coefficients, in which a missing value spoils only the sums that need it.
   */
  private static Matrix combine(Matrix data, Matrix coefficients) {
    double negligible = 1e-12 * coefficients.frobeniusNorm();
    return Matrix.of(
        data.rows(),
        coefficients.columns(),
        (i, k) -> {
          double sum = 0;
          for (int l = 0; l < coefficients.rows(); l++) {
            sum +=
                Math.abs(coefficients.get(l, k)) > negligible
                    ? data.get(i, l) * coefficients.get(l, k)
                    : 0;
          }
          return sum;
        });
  }

  private static Matrix combinations(Matrix patterns, String kind) {
    int m = patterns.rows();
    // Patterns that are adjacent pairs already must not be mixed, or their gaps would spread.
    if (patterns.columns() == m && patterns.minus(adjacent(m)).frobeniusNorm() == 0) {
      return Matrix.identity(m);
    }
    var svd = new SingularValueDecomposition(new Array2DRowRealMatrix(patterns.toArray()));
    double[] singular = svd.getSingularValues();
    int rank = (int) Arrays.stream(singular).filter(s -> s > TOLERANCE * singular[0] / m).count();
    Matrix inverse =
        Matrix.of(patterns.columns(), rank, (i, r) -> svd.getV().getEntry(i, r) / singular[r])
            .times(Matrix.of(rank, m, (r, l) -> svd.getU().getEntry(l, r)));
    Matrix coefficients = inverse.times(adjacent(m));
    if (rank < m - 1
        || !(patterns.times(coefficients).minus(adjacent(m)).frobeniusNorm() < TOLERANCE * m)) {
      throw new BadInputException(
          "the " + kind + " patterns",
          "they do not determine the adjacent ones: their rank is "
              + rank
              + ", and they must span all "
              + (m - 1)
              + " dimensions of zero-sum patterns",
          "Record more patterns; opposite or skip patterns that split the electrodes into separate cycles cannot be converted.");
    }
    return coefficients;
  }

  private static Matrix adjacent(int m) {
    return Matrix.of(m, m, (l, k) -> l == k ? 1 : l == (k + 1) % m ? -1 : 0);
  }

  private static Matrix matrix(DataSource source, Function<DataSource, NumericArray> reader) {
    NumericArray array = reader.apply(source);
    List<Integer> shape = array.shape();
    if (shape.size() != 2
        || Collections.min(shape) < 1
        || Collections.max(shape) > MOST
        || IntStream.range(0, array.size())
            .anyMatch(i -> !Double.isFinite(array.real(i)) || array.imaginary(i) != 0)) {
      throw new BadInputException(
          source,
          "is not a complete real matrix of at most " + MOST + " rows and columns",
          "Give a row per electrode and a column per pattern.");
    }
    return Matrix.of(shape.get(0), shape.get(1), (i, j) -> array.real(i * shape.get(1) + j));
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
                    <= TOLERANCE * Arrays.stream(c).map(Math::abs).sum());
  }
}
