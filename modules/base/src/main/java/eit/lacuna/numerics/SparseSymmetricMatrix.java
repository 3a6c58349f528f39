package eit.lacuna.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;

/** An immutable sparse symmetric matrix. */
public final class SparseSymmetricMatrix {
  final double[] diagonal;

  /** The other entries of row i, on both sides of the diagonal, lie in [start[i], start[i+1]). */
  final int[] start;

  final int[] column;
  final double[] value;

  private SparseSymmetricMatrix(double[] diagonal, int[] start, int[] column, double[] value) {
    this.diagonal = diagonal;
    this.start = start;
    this.column = column;
    this.value = value;
  }

  /** Receives one entry. */
  @FunctionalInterface
  public interface EntryVisitor {
    /** Takes the value at that row and column, both counted from 0. */
    void visit(int row, int column, double value);
  }

  /** The number of rows and of columns. */
  public int size() {
    return diagonal.length;
  }

  /** Visits the stored entries on both sides of the diagonal and on it. */
  public void forEachEntry(EntryVisitor visitor) {
    for (int i = 0; i < size(); i++) {
      visitor.visit(i, i, diagonal[i]);
      for (int at = start[i]; at < start[i + 1]; at++) {
        visitor.visit(i, column[at], value[at]);
      }
    }
  }

  /**
   * This matrix with contributions added, which are told as to {@link Builder#add}.
   *
   * @throws IllegalArgumentException if one falls where no entry is stored
   */
  public SparseSymmetricMatrix plus(Consumer<EntryVisitor> contributions) {
    var sum = new SparseSymmetricMatrix(diagonal.clone(), start, column, value.clone());
    contributions.accept(
        (i, j, added) -> {
          if (i == j) {
            sum.diagonal[i] += added;
          } else {
            sum.value[position(i, j)] += added;
            sum.value[position(j, i)] += added;
          }
        });
    return sum;
  }

  BitSet rowsDifferingFrom(SparseSymmetricMatrix other) {
    if (!Arrays.equals(start, other.start) || !Arrays.equals(column, other.column)) {
      throw new IllegalArgumentException("the matrices store different entries");
    }
    var rows = new BitSet(size());
    for (int i = 0; i < size(); i++) {
      if (diagonal[i] != other.diagonal[i] || differsOffTheDiagonal(other, i)) {
        rows.set(i);
      }
    }
    return rows;
  }

  private boolean differsOffTheDiagonal(SparseSymmetricMatrix other, int row) {
    for (int at = start[row]; at < start[row + 1]; at++) {
      if (value[at] != other.value[at]) {
        return true;
      }
    }
    return false;
  }

  private int position(int i, int j) {
    for (int at = start[i]; at < start[i + 1]; at++) {
      if (column[at] == j) {
        return at;
      }
    }
    throw new IllegalArgumentException("no entry is stored at " + i + ", " + j);
  }

  /** The product with a dense matrix. */
  public Matrix times(Matrix dense) {
    dense.requireRows(size());
    double[][] product = new double[size()][dense.columns()];
    forEachEntry((i, j, a) -> Kernels.add(product[i], dense.columns(), a, dense.storage()[j]));
    return new Matrix(product, dense.columns());
  }

  /** Sums contributions into a matrix. */
  public static final class Builder {
    private final double[] diagonal;
    private final PairSums others = new PairSums();

    /** Starts from the zero matrix of that size. */
    public Builder(int size) {
      diagonal = new double[size];
    }

    /** Adds the value at (i, j) and, off the diagonal, at (j, i). */
    public void add(int i, int j, double value) {
      if (i == j) {
        diagonal[i] += value;
      } else {
        others.add(
            Objects.checkIndex(i, diagonal.length), Objects.checkIndex(j, diagonal.length), value);
      }
    }

    /** The sum of all contributions so far. */
    public SparseSymmetricMatrix build() {
      int n = diagonal.length;
      int count = others.merge();
      int[] start = new int[n + 1];
      for (int k = 0; k < count; k++) {
        start[others.low(k) + 1]++;
        start[others.high(k) + 1]++;
      }
      for (int i = 0; i < n; i++) {
        start[i + 1] += start[i];
      }
      int[] next = Arrays.copyOf(start, n);
      int[] column = new int[start[n]];
      double[] value = new double[start[n]];
      for (int k = 0; k < count; k++) {
        int i = others.low(k);
        int j = others.high(k);
        column[next[i]] = j;
        value[next[i]++] = others.sum(k);
        column[next[j]] = i;
        value[next[j]++] = others.sum(k);
      }
      return new SparseSymmetricMatrix(diagonal.clone(), start, column, value);
    }
  }
}
