package eit.lacuna.certified;

import eit.lacuna.mesh.CellSet;
import eit.lacuna.mesh.Mesh;
import eit.lacuna.numerics.DenseCholesky;
import eit.lacuna.numerics.Matrix;
import eit.lacuna.numerics.Spectrum;
import eit.lacuna.support.Parallel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The inequalities of the semidefinite programs on one {@link Support}, in its {@link Coordinates}.
 *
 * <p>The <em>plain</em> program has the two limits H ⪯ X ⪯ I, where H is what a ball adds at least.
 * The <em>coupled</em> one also knows that both limits come from one body. It has an amount x ≥ 0
 * on each of some {@link Patches}, with Y = Σ x E, and these four slacks:
 *
 * <pre>
 *   X − least(b) Y − H ⪰ 0,    I − X ⪰ 0,    most(b) Y + H′ − X ⪰ 0,    x ≥ 0.
 * </pre>
 *
 * <p>The unknown z is the packed X, and then x. The multipliers of the first three become P, N and
 * R.
 */
final class Program {
  /** The positions of the slacks. */
  static final int LOWER = 0;

  static final int UPPER = 1;
  static final int COUPLED = 2;
  static final int AMOUNTS = 3;

  /** The patches are 2 to this power. */
  private static final int LEVELS = 7;

  /**
   * The checker lets each cell have its own contrast. The search reckons with a wider range, so
   * that what it finds for a patch holds for its cells too.
   */
  private static final double CAUTION = 1.8;

  /** The many amounts count for so much each in the barrier, beside an eigenvalue's 1. */
  private static final double AMOUNT_WEIGHT = 0.1;

  final Coordinates space;
  final boolean isCoupled;

  /** The length of z. */
  final int size;

  final Premises given;
  private final Matrix margin;
  private final double least;
  private final double most;

  /** The packed E of each patch, as rows and as columns. */
  private final Matrix patches;

  private final Matrix patchColumns;

  Program(Premises given, Support support, boolean coupled) {
    this.given = given;
    space = new Coordinates(given, support);
    isCoupled = coupled && support.cells.length > 1;
    margin = space.whitened(Matrix.identity(space.order + 1)).times(support.eta);
    least = Premises.least(given.assumed().strongest());
    most = Premises.most(given.assumed().strongest()) * CAUTION;
    patches = isCoupled ? patchesOf(support) : Matrix.of(0, space.size, (i, j) -> 0);
    patchColumns = patches.transpose();
    size = space.size + patches.rows();
  }

  /** Patches are small where the cells matter most, which is mostly at the support's edge. */
  private Matrix patchesOf(Support support) {
    Mesh mesh = given.sensitivity().mesh();
    double[] weights =
        Arrays.stream(support.energies(space.inverse)).map(e -> StrictMath.pow(e, 0.75)).toArray();
    List<int[]> parts =
        Patches.of(Arrays.stream(support.cells).mapToObj(mesh::centroid).toList(), weights, LEVELS);
    Matrix whitening = space.inverse.transpose();
    return Matrix.of(
        Parallel.map(parts, part -> space.packed(support.gradients(part).times(whitening).gram()))
            .toArray(double[][]::new));
  }

  /** The weight of a slack's barrier. */
  static double weight(int slack) {
    return slack == AMOUNTS ? AMOUNT_WEIGHT : 1;
  }

  /** The slacks at z = 0, if these cells lie inside the inclusion. */
  List<Matrix> offsets(int... core) {
    Matrix e =
        space.whitened(given.sensitivity().relativeSum(CellSet.of(Arrays.stream(core))).times(-1));
    double a = given.assumed().weakest();
    return List.of(
            margin.minus(e.times(Premises.least(a))),
            Matrix.identity(space.order),
            margin.plus(e.times(Premises.most(a))),
            Matrix.of(1, patches.rows(), (i, j) -> 0))
        .subList(0, isCoupled ? 4 : 2);
  }

  /** What z adds to the slacks. */
  List<Matrix> apply(double[] z) {
    Matrix x = space.unpacked(z);
    if (!isCoupled) {
      return List.of(x, x.times(-1));
    }
    double[] amounts = Arrays.copyOfRange(z, space.size, size);
    Matrix y = space.unpacked(patches.transposeTimes(amounts));
    return List.of(
        x.minus(y.times(least)),
        x.times(-1),
        y.times(most).minus(x),
        Matrix.of(new double[][] {amounts}));
  }

  /** The adjoint of that, plus a matrix that acts on X. */
  double[] adjoint(List<Matrix> multipliers, Matrix more) {
    Matrix onX = more.plus(multipliers.get(LOWER)).minus(multipliers.get(UPPER));
    if (!isCoupled) {
      return space.packed(onX);
    }
    double[] z = Arrays.copyOf(space.packed(onX.minus(multipliers.get(COUPLED))), size);
    Matrix onY = multipliers.get(COUPLED).times(most).minus(multipliers.get(LOWER).times(least));
    double[] onAmounts = patchColumns.transposeTimes(space.packed(onY));
    for (int k = 0; k < onAmounts.length; k++) {
      z[space.size + k] = onAmounts[k] + multipliers.get(AMOUNTS).get(0, k);
    }
    return z;
  }

  /**
   * Factors the Hessian of half the squared misfit plus half the squared, scaled slacks. This is
   * the one step that costs O(m⁶).
   *
   * @throws ArithmeticException if rounding has made it singular
   */
  DenseCholesky newton(List<Scaling> cones) {
    List<Matrix> metrics = cones.stream().map(Scaling::metric).toList();
    List<Matrix> onX = metrics.subList(0, Math.min(AMOUNTS, metrics.size()));
    double[][] lower = new double[size][];
    Parallel.forRanges(
        size,
        32,
        (from, to) -> {
          for (int r = from; r < to; r++) {
            lower[r] =
                r < space.size ? space.hessianRow(r, onX) : patchRow(r - space.size, metrics);
          }
        });
    return DenseCholesky.factor(size, (r, s) -> lower[r][s]);
  }

  private double[] patchRow(int patch, List<Matrix> metrics) {
    Matrix e = space.unpacked(patches.row(patch));
    Matrix none = e.times(0);
    return adjoint(
        List.of(
            metrics.get(LOWER).times(e).times(metrics.get(LOWER)).times(-least),
            none,
            metrics.get(COUPLED).times(e).times(metrics.get(COUPLED)).times(most),
            Matrix.of(
                1, patches.rows(), (i, k) -> k == patch ? metrics.get(AMOUNTS).get(0, k) : 0)),
        none);
  }

  /**
   * Makes a certificate of any weights c and any R, however rough. The best P and N for them are
   * the positive and the negative part of Mᵀc − Q + R, in coordinates where X lies between 0 and I.
   */
  Certificate certificate(
      Certificate.Goal goal, List<Matrix> offsets, double[] c, Optional<Matrix> r) {
    Matrix y = space.adjoint(c).minus(space.actingOnX(goal.matrix(space.order + 1)));
    Matrix third = Matrix.of(0, space.order, (i, j) -> 0);
    if (r.isPresent()) {
      third = part(Spectrum.of(r.get()), 1);
      y = y.plus(third.gram());
    }
    var room = Spectrum.of(offsets.get(LOWER).plus(offsets.get(UPPER)));
    Matrix root = room.scaledRows(value -> Math.sqrt(Math.max(value, 1e-9)));
    Matrix back =
        room.scaledRows(value -> 1 / Math.sqrt(Math.max(value, 1e-9))).times(space.inverse);
    var parts = Spectrum.of(root.times(y).times(root.transpose()));
    return new Certificate(
        goal,
        Double.NaN,
        Matrix.of(new double[][] {c}).times(1 / space.unit),
        part(parts, 1).times(back),
        part(parts, -1).times(back),
        third.times(space.inverse));
  }

  /** The F for which FᵀF is the positive or the negative part of a matrix. */
  private static Matrix part(Spectrum whole, int sign) {
    Matrix rows = whole.scaledRows(value -> Math.sqrt(Math.abs(value)));
    double[] values = whole.values().toArray();
    int[] chosen = IntStream.range(0, rows.rows()).filter(i -> sign * values[i] > 0).toArray();
    return Matrix.of(chosen.length, rows.columns(), (i, j) -> rows.get(chosen[i], j));
  }

  /** The certificate of what 0 ⪯ W ⪯ Λ alone says of an entry. */
  Certificate blind(Certificate.Goal goal) {
    return certificate(goal, offsets(), new double[given.values.length], Optional.empty());
  }
}
