package eit.lacuna.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable dense real matrix, stored by rows. */
public final class Matrix {
  private final double[][] rows;
  private final int columns;

  /** Takes the arrays over; the caller must not change them afterwards. */
  Matrix(double[][] rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Gives the entry at a position. */
  @FunctionalInterface
  public interface Entries {
    /** The entry in that row and column, both counted from 0. */
    double at(int row, int column);
  }

  /** Fills the rows of a new matrix. */
  @FunctionalInterface
  public interface RowFiller {
    /** Fills {@code values}, which must not be kept. */
    void fill(int row, double[] values);
  }

  /** The matrix with the given entries, asked for row by row. */
  public static Matrix of(int rows, int columns, Entries entries) {
    return byRows(
        rows,
        columns,
        (i, row) -> {
          for (int j = 0; j < columns; j++) {
            row[j] = entries.at(i, j);
          }
        });
  }

  /** A copy of rows of equal length. */
  public static Matrix of(double[][] rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    return byRows(
        rows.length,
        columns,
        (i, row) -> {
          require(rows[i].length == columns, "rows differ in length");
          System.arraycopy(rows[i], 0, row, 0, columns);
        });
  }

  /** The matrix whose rows start as zeros and are filled in place, in order. */
  public static Matrix byRows(int rows, int columns, RowFiller filler) {
    double[][] values = new double[rows][];
    for (int i = 0; i < rows; i++) {
      values[i] = new double[columns];
      filler.fill(i, values[i]);
    }
    return new Matrix(values, columns);
  }

  /** The n × n identity. */
  public static Matrix identity(int n) {
    return byRows(n, n, (i, row) -> row[i] = 1);
  }

  /** The number of rows. */
  public int rows() {
    return rows.length;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The entry in that row and column, both counted from 0. */
  public double get(int row, int column) {
    return rows[row][column];
  }

  /** A copy of one row. */
  public double[] row(int row) {
    return rows[row].clone();
  }

  /** A copy of one column. */
  public double[] column(int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).toArray();
  }

  /** A copy of all rows. */
  public double[][] toArray() {
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = Arrays.copyOf(rows[i], rows[i].length);
    }
    return copy;
  }

  /** The transpose. */
  public Matrix transpose() {
    return new Matrix(Products.transpose(rows, 0, rows.length, columns), rows.length);
  }

  /** (A + Aᵀ)/2 of a square matrix. */
  public Matrix symmetricPart() {
    require(rows.length == columns, "the matrix is not square");
    return of(columns, columns, (i, j) -> 0.5 * (rows[i][j] + rows[j][i]));
  }

  /** The sum with a matrix of the same shape. */
  public Matrix plus(Matrix other) {
    return plus(1, other);
  }

  /** The difference from a matrix of the same shape. */
  public Matrix minus(Matrix other) {
    return plus(-1, other);
  }

  private Matrix plus(double factor, Matrix other) {
    require(other.rows() == rows() && other.columns == columns, "the shapes differ");
    double[][] sum = toArray();
    for (int i = 0; i < sum.length; i++) {
      Kernels.add(sum[i], columns, factor, other.rows[i]);
    }
    return new Matrix(sum, columns);
  }

  /** The multiple by a scalar. */
  public Matrix times(double factor) {
    double[][] multiple = toArray();
    for (double[] row : multiple) {
      Kernels.scale(row, factor);
    }
    return new Matrix(multiple, columns);
  }

  /** The product with a column vector. */
  public double[] times(double[] vector) {
    require(vector.length == columns, "the shapes do not match");
    double[] product = new double[rows.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = Kernels.dot(rows[i], vector);
    }
    return product;
  }

  /** The product of the transpose with a column vector. */
  public double[] transposeTimes(double[] vector) {
    require(vector.length == rows.length, "the shapes do not match");
    double[] product = new double[columns];
    Kernels.addCombination(product, columns, vector, rows, 0, rows.length);
    return product;
  }

  /** The matrix product. */
  public Matrix times(Matrix other) {
    require(other.rows() == columns, "the shapes do not match");
    return new Matrix(Products.multiply(rows, other.rows, other.columns), other.columns);
  }

  /** AᵀA, exactly symmetric. */
  public Matrix gram() {
    return Products.gram(
        rows.length, columns, (i, row) -> System.arraycopy(rows[i], 0, row, 0, columns));
  }

  /** The scalar product of one row with a vector. */
  public double dotRow(int row, double[] vector) {
    require(vector.length == columns, "the shapes do not match");
    return Kernels.dot(rows[row], vector);
  }

  /** Sets a vector to p (row i − row o) + q (row j − row o) + r (row k − row o). */
  public void combineRowDifferences(
      double[] target, int o, double p, int i, double q, int j, double r, int k) {
    double[] origin = rows[o];
    double[] a = rows[i];
    double[] b = rows[j];
    double[] c = rows[k];
    for (int at = 0; at < columns; at++) {
      double base = origin[at];
      target[at] = p * (a[at] - base) + q * (b[at] - base) + r * (c[at] - base);
    }
  }

  /** The sum of the diagonal of a square matrix. */
  public double trace() {
    double sum = 0;
    for (int i = 0; i < columns; i++) {
      sum += rows[i][i];
    }
    return sum;
  }

  /** ‖this − other‖ / ‖other‖ in the Frobenius norm. */
  public double relativeDistanceTo(Matrix other) {
    return minus(other).frobeniusNorm() / other.frobeniusNorm();
  }

  /** The root of the sum of all squared entries. */
  public double frobeniusNorm() {
    double sum = 0;
    for (double[] row : rows) {
      sum += Kernels.dot(row, row);
    }
    return Math.sqrt(sum);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && columns == that.columns
        && Arrays.deepEquals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }

  @Override
  public String toString() {
    return rows.length + " × " + columns + " matrix";
  }

  /** The rows themselves, which must not be changed while this matrix is in use. */
  double[][] storage() {
    return rows;
  }

  void requireRows(int count) {
    require(rows.length == count, "the shapes do not match");
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
