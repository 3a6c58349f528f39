package eit.lacuna.numerics;

import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A = L Lᵀ for a positive semidefinite matrix, with as many columns in L as A has rank.
 *
 * <p>Commons Math's version does not tell its pivots, without which L cannot be solved with.
 */
public final class PivotedCholesky {
  /** Less work than so many products is not worth waking a thread. */
  private static final int WORK_PER_TASK = 1 << 17;

  private static final int ROWS_IN_CACHE = 8;
  private static final int VECTORS_PER_TASK = 32;

  /** The rows of L in pivot order, so that the first {@link #rank} are a lower triangle. */
  private final double[][] rows;

  private final int[] order;
  private final int rank;

  /**
   * Factors the matrix with these entries.
   *
   * @param tolerance pivots below this share of the largest count as zero
   */
  public PivotedCholesky(int size, Matrix.Entries entries, double tolerance) {
    int[] pivots = IntStream.range(0, size).toArray();
    double[][] factor = new double[size][size];
    double[] remaining = IntStream.range(0, size).mapToDouble(i -> entries.at(i, i)).toArray();
    double least = tolerance * Arrays.stream(remaining).max().orElse(0);
    int done = 0;
    for (; done < size; done++) {
      int step = done;
      int best = step;
      for (int i = step; i < size; i++) {
        best = remaining[pivots[i]] > remaining[pivots[best]] ? i : best;
      }
      int pivot = pivots[best];
      if (!(remaining[pivot] > least)) {
        break;
      }
      pivots[best] = pivots[step];
      pivots[step] = pivot;
      factor[pivot][step] = Math.sqrt(remaining[pivot]);
      Parallel.forRanges(
          size - step - 1,
          1 + WORK_PER_TASK / (step + 1),
          (from, to) -> {
            for (int i = from; i < to; i++) {
              int row = pivots[step + 1 + i];
              factor[row][step] =
                  (entries.at(row, pivot) - Kernels.dot(factor[row], factor[pivot], step))
                      / factor[pivot][step];
              remaining[row] -= factor[row][step] * factor[row][step];
            }
          });
    }
    rank = done;
    order = pivots;
    rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOf(factor[order[i]], Math.min(i + 1, rank)));
  }

  /** The number of columns of L. */
  public int rank() {
    return rank;
  }

  /** The logarithm of the product of the pivots, which is det A if the rank is full. */
  public double logDeterminant() {
    return 2 * IntStream.range(0, rank).mapToDouble(i -> Math.log(rows[i][i])).sum();
  }

  /** L. */
  public Matrix factor() {
    double[][] whole = new double[rows.length][];
    IntStream.range(0, rows.length).forEach(i -> whole[order[i]] = Arrays.copyOf(rows[i], rank));
    return new Matrix(whole, rank);
  }

  /** L z. */
  public double[] times(double[] z) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      product[order[i]] = Kernels.dot(rows[i], z, rows[i].length);
    }
    return product;
  }

  /** Lᵀ x. */
  public double[] transposeTimes(double[] x) {
    double[] product = new double[rank];
    for (int i = 0; i < rows.length; i++) {
      Kernels.add(product, rows[i].length, x[order[i]], rows[i]);
    }
    return product;
  }

  /** X L, whose rows are Lᵀ times those of X. */
  public Matrix transposeTimesRowsOf(Matrix x) {
    Matrix.require(x.columns() == rows.length, "the shapes do not match");
    double[][] products = new double[x.rows()][rank];
    Parallel.forRanges(
        x.rows(),
        VECTORS_PER_TASK,
        (from, to) -> {
          double[] factors = new double[rows.length];
          for (int first = 0; first < rows.length; first += ROWS_IN_CACHE) {
            for (int i = from; i < to; i++) {
              addRows(first, x.storage()[i], factors, products[i]);
            }
          }
        });
    return new Matrix(products, rank);
  }

  /** Adds the terms of Lᵀ x that come from a few rows of L, of which the first is the shortest. */
  private void addRows(int first, double[] x, double[] factors, double[] product) {
    int end = Math.min(rows.length, first + ROWS_IN_CACHE);
    int common = rows[first].length;
    for (int i = first; i < end; i++) {
      factors[i] = x[order[i]];
      for (int j = common; j < rows[i].length; j++) {
        product[j] += factors[i] * rows[i][j];
      }
    }
    Kernels.addCombination(product, common, factors, rows, first, end);
  }

  /** The z with L z = b, for b in the range of A. */
  public double[] solve(double[] b) {
    double[] z = new double[rank];
    for (int i = 0; i < rank; i++) {
      z[i] = (b[order[i]] - Kernels.dot(rows[i], z, i)) / rows[i][i];
    }
    return z;
  }

  /** An x with Lᵀ x = z. */
  public double[] solveTransposed(double[] z) {
    double[] rest = z.clone();
    double[] x = new double[rows.length];
    for (int i = rank - 1; i >= 0; i--) {
      x[order[i]] = rest[i] / rows[i][i];
      Kernels.add(rest, i, -x[order[i]], rows[i]);
    }
    return x;
  }

  /** A basis of the vectors x with A x = 0. */
  public List<double[]> nullSpace() {
    return IntStream.range(rank, rows.length)
        .mapToObj(
            free -> {
              double[] x = solveTransposed(rows[free]);
              x[order[free]] = -1;
              return x;
            })
        .toList();
  }
}
