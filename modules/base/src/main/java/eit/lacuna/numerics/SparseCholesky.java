package eit.lacuna.numerics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A = L Lᵀ for a sparse positive definite matrix: nested dissection, then multifrontal elimination.
 *
 * <p>Some trailing unknowns can be kept last. A right-hand side that is zero elsewhere then needs
 * no forward sweep, and their own values follow from the last Schur complement alone. Results are
 * the same, bit for bit, for any number of threads.
 */
public final class SparseCholesky {
  /** Larger subtrees seldom escape a change, and their updates would take much memory. */
  private static final double MOST_SHARED_WORK = 1e7;

  private final AssemblyTree tree;
  private final int size;

  private final SparseSymmetricMatrix matrix;

  /** Eliminates the supernodes of a tree that pass a test; the others are factored already. */
  private SparseCholesky(
      SparseSymmetricMatrix matrix, AssemblyTree tree, Predicate<Supernode> pending) {
    this.matrix = matrix;
    this.tree = tree;
    this.size = tree.order.length;
    tree.upwards(pending, supernode -> supernode.factor(matrix, tree));
  }

  /**
   * Factors the matrix, eliminating its last {@code trailing} unknowns last.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public static SparseCholesky factor(SparseSymmetricMatrix matrix, int trailing) {
    return new SparseCholesky(matrix, new AssemblyTree(matrix, trailing), supernode -> true);
  }

  /**
   * Factors another matrix with the same stored entries, without ordering its unknowns again. It is
   * safe to call from many threads.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public SparseCholesky refactor(SparseSymmetricMatrix other) {
    var renewed = new AssemblyTree(tree, other.rowsDifferingFrom(matrix));
    return new SparseCholesky(other, renewed, supernode -> !supernode.keepsItsUpdate);
  }

  /**
   * Factors two matrices with the same stored entries. They share an order, and the parts of the
   * factor that their differences do not reach.
   *
   * @throws ArithmeticException if a matrix is not positive definite
   */
  public static List<SparseCholesky> factorBoth(
      SparseSymmetricMatrix first, SparseSymmetricMatrix second, int trailing) {
    var tree = new AssemblyTree(first, trailing);
    Predicate<Supernode> isReached = tree.above(second.rowsDifferingFrom(first));
    tree.supernodes.stream()
        .filter(isReached)
        .flatMap(supernode -> supernode.children.stream())
        .forEach(child -> child.keepsItsUpdate = !isReached.test(child));
    var factor = new SparseCholesky(first, tree, supernode -> true);
    return List.of(factor, factor.refactor(second));
  }

  /**
   * Prepares for many matrices that differ from one in a few entries, as {@link
   * SparseSymmetricMatrix#plus} makes them. They share its order, and the parts of its factor that
   * their changes do not reach.
   *
   * @return factors such a matrix, and is safe to call from many threads
   * @throws ArithmeticException if a matrix is not positive definite
   */
  public static Function<SparseSymmetricMatrix, SparseCholesky> forVariantsOf(
      SparseSymmetricMatrix base, int trailing) {

    var first = new AssemblyTree(base, trailing);
    first.supernodes.forEach(
        supernode -> supernode.keepsItsUpdate = supernode.work < MOST_SHARED_WORK);
    return new SparseCholesky(base, first, supernode -> true)::refactor;
  }

  /** The number of stored entries of L, zeros padded into supernodes included. */
  public long entries() {
    return tree.supernodes.stream().mapToLong(Supernode::entries).sum();
  }

  /** The X with A X = B. */
  public Matrix solve(Matrix b) {
    b.requireRows(size);
    double[][] x = new double[size][];
    Arrays.setAll(x, step -> b.row(tree.order[step]));
    tree.supernodes.forEach(supernode -> supernode.substituteForwards(x));
    return finish(x, b.columns(), IntStream.range(0, size).toArray());
  }

  /** The X with A X = B, for a B that is zero above the given trailing rows. */
  public Matrix solveForTrailingLoad(Matrix load) {
    return solveForTrailingLoad(load, IntStream.range(0, size).toArray());
  }

  /**
   * Some rows of that X, with work only on the unknowns that they depend on.
   *
   * @param rows in any order; a negative number stands for a row of zeros
   */
  public Matrix solveForTrailingLoad(Matrix load, int[] rows) {
    return finish(afterForwardSweep(load), load.columns(), rows);
  }

  /** The trailing rows of {@link #solveForTrailingLoad}, with no work on the others. */
  public Matrix trailingResponse(Matrix load) {
    double[][] x = afterForwardSweep(load);
    tree.root().substituteBackwards(x, load.columns());
    return new Matrix(Arrays.copyOfRange(x, size - load.rows(), size), load.columns());
  }

  private double[][] afterForwardSweep(Matrix load) {
    load.requireRows(tree.root().rows.length);
    double[][] x = new double[size][];
    System.arraycopy(load.toArray(), 0, x, size - load.rows(), load.rows());
    tree.root().substituteForwards(x);
    return x;
  }

  private Matrix finish(double[][] x, int columns, int[] rows) {
    var wanted = new BitSet(size);
    for (int unknown : rows) {
      if (unknown >= 0) {
        wanted.set(Objects.checkIndex(unknown, size));
      }
    }
    tree.downwards(tree.above(wanted), supernode -> supernode.substituteBackwards(x, columns));
    double[] zeros = new double[columns];
    double[][] solution = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      solution[i] = rows[i] < 0 ? zeros : x[tree.step[rows[i]]];
    }
    return new Matrix(solution, columns);
  }
}
