package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.Arrays;

/** Dense matrix products, arranged so that the inner loops are long. */
final class Products {
  private static final int TALL_BLOCK = 512;
  private static final int GRAM_BLOCK = 64;

  /** With fewer columns than this, the loops run faster along the columns of a tall product. */
  private static final int NARROW = 32;

  private Products() {}

  static double[][] multiply(double[][] left, double[][] right, int columns) {
    double[][] product = new double[left.length][];
    if (left.length >= TALL_BLOCK && columns < NARROW) {
      double[][] factors = transpose(right, 0, right.length, columns);
      Parallel.forRanges(
          left.length,
          TALL_BLOCK,
          (from, to) -> {
            double[][] block = transpose(left, from, to, right.length);
            double[][] result = new double[columns][to - from];
            for (int j = 0; j < columns; j++) {
              Kernels.addCombination(result[j], to - from, factors[j], block, 0, block.length);
            }
            System.arraycopy(transpose(result, 0, columns, to - from), 0, product, from, to - from);
          });
    } else {
      Parallel.forRanges(
          left.length,
          TALL_BLOCK,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              product[i] = new double[columns];
              Kernels.addCombination(product[i], columns, left[i], right, 0, right.length);
            }
          });
    }
    return product;
  }

  /**
   * AᵀA, exactly symmetric, with only a few rows of A in memory at a time. The filler must set the
   * first {@code columns} entries of an array that is used again.
   */
  static Matrix gram(int rows, int columns, Matrix.RowFiller filler) {
    double[][] triangle = new double[columns][];
    Arrays.setAll(triangle, j -> Kernels.paddedRow(j + 1));
    double[][] block = new double[Math.min(rows, GRAM_BLOCK)][];
    Arrays.setAll(block, i -> Kernels.paddedRow(columns));
    for (int from = 0; from < rows; from += GRAM_BLOCK) {
      int count = Math.min(rows - from, GRAM_BLOCK);
      for (int i = 0; i < count; i++) {
        filler.fill(from + i, block[i]);
      }
      DenseCholesky.subtractOuterProducts(triangle, columns, block, 0, count);
    }
    double[][] gram = new double[columns][columns];
    for (int j = 0; j < columns; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = -triangle[j][k];
        gram[k][j] = gram[j][k];
      }
    }
    return new Matrix(gram, columns);
  }

  /** Sets the first entries of a column. */
  static void setColumn(double[][] rows, int column, double[] values) {
    for (int i = 0; i < values.length; i++) {
      rows[i][column] = values[i];
    }
  }

  /** The transpose of the rows in [from, to). */
  static double[][] transpose(double[][] rows, int from, int to, int columns) {
    double[][] result = new double[columns][];
    for (int j = 0; j < columns; j++) {
      double[] column = new double[to - from];
      for (int i = 0; i < column.length; i++) {
        column[i] = rows[from + i][j];
      }
      result[j] = column;
    }
    return result;
  }
}
