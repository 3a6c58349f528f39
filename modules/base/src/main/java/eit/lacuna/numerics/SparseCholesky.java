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

  /** A hash of where the matrix has entries. */
  private final int pattern;

  private SparseCholesky(AssemblyTree tree, int pattern) {
    this.pattern = pattern;
    this.tree = tree;
    this.size = tree.order.length;
  }

  /**
   * Factors the matrix, eliminating its last {@code trailing} unknowns last.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public static SparseCholesky factor(SparseSymmetricMatrix matrix, int trailing) {
    Objects.checkIndex(trailing, matrix.size() + 1);
    var tree = new AssemblyTree(matrix, trailing);
    eliminate(matrix, tree, supernode -> true);
    return new SparseCholesky(tree, patternOf(matrix));
  }

  /**
   * Factors another matrix with the same stored entries, without ordering its unknowns again.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public SparseCholesky refactor(SparseSymmetricMatrix matrix) {
    if (patternOf(matrix) != pattern) {
      throw new IllegalArgumentException("the matrix has its entries in other places");
    }
    var renewed = new AssemblyTree(tree, allUnknowns());
    eliminate(matrix, renewed, supernode -> true);
    return new SparseCholesky(renewed, pattern);
  }

  /**
   * Factors two matrices with the same stored entries. They share an order, and the parts of the
   * factor that their differences do not reach.
   *
   * @throws ArithmeticException if a matrix is not positive definite
   */
  public static List<SparseCholesky> factorBoth(
      SparseSymmetricMatrix first, SparseSymmetricMatrix second, int trailing) {
    var tree = new AssemblyTree(first, Objects.checkIndex(trailing, first.size() + 1));
    BitSet changed = second.rowsDifferingFrom(first);
    Predicate<Supernode> isReached = tree.above(changed);
    tree.supernodes.stream()
        .filter(isReached)
        .flatMap(supernode -> supernode.children.stream())
        .forEach(child -> child.keepsItsUpdate = !isReached.test(child));
    eliminate(first, tree, supernode -> true);
    var other = new AssemblyTree(tree, changed);
    eliminate(second, other, supernode -> !supernode.keepsItsUpdate);
    int pattern = patternOf(first);
    return List.of(new SparseCholesky(tree, pattern), new SparseCholesky(other, pattern));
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
    Objects.checkIndex(trailing, base.size() + 1);
    var first = new AssemblyTree(base, trailing);
    first.supernodes.forEach(
        supernode -> supernode.keepsItsUpdate = supernode.work < MOST_SHARED_WORK);
    eliminate(base, first, supernode -> true);
    int pattern = patternOf(base);
    return matrix -> {
      var tree = new AssemblyTree(first, matrix.rowsDifferingFrom(base));
      eliminate(matrix, tree, supernode -> !supernode.keepsItsUpdate);
      return new SparseCholesky(tree, pattern);
    };
  }

  /** The number of stored entries of L, zeros padded into supernodes included. */
  public long entries() {
    return tree.supernodes.stream().mapToLong(Supernode::entries).sum();
  }

  /** The X with A X = B. */
  public Matrix solve(Matrix b) {
    requireRows(b, size);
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
    requireRows(load, tree.root().rows.length);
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

  private static void eliminate(
      SparseSymmetricMatrix matrix, AssemblyTree tree, Predicate<Supernode> pending) {
    tree.upwards(pending, supernode -> supernode.factor(matrix, tree));
  }

  private BitSet allUnknowns() {
    var all = new BitSet(size);
    all.set(0, size);
    return all;
  }

  private static void requireRows(Matrix matrix, int rows) {
    if (matrix.rows() != rows) {
      throw new IllegalArgumentException("a " + matrix + " does not have " + rows + " rows");
    }
  }

  private static int patternOf(SparseSymmetricMatrix matrix) {
    return 31 * Arrays.hashCode(matrix.start) + Arrays.hashCode(matrix.column);
  }
}
