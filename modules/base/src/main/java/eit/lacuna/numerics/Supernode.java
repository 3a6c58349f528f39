package eit.lacuna.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Consecutive columns of L with one pattern below them, and their dense frontal matrix.
 *
 * <p>The front is a triangle of arrays: array i uses i + 1 entries and belongs to {@code rows[i]}.
 * The rows descend, so the pivots come last. After elimination the last arrays are columns of L and
 * the first ones are the update for the parent, with no copying, and every loop starts at index 0.
 */
final class Supernode {

  private static final double[] RELEASED = {};

  /** Elimination steps, descending: the boundary, then the pivots. */
  final int[] rows;

  final List<Supernode> children;

  /** The floating-point operations of this subtree, roughly. */
  final double work;

  private final int pivots;
  private final double[][] front;
  private long paddedZeros;

  /** Set before factoring, so that later trees can share this supernode. */
  boolean keepsItsUpdate;

  /** Where its tree lists it; set once the tree is whole. */
  int place;

  Supernode(int[] rows, int pivots, List<Supernode> children) {
    this.rows = rows;
    this.pivots = pivots;
    this.children = children;
    this.front = new double[rows.length][];
    double sum = (Math.pow(rows.length, 3) - Math.pow(boundary(), 3)) / 3;
    for (Supernode child : children) {
      sum += child.work;
    }
    this.work = sum;
  }

  private Supernode(Supernode original, List<Supernode> children) {
    rows = original.rows;
    pivots = original.pivots;
    work = original.work;
    place = original.place;
    this.children = children;
    front = new double[rows.length][];
  }

  /** A copy that is not factored yet, for a tree that lists its children already. */
  Supernode renewedAmong(List<Supernode> listed) {
    List<Supernode> theirs = new ArrayList<>(children.size());
    for (Supernode child : children) {
      theirs.add(listed.get(child.place));
    }
    return new Supernode(this, theirs);
  }

  /** The number of rows that are not pivots. */
  int boundary() {
    return rows.length - pivots;
  }

  /** The first column that this supernode updates. */
  int parentColumn() {
    return rows[boundary() - 1];
  }

  /** The stored entries of L. */
  long entries() {
    return (long) pivots * boundary() + pivots * (pivots + 1L) / 2;
  }

  /** Whether the zeros stored by merging with the last child cost less than passing its update. */
  boolean isCheapToMergeWith(Supernode child) {
    double share = zerosIfMergedWith(child) / (double) (entries() + child.entries());
    return share < (pivots + child.pivots <= 12 ? 0.3 : 0.04);
  }

  Supernode mergedWith(Supernode child) {
    int[] allRows = Arrays.copyOf(rows, rows.length + child.pivots);
    System.arraycopy(child.rows, child.boundary(), allRows, rows.length, child.pivots);
    List<Supernode> allChildren = new ArrayList<>(children);
    allChildren.remove(child);
    allChildren.addAll(child.children);
    var merged = new Supernode(allRows, pivots + child.pivots, allChildren);
    merged.paddedZeros = zerosIfMergedWith(child);
    return merged;
  }

  private long zerosIfMergedWith(Supernode child) {
    return paddedZeros + child.paddedZeros + (long) child.pivots * (rows.length - child.boundary());
  }

  /** Assembles the front from the matrix and the children, and eliminates the pivots. */
  void factor(SparseSymmetricMatrix matrix, AssemblyTree tree) {
    for (int i = 0; i < front.length; i++) {
      front[i] = Kernels.paddedRow(i + 1);
    }
    for (int p = boundary(); p < rows.length; p++) {
      takeColumn(p, matrix, tree);
    }
    children.forEach(this::takeUpdateOf);
    DenseCholesky.eliminate(front, boundary());
  }

  private void takeColumn(int p, SparseSymmetricMatrix matrix, AssemblyTree tree) {
    int unknown = tree.order[rows[p]];
    front[p][p] = matrix.diagonal[unknown];
    for (int at = matrix.start[unknown]; at < matrix.start[unknown + 1]; at++) {
      int row = tree.step[matrix.column[at]];
      if (row > rows[p]) {
        front[p][indexOf(row)] = matrix.value[at];
      }
    }
  }

  private void takeUpdateOf(Supernode child) {
    int[] slots = new int[child.boundary()];
    for (int i = 0, at = 0; i < slots.length; i++) {
      while (rows[at] != child.rows[i]) {
        at++;
      }
      slots[i] = at;
    }
    for (int i = 0; i < slots.length; i++) {
      scatter(child.front[i], i + 1, slots, front[slots[i]]);
      if (!child.keepsItsUpdate) {
        child.front[i] = RELEASED;
      }
    }
  }

  private static void scatter(double[] source, int n, int[] slots, double[] target) {
    for (int j = 0; j < n; j++) {
      target[slots[j]] += source[j];
    }
  }

  /** This supernode's part of solving L y = x in place; x has one row per elimination step. */
  void substituteForwards(double[][] x) {
    for (int p = rows.length - 1; p >= boundary(); p--) {
      double[] solved = x[rows[p]];
      Kernels.scale(solved, 1 / front[p][p]);
      for (int i = 0; i < p; i++) {
        Kernels.add(x[rows[i]], solved.length, -front[p][i], solved);
      }
    }
  }

  /** This supernode's part of solving Lᵀ y = x in place; a row that x still lacks is 0. */
  void substituteBackwards(double[][] x, int columns) {
    double[][] local = new double[rows.length][];
    for (int i = 0; i < local.length; i++) {
      if (x[rows[i]] == null) {
        x[rows[i]] = new double[columns];
      }
      local[i] = x[rows[i]];
    }
    for (int p = boundary(); p < rows.length; p++) {
      Kernels.scale(local[p], -1);
      Kernels.addCombination(local[p], local[p].length, front[p], local, 0, p);
      Kernels.scale(local[p], -1 / front[p][p]);
    }
  }

  private int indexOf(int row) {
    int low = 0;
    int high = rows.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows[middle] > row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
