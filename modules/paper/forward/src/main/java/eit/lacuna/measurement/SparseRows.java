package eit.lacuna.measurement;

import java.util.Arrays;

/**
 * A matrix with a row per measured value, stored without its zeros. It is quickest if the columns
 * that are full come first.
 */
public final class SparseRows {
  /** Takes the entries of one row, with rising columns. */
  public static final class Row {
    private final int[] columns;
    private final double[] values;
    private int count;
    private int unbroken;

    private Row(int width) {
      columns = new int[width];
      values = new double[width];
    }

    /** Appends an entry. */
    public void put(int column, double value) {
      if (value != 0 || column == count) {
        unbroken += column == count ? 1 : 0;
        columns[count] = column;
        values[count++] = value;
      }
    }
  }

  /** Makes the rows. */
  public interface Filler {
    /** Puts the entries of one row. */
    void fill(int index, Row row);
  }

  private final int width;
  private final int[][] columns;
  private final double[][] values;

  /** So many of a row's entries lie in the first columns, where loops over them are vectorised. */
  private final int[] unbroken;

  /** The matrix with these rows, asked for in order. */
  public SparseRows(int height, int width, Filler filler) {
    this.width = width;
    columns = new int[height][];
    values = new double[height][];
    unbroken = new int[height];
    var row = new Row(width);
    for (int i = 0; i < height; i++) {
      row.count = 0;
      row.unbroken = 0;
      filler.fill(i, row);
      columns[i] = Arrays.copyOf(row.columns, row.count);
      values[i] = Arrays.copyOf(row.values, row.count);
      unbroken[i] = row.unbroken;
    }
  }

  /** The number of columns. */
  public int width() {
    return width;
  }

  /** A x. */
  public double[] times(double[] x) {
    double[] product = new double[values.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(columns[i], values[i], x);
    }
    return product;
  }

  /** y − A x. */
  double[] residual(double[] y, double[] x) {
    double[] residual = y.clone();
    for (int i = 0; i < y.length; i++) {
      for (int at = 0; at < columns[i].length; at++) {
        residual[i] -= values[i][at] * x[columns[i][at]];
      }
    }
    return residual;
  }

  /** Aᵀ y. */
  public double[] transposeTimes(double[] y) {
    double[] product = new double[width];
    for (int i = 0; i < y.length; i++) {
      add(i, values[i].length, y[i], product);
    }
    return product;
  }

  /** Aᵀ W B, for a diagonal W. */
  public double[][] transposeTimes(double[] weights, SparseRows other) {
    double[][] product = new double[width][other.width];
    for (int i = 0; i < weights.length; i++) {
      for (int a = 0; a < values[i].length; a++) {
        other.add(i, other.values[i].length, weights[i] * values[i][a], product[columns[i][a]]);
      }
    }
    return product;
  }

  /** The lower triangle of Aᵀ W A. */
  public double[][] gram(double[] weights) {
    double[][] triangle = new double[width][];
    Arrays.setAll(triangle, a -> new double[a + 1]);
    for (int i = 0; i < weights.length; i++) {
      addOuterProduct(i, weights[i], triangle);
    }
    return triangle;
  }

  private void addOuterProduct(int row, double weight, double[][] triangle) {
    for (int a = 0; a < values[row].length; a++) {
      add(row, a + 1, weight * values[row][a], triangle[columns[row][a]]);
    }
  }

  /** Adds a multiple of a row's first entries. */
  private void add(int row, int count, double factor, double[] target) {
    int[] places = columns[row];
    double[] source = values[row];
    int straight = Math.min(count, unbroken[row]);
    for (int at = 0; at < straight; at++) {
      target[at] += factor * source[at];
    }
    for (int at = straight; at < count; at++) {
      target[places[at]] += factor * source[at];
    }
  }

  private static double dot(int[] places, double[] values, double[] x) {
    double sum = 0;
    for (int at = 0; at < places.length; at++) {
      sum += values[at] * x[places[at]];
    }
    return sum;
  }
}
