package eit.lacuna.numerics;

/** Dense matrix products, arranged so that the inner loops are long. */
final class Products {
  private static final int TALL_BLOCK = 512;
  private static final int GRAM_BLOCK = 64;

  private Products() {}

  static double[][] multiply(double[][] left, double[][] right, int columns) {
    double[][] product = new double[left.length][];
    if (left.length >= TALL_BLOCK && columns < TALL_BLOCK / 2) {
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
      for (int i = 0; i < left.length; i++) {
        product[i] = new double[columns];
        Kernels.addCombination(product[i], columns, left[i], right, 0, right.length);
      }
    }
    return product;
  }

  /** AᵀA, exactly symmetric. */
  static double[][] gram(double[][] rows, int columns) {
    double[][] gram = new double[columns][columns];
    for (int from = 0; from < rows.length; from += GRAM_BLOCK) {
      int to = Math.min(rows.length, from + GRAM_BLOCK);
      DenseCholesky.subtractOuterProducts(gram, columns, rows, from, to);
    }
    for (int j = 0; j < columns; j++) {
      for (int k = 0; k <= j; k++) {
        gram[j][k] = -gram[j][k];
        gram[k][j] = gram[j][k];
      }
    }
    return gram;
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
