package eit.lacuna.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eit.lacuna.support.Parallel;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

class SparseCholeskyProperties {
  /** Diagonally dominant; few edges leave it disconnected and many make it nearly dense. */
  private static SparseSymmetricMatrix randomMatrix(int n, int edges, Random random) {
    var builder = new SparseSymmetricMatrix.Builder(n);
    for (int i = 0; i < n; i++) {
      builder.add(i, i, 0.1 + random.nextDouble());
    }
    for (int e = 0; e < edges; e++) {
      connect(builder, random.nextInt(n), random.nextInt(n), random.nextDouble());
    }
    return builder.build();
  }

  private static void connect(SparseSymmetricMatrix.Builder builder, int i, int j, double weight) {
    builder.add(i, i, weight);
    builder.add(j, j, weight);
    builder.add(i, j, -weight);
  }

  private static SparseSymmetricMatrix grid(int nx, int ny, int nz) {
    int n = nx * ny * nz;
    var builder = new SparseSymmetricMatrix.Builder(n);
    for (int i = 0; i < n; i++) {
      builder.add(i, i, 0.01);
      if (i % nx > 0) {
        connect(builder, i, i - 1, 1);
      }
      if (i / nx % ny > 0) {
        connect(builder, i, i - nx, 1);
      }
      if (i >= nx * ny) {
        connect(builder, i, i - nx * ny, 1);
      }
    }
    return builder.build();
  }

  @Property(tries = 40, seed = "1")
  void agreesWithDenseElimination(
      @ForAll @IntRange(min = 1, max = 450) int n,
      @ForAll @IntRange(max = 30) int density,
      @ForAll long seed) {
    var random = new Random(seed);
    var matrix = randomMatrix(n, n * density * density / 8, random);
    int trailing = random.nextInt(Math.min(n, 20) + 1);
    Matrix load = Matrix.of(trailing, 3, (i, j) -> random.nextGaussian());
    Matrix b = Matrix.of(n, 3, (i, j) -> i < n - trailing ? 0 : load.get(i - n + trailing, j));
    Matrix any = Matrix.of(n, 3, (i, j) -> random.nextGaussian());
    var dense = new Array2DRowRealMatrix(n, n);
    matrix.forEachEntry(dense::setEntry);
    Matrix inverse = Matrix.of(new LUDecomposition(dense).getSolver().getInverse().getData());

    var factor = SparseCholesky.factor(matrix, trailing);

    Matrix expected = inverse.times(b);
    Matrix tail = Matrix.of(trailing, 3, (i, j) -> expected.get(n - trailing + i, j));
    assertThat(factor.solve(any).minus(inverse.times(any)).frobeniusNorm()).isLessThan(1e-9);
    assertThat(factor.solveForTrailingLoad(load).minus(expected).frobeniusNorm()).isLessThan(1e-9);
    int[] some = random.ints(5, -1, n).toArray();
    assertThat(factor.solveForTrailingLoad(load, some))
        .isEqualTo(
            Matrix.byRows(
                some.length,
                3,
                (i, row) -> {
                  if (some[i] >= 0) {
                    System.arraycopy(factor.solveForTrailingLoad(load).row(some[i]), 0, row, 0, 3);
                  }
                }));
    assertThat(factor.trailingResponse(load).minus(tail).frobeniusNorm()).isLessThan(1e-9);
  }

  @Property(tries = 3, seed = "2")
  void givesTheSameBitsOnAnyNumberOfThreads(@ForAll @IntRange(min = 2, max = 7) int threads) {
    var matrix = grid(24, 24, 24);
    Matrix b = Matrix.of(matrix.size(), 2, (i, j) -> Math.sin(i + j));
    Function<Integer, Matrix> solve =
        count -> Parallel.onThreads(count, () -> SparseCholesky.factor(matrix, 5).solve(b));
    Matrix x = solve.apply(threads);
    assertThat(x).isEqualTo(solve.apply(1));
    assertThat(matrix.times(x).minus(b).frobeniusNorm()).isLessThan(1e-10);
  }

  @Example
  void fillStaysBelowGeorgesBoundAndAChainNeedsNoDeepStack() {
    double george = 31.0 / 4 * 128 * 128 * 7;
    assertThat((double) SparseCholesky.factor(grid(128, 128, 1), 0).entries()).isLessThan(george);
    assertThat(SparseCholesky.factor(grid(200_000, 1, 1), 0).entries()).isLessThan(1_000_000);
  }

  @Example
  void refusesAnIndefiniteMatrix() {
    var builder = new SparseSymmetricMatrix.Builder(2);
    builder.add(0, 0, 1);
    builder.add(1, 1, 1);
    builder.add(0, 1, 2);
    assertThatThrownBy(() -> SparseCholesky.factor(builder.build(), 0))
        .isInstanceOf(ArithmeticException.class);
  }
}
