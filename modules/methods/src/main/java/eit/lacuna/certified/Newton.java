package eit.lacuna.certified;

import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The factored Hessian of half the squared misfit plus half the squared, scaled slacks of a {@link
 * Program}. To make it is the one step of the search that costs O(m⁶).
 *
 * <p>The amounts meet the other unknowns only through Y. So where they far outnumber the elements
 * of Y, only as many combinations of them are factored, and the rest follows from a diagonal.
 */
final class Newton {
  /** The patches' E are nearly dependent, so this share of their Gram matrix's trace is added. */
  private static final double RIDGE = 1e-13;

  final List<Scaling> cones;
  private final Program program;
  private final DenseCholesky factor;

  /** D, the Hessian of the amounts' own limits. */
  private final double[] diagonal;

  /** A T with TᵀT = G⁻¹ for G = Σ E Eᵀ / D, if the amounts are combined. */
  private final Optional<Matrix> whitening;

  /**
   * Factors it.
   *
   * @throws ArithmeticException if rounding has made it singular
   */
  Newton(Program program, List<Scaling> cones) {
    this.program = program;
    this.cones = cones;
    List<Matrix> metrics = cones.stream().map(Scaling::metric).toList();
    diagonal =
        program.isCoupled ? program.onAmounts(metrics.get(Program.AMOUNTS), 1) : new double[0];
    int n = program.space.size;
    if (program.kind == Program.Kind.SHARES && diagonal.length > 2 * n) {
      Matrix gram =
          Matrix.byRows(
                  program.patches.rows(),
                  n,
                  (k, row) -> {
                    double[] energy = program.patches.row(k);
                    double scale = 1 / Math.sqrt(diagonal[k]);
                    for (int r = 0; r < n; r++) {
                      row[r] = scale * energy[r];
                    }
                  })
              .gram();
      double ridge = RIDGE * gram.trace();
      Matrix t =
          DenseCholesky.factor(n, (r, s) -> gram.get(r, s) + (r == s ? ridge : 0))
              .whitened(Matrix.identity(n));
      whitening = Optional.of(t);
      factor = factor(metrics, t.times(gram), k -> 1);
    } else {
      whitening = Optional.empty();
      factor = factor(metrics, program.patches, k -> diagonal[k]);
    }
  }

  /** How far a typical driven entry can move, in multiples of ε. */
  double spread() {
    double[] spreads = new double[program.space.order + 1];
    for (int j = 0; j < spreads.length; j++) {
      double[] q = program.slope(new Certificate.Goal(1, j, (j + 1) % spreads.length));
      spreads[j] = Math.sqrt(MathArrays.linearCombination(q, solve(q)));
    }
    return StatUtils.percentile(spreads, 50) * program.given.amplitude / program.space.unit;
  }

  /** The factor of a P that is large where the data leave little room for a ball. */
  Matrix probe() {
    return ((Scaling.Definite) cones.get(Program.LOWER)).transposed().times(program.space.inverse);
  }

  /** The z that this Hessian takes to a force. */
  double[] solve(double[] force) {
    if (whitening.isEmpty()) {
      return factor.solve(force);
    }
    int n = program.space.size;
    int patches = program.patches.rows();
    double[] amounts = new double[patches];
    Arrays.setAll(amounts, k -> force[n + k] / diagonal[k]);
    double[] combined = whitening.get().times(program.patches.transposeTimes(amounts));
    double[] fewer = Arrays.copyOf(force, force.length - patches + n);
    System.arraycopy(combined, 0, fewer, n, n);
    System.arraycopy(force, n + patches, fewer, 2 * n, fewer.length - 2 * n);

    double[] solved = factor.solve(fewer);
    double[] change = MathArrays.ebeSubtract(Arrays.copyOfRange(solved, n, 2 * n), combined);
    double[] pulls = program.patchColumns.transposeTimes(whitening.get().transposeTimes(change));
    double[] z = Arrays.copyOf(solved, force.length);
    for (int k = 0; k < patches; k++) {
      z[n + k] = amounts[k] + pulls[k] / diagonal[k];
    }
    System.arraycopy(solved, 2 * n, z, n + patches, solved.length - 2 * n);
    return z;
  }

  /** The unknowns are X, then an amount for each row of packed E, and then the drift, if any. */
  private DenseCholesky factor(List<Matrix> metrics, Matrix energies, IntToDoubleFunction own) {
    Coordinates space = program.space;
    List<Matrix> onX = metrics.subList(0, Math.min(Program.AMOUNTS, metrics.size()));
    int last = space.size + energies.rows();
    double[][] lower = new double[last + 1][];
    Matrix columns = energies.transpose();
    Parallel.forRanges(
        last,
        32,
        (from, to) -> {
          for (int r = from; r < to; r++) {
            if (r < space.size) {
              lower[r] = space.hessianRow(r, onX);
            } else {
              lower[r] = amountRow(energies.row(r - space.size), metrics, columns);
              lower[r][r] += own.applyAsDouble(r - space.size);
            }
          }
        });
    if (program.isCoupled) {
      double[] slope = program.slope(program.drift);
      lower[last] = new double[last + 1];
      Arrays.setAll(lower[last], s -> s < space.size ? -slope[s] : 0);
      lower[last][last] = diagonal[diagonal.length - 1] - slope[slope.length - 1];
    }
    return DenseCholesky.factor(program.isCoupled ? last + 1 : last, (r, s) -> lower[r][s]);
  }

  private double[] amountRow(double[] energy, List<Matrix> metrics, Matrix columns) {
    Coordinates space = program.space;
    Matrix e = space.unpacked(energy);
    double lo = program.limits.lo();
    double hi = program.limits.hi();
    Matrix below = metrics.get(Program.LOWER).times(e).times(metrics.get(Program.LOWER)).times(-lo);
    Matrix above =
        metrics.get(Program.COUPLED).times(e).times(metrics.get(Program.COUPLED)).times(hi);
    return MathArrays.concatenate(
        space.packed(below.minus(above)),
        columns.transposeTimes(space.packed(above.times(hi).minus(below.times(lo)))));
  }
}
